#include "algebra/common_root.hpp"

#include "algebra/number_field.hpp"
#include "algebra/reconstruction.hpp"
#include "algebra/residues.hpp"

#include <climits>

namespace capvol {
namespace {

using NTL::zz_pX;
/// The terms of each power of the last variable.
using ByPowers = std::vector<std::vector<Polynomial::Term>>;

/// Polynomials over the ring of the base point modulo the current prime. That ring is a product of fields, so a
/// division may fail, and then the prime is given up.
class ModularGcd {
public:
    using OverRing = std::vector<zz_pX>;

    explicit ModularGcd(ResidueRing& ring) : ring_(ring) {}

    /// Monic. The first polynomial's last coefficient must stay a unit, so that the degree is at least the true one.
    std::optional<OverRing> of(const std::vector<ByPowers>& polynomials) {
        OverRing divisor = at_point(polynomials[0]);
        if (divisor.size() != polynomials[0].size() || !make_monic(divisor))
            return std::nullopt;
        for (std::size_t i = 1; i < polynomials.size(); ++i) {
            for (OverRing rest = at_point(polynomials[i]); reduce(rest, divisor), !rest.empty();
                 std::swap(rest, divisor))
                if (!make_monic(rest))
                    return std::nullopt;
        }
        return divisor;
    }

    /// The r with p = (z - r)^n, if there is one.
    std::optional<zz_pX> only_root(const OverRing& p) const {
        const auto n = static_cast<long>(p.size()) - 1;
        const zz_pX root = -p[n - 1] / NTL::conv<NTL::zz_p>(n);
        for (long i = n - 1; i > 0; --i)
            if (p[i - 1] * (n - i + 1) != -times(p[i], root) * i)
                return std::nullopt;
        return root;
    }

private:
    zz_pX times(const zz_pX& a, const zz_pX& b) const { return ring_.times(a, b); }

    static void trim(OverRing& p) {
        while (!p.empty() && IsZero(p.back()))
            p.pop_back();
    }

    OverRing at_point(const ByPowers& coefficients) {
        OverRing values(coefficients.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = ring_.value_of(coefficients[i]);
        trim(values);
        return values;
    }

    bool make_monic(OverRing& p) const {
        const std::optional<zz_pX> inverse = ring_.inverse(p.back());
        if (!inverse)
            return false;
        for (zz_pX& coefficient : p)
            coefficient = times(coefficient, *inverse);
        return true;
    }

    void reduce(OverRing& p, const OverRing& monic) const {
        for (; p.size() >= monic.size(); trim(p))
            for (std::size_t i = 0; i < monic.size(); ++i)
                p[p.size() - monic.size() + i] -= times(p.back(), monic[i]);
    }

    ResidueRing& ring_;
};

/// Whether (z - root)^multiplicity divides each polynomial, exactly.
bool has_root(const AlgebraicPoint& point, const Polynomials& polynomials, std::size_t multiplicity,
              const Deadline& deadline) {
    Polynomials conditions;
    for (Polynomial p : polynomials)
        for (std::size_t order = 0; order < multiplicity && !p.is_zero(); ++order, p = derivative(p, point.size() - 1))
            conditions.push_back(p);
    return point.is_zero_of(conditions, deadline);
}

/// In bits, for a base of known height and polynomials with integer coefficients.
class Heights {
public:
    /// The first polynomial has this degree in the last variable at the base.
    Heights(const AlgebraicPoint& base, long height, const Polynomials& polynomials, long degree) : base_(base) {
        const Polynomial& first = polynomials[0];
        long others_degree = 0;
        long others_norm = 0;
        for (const Polynomial& p : std::span(polynomials).subspan(1)) {
            others_degree = std::max(others_degree, p.degree());
            others_norm = std::max(others_norm, norm_bits(p) + std::ssize(polynomials));
        }
        of_resultants_ = others_degree * (first.degree() * height + norm_bits(first)) + degree * others_norm;
        // Times the first's last coefficient, a root is at most twice its 1-norm times a power of the base's size.
        with_a_root_ = (first.degree() - degree + 1) * height + norm_bits(first) + 1;
    }

    long with_a_root() const { return with_a_root_; }

