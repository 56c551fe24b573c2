#include "algebra/common_root.hpp"

#include "algebra/monomials.hpp"
#include "algebra/reconstruction.hpp"

#include <NTL/lzz_pX.h>

namespace capvol {
namespace {

using NTL::zz_pX;

/// Polynomials over the ring of the base point modulo the current prime. That ring is a product of fields, so a
/// division may fail, and then the prime is given up.
class ModularGcd {
public:
    using OverRing = std::vector<zz_pX>;

    ModularGcd(const zz_pX& modulus, const std::vector<zz_pX>& coordinates)
        : modulus_(modulus),
          monomials_(coordinates, zz_pX(1), [this](const zz_pX& a, const zz_pX& b) { return times(a, b); }) {}
    ModularGcd(const ModularGcd&) = delete;
    ModularGcd& operator=(const ModularGcd&) = delete;

    /// Monic. The first polynomial's last coefficient must stay a unit, so that the degree is at least the true one.
    std::optional<OverRing> of(const std::vector<Polynomials>& polynomials) {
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
    zz_pX times(const zz_pX& a, const zz_pX& b) const { return NTL::MulMod(a, b, modulus_); }

    static void trim(OverRing& p) {
        while (!p.empty() && IsZero(p.back()))
            p.pop_back();
    }

    OverRing at_point(const Polynomials& coefficients) {
        OverRing values(coefficients.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            for (const auto& [coefficient, exponents] : coefficients[i].terms())
                values[i] += monomials_(exponents) *
                             static_cast<long>(fmpz_fdiv_ui(fmpq_numref(coefficient.get()), NTL::zz_p::modulus()));
        trim(values);
        return values;
    }

    bool make_monic(OverRing& p) const {
        zz_pX inverse;
        if (NTL::InvModStatus(inverse, p.back(), modulus_.val()) != 0)
            return false;
        for (zz_pX& coefficient : p)
            coefficient = times(coefficient, inverse);
        return true;
    }

    void reduce(OverRing& p, const OverRing& monic) const {
        for (; p.size() >= monic.size(); trim(p))
            for (std::size_t i = 0; i < monic.size(); ++i)
                p[p.size() - monic.size() + i] -= times(p.back(), monic[i]);
    }

    NTL::zz_pXModulus modulus_;
    Monomials<zz_pX> monomials_;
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

} // namespace

AlgebraicPoint point_on_line(const RealAlgebraic& z) {
    const Univariate slope = derivative(Univariate(z.minimal_polynomial()));
    const AlgebraicPoint point(z, {slope, slope * Univariate::variable()});
    return point.sign_of(Vector{1, 0}) > 0 ? point : point.reversed();
}

/// The gcd modulo a prime has at least the true degree n. So if it is 1 there is no root, and a root that is guessed
/// from several primes and verified to have multiplicity n is the only one.
CommonRoot common_root(const AlgebraicPoint& base, const Polynomials& polynomials, const Deadline& deadline) {
    std::vector<Polynomials> coefficients;
    for (const Polynomial& p : polynomials)
        coefficients.push_back(coefficients_in_last(primitive(p)));
    while (base.sign_of(coefficients.at(0).at(coefficients[0].size() - 1), deadline) == 0)
        coefficients[0].pop_back();
    const NTL::ZZX modulus = to_ntl(base.modulus());
    std::vector<NTL::ZZX> coordinates;
    for (const Univariate& coordinate : base.coordinates())
        coordinates.push_back(to_ntl(coordinate));

    std::size_t least_size = std::numeric_limits<std::size_t>::max();
    NTL::ZZX combined;
    NTL::ZZ product(1);
    for (long index = 0, next_try = 0;; ++index) {
        deadline.check();
        const NTL::zz_pPush prime(NTL::INIT_FFT, index);
        auto m = NTL::conv<zz_pX>(modulus);
        if (deg(m) != deg(modulus) || deg(NTL::GCD(m, NTL::diff(m))) > 0)
            continue;
        NTL::MakeMonic(m);
        std::vector<zz_pX> residues;
        residues.reserve(coordinates.size());
        for (const NTL::ZZX& coordinate : coordinates)
            residues.push_back(NTL::conv<zz_pX>(coordinate));
        ModularGcd ring(m, residues);
        const auto divisor = ring.of(coefficients);
        if (!divisor || divisor->size() > least_size)
            continue;
        const std::optional<zz_pX> root = divisor->size() > 1 ? ring.only_root(*divisor) : std::nullopt;
        if (!root)
            return {std::nullopt, divisor->size() > 1};
        if (std::exchange(least_size, divisor->size()) != divisor->size()) {
            combined = 0;
            product = 1;
        }
        NTL::CRT(combined, product, *root);
        if (index < next_try)
            continue;
        next_try = index + index / 3 + 1;
        constexpr long spare_bits = 20; // so that a chance success is rarely put to the exact test
        const auto guess = reconstruct({combined.rep.begin(), combined.rep.end()}, product);
        if (!guess || 2 * Univariate(*guess).height() + spare_bits > NTL::NumBits(product))
            continue;
        std::vector<Univariate> extended = base.coordinates();
        extended.emplace_back(*guess);
        AlgebraicPoint point(base.generator(), std::move(extended));
        if (has_root(point, polynomials, least_size - 1, deadline))
            return {std::move(point)};
    }
}

} // namespace capvol