    /// If the gcd is z - `guess` modulo primes of more bits, it is that. For the resultant of the first polynomial and
    /// any combination of the others then vanishes, and so does the difference of their common root and the guess.
    long of_a_proof(const Univariate& guess, std::size_t unit, bool has_a_root) const {
        const long denominator = Rational::from_integer(fmpq_poly_denref(guess.get())).height();
        const long of_the_guess =
            std::max(norm_bits(guess), denominator + norm_bits(base_.coordinates()[unit])) + norm_bits(base_.modulus());
        return std::max(has_a_root ? 0 : of_resultants_, of_the_guess + with_a_root_ + 1);
    }

private:
    const AlgebraicPoint& base_;
    long of_resultants_;
    long with_a_root_;
};

} // namespace

AlgebraicPoint point_on_line(const RealAlgebraic& z) {
    const Univariate minimal(z.minimal_polynomial());
    const Univariate slope = derivative(minimal);
    const AlgebraicPoint point(z, {slope, slope * Univariate::variable()},
                               norm_bits(minimal)); // its Mahler measure is less
    return point.sign_of(Vector{1, 0}) > 0 ? point : point.reversed();
}

/// The gcd modulo a prime has at least the true degree n. So if it is 1 there is no root, and a root that is guessed
/// from several primes and verified to have multiplicity n is the only one. For n = 1, enough primes verify it.
CommonRoot common_root(const AlgebraicPoint& base, const Polynomials& polynomials, const Deadline& deadline,
                       bool has_one) {
    constexpr long spare_bits = 20; // so that a chance success is rarely put to the test
    Polynomials integral;
    std::vector<ByPowers> coefficients;
    for (const Polynomial& p : polynomials) {
        Polynomials by_powers = coefficients_in_last(integral.emplace_back(primitive(p)));
        while (coefficients.empty() && base.sign_of(by_powers.at(by_powers.size() - 1), deadline) == 0)
            by_powers.pop_back();
        std::ranges::transform(by_powers, std::back_inserter(coefficients.emplace_back()), &Polynomial::terms);
    }
    std::optional<Heights> heights;
    if (const std::optional<long> height = base.height())
        heights.emplace(base, *height, integral, std::ssize(coefficients[0]) - 1);
    const PointResidues residues(base);

    std::size_t least_size = std::numeric_limits<std::size_t>::max();
    NTL::ZZX combined;
    NTL::ZZ product(1);
    for (long index = 0, next_try = 0;; ++index) {
        deadline.check();
        const NTL::zz_pPush prime = nth_prime(index);
        const std::unique_ptr<ResidueRing> ring = residues.at_the_current_prime();
        const auto divisor = ring ? ModularGcd(*ring).of(coefficients) : std::nullopt;
        if (!divisor || divisor->size() > least_size)
            continue;
        const std::optional<zz_pX> root = divisor->size() > 1 ? ModularGcd(*ring).only_root(*divisor) : std::nullopt;
        if (!root)
            return {std::nullopt, divisor->size() > 1};
        if (std::exchange(least_size, divisor->size()) != divisor->size()) {
            combined = 0;
            product = 1;
        }
        NTL::CRT(combined, product, ring->times(*root, ring->unit()));
        const long bits = NTL::NumBits(product) - 1;
        if (bits < next_try)
            continue;
        next_try = bits + bits / 4;
        const auto guess = reconstruct({combined.rep.begin(), combined.rep.end()}, product);
        if (!guess || 2 * Univariate(*guess).height() + spare_bits > bits)
            continue;
        std::vector<Univariate> extended = base.coordinates();
        extended.emplace_back(*guess);
        // A few more primes are far cheaper than an exact substitution.
        const long needed =
            heights && least_size == 2 ? heights->of_a_proof(extended.back(), residues.unit(), has_one) + 1 : LONG_MAX;
        if (bits < needed && needed <= 3 * bits)
            next_try = needed;
        else if (bits >= needed || has_root({base.generator(), extended}, polynomials, least_size - 1, deadline))
            return {AlgebraicPoint(base.generator(), std::move(extended),
                                   heights ? std::optional(heights->with_a_root() * base.modulus().degree())
                                           : std::nullopt)};
    }
}

} // namespace capvol
