#include "algebra/lifting.hpp"

#include "algebra/minors.hpp"
#include "algebra/monomials.hpp"
#include "algebra/quotient_sequences.hpp"
#include "algebra/reconstruction.hpp"

#include <NTL/ZZ_pX.h>

namespace capvol {
namespace {

using NTL::conv;
using NTL::ZZ;
using NTL::ZZ_pX;
using NTL::ZZX;

/// The ring Z[z] modulo the current power of the prime and a monic polynomial, with a point in it.
class Residues {
public:
    Residues(const ZZX& modulus, const std::vector<ZZX>& variables, const Deadline& deadline)
        : modulus_(conv<ZZ_pX>(modulus)), deadline_(deadline),
          monomials_(converted(variables), ZZ_pX(1), [this](const ZZ_pX& a, const ZZ_pX& b) { return product(a, b); }) {
    }
    Residues(const Residues&) = delete;
    Residues& operator=(const Residues&) = delete;

    const ZZ_pX& modulus() const { return modulus_.val(); }

    ZZ_pX product(const ZZ_pX& a, const ZZ_pX& b) const {
        deadline_.check();
        return NTL::MulMod(a, b, modulus_);
    }

    /// The last variable is z, so its powers are shifts. Coefficients are short, so the sums are taken over Z.
    ZZ_pX value_of(const Polynomial& p) {
        ZZX sum;
        sum.SetLength(deg(modulus()) + std::max(p.degree(), 0L));
        for (auto [coefficient, exponents] : p.terms()) {
            const auto shift = static_cast<long>(exponents.back());
            exponents.pop_back();
            const ZZ factor = to_ntl(coefficient);
            const ZZ_pX& monomial = monomials_(exponents);
            for (long i = 0; i <= deg(monomial); ++i)
                NTL::MulAddTo(sum[shift + i], rep(monomial[i]), factor);
        }
        sum.normalize();
        return conv<ZZ_pX>(sum) % modulus_;
    }

    std::vector<std::vector<ZZ_pX>> jacobian(const Polynomials& equations) {
        std::vector<std::vector<ZZ_pX>> rows(equations.size());
        for (std::size_t i = 0; i < rows.size(); ++i)
            for (std::size_t j = 0; j < rows.size(); ++j)
                rows[i].push_back(value_of(derivative(equations[i], j)));
        return rows;
    }

    std::vector<ZZ_pX> minors(const std::vector<std::vector<ZZ_pX>>& rows) const {
        return leading_minors(rows, ZZ_pX(1), [this](const ZZ_pX& a, const ZZ_pX& b) { return product(a, b); });
    }

private:
    std::vector<ZZ_pX> converted(const std::vector<ZZX>& variables) const {
        std::vector<ZZ_pX> result;
        result.reserve(variables.size());
        for (const ZZX& variable : variables)
            result.push_back(conv<ZZ_pX>(variable) % modulus_);
        return result;
    }

    NTL::ZZ_pXModulus modulus_;
    const Deadline& deadline_;
    Monomials<ZZ_pX> monomials_;
};

/// The sum of sequence[i] / z^(i+1) is the result over `recurrence`.
ZZ_pX generating_numerator(const std::vector<long>& sequence, const ZZ_pX& recurrence) {
    ZZ_pX reversed;
    for (long i = 0; i < deg(recurrence); ++i)
        NTL::SetCoeff(reversed, deg(recurrence) - 1 - i, sequence[i]);
    return (reversed * recurrence) >> deg(recurrence);
}

ZZ_pX with_simple_roots_only(const ZZ_pX& p) {
    const ZZ_pX repeated = NTL::GCD(p, NTL::diff(p));
    const ZZ_pX each_once = p / repeated;
    return each_once / NTL::GCD(each_once, repeated);
}

/// With a new first variable w and the equation w * nonzero = 1.
Polynomials saturated(const Polynomials& equations, const Polynomial& nonzero) {
    const std::size_t n = nonzero.variable_count();
    Polynomials shifted;
    for (std::size_t i = 1; i <= n; ++i)
        shifted.push_back(Polynomial::variable(n + 1, i));
    Polynomials result{composed(nonzero, shifted) * Polynomial::variable(n + 1, 0) - Polynomial(n + 1, 1)};
    for (const Polynomial& equation : equations)
        result.push_back(composed(equation, shifted));
    return result;
}

} // namespace

std::optional<LiftedSolutions> LiftedSolutions::modulo(long prime, const Polynomials& equations,
                                                       const Polynomial& nonzero, const Deadline& deadline) {
    const auto sequences = quotient_sequences(saturated(equations, nonzero), prime, deadline);
    if (!sequences)
        return std::nullopt;
    const NTL::ZZ_pPush field{ZZ(prime)};
    NTL::vec_ZZ_p powers;
    for (const long value : sequences->front())
        powers.append(conv<NTL::ZZ_p>(value));
    const ZZ_pX recurrence = NTL::MinPolySeq(powers, powers.length() / 2);
    const ZZ_pX modulus = with_simple_roots_only(recurrence);
    ZZ_pX inverse;
    if (deg(modulus) < 1 ||
        NTL::InvModStatus(inverse, generating_numerator(sequences->front(), recurrence) % modulus, modulus) != 0)
        return std::nullopt;

    // At a simple root, the residues of two generating series are in the ratio of the values at that solution.
    LiftedSolutions solutions(prime, equations);
    solutions.modulus_ = conv<ZZX>(modulus);
    for (std::size_t i = 2; i + 1 < sequences->size(); ++i)
        solutions.variables_.push_back(
            conv<ZZX>(generating_numerator((*sequences)[i], recurrence) * inverse % modulus));
    return solutions.keep_regular(deadline) ? std::optional(std::move(solutions)) : std::nullopt;
}

bool LiftedSolutions::keep_regular(const Deadline& deadline) {
    Residues ring(modulus_, variables_, deadline);
    ZZ_pX good = ring.modulus();
    for (const Polynomial& equation : equations_)
        good = NTL::GCD(good, ring.value_of(equation));
    const ZZ_pX determinant = ring.minors(ring.jacobian(equations_)).back();
    good /= NTL::GCD(good, determinant);
    if (deg(good) < 1)
        return false;
    modulus_ = conv<ZZX>(good);
    for (ZZX& variable : variables_)
        variable = conv<ZZX>(conv<ZZ_pX>(variable) % good);
    inverse_ = conv<ZZX>(NTL::InvMod(determinant % good, good));
    return true;
}

void LiftedSolutions::lift(long exponent, const Deadline& deadline) {
    const std::size_t n = equations_.size();
    const ZZ known = NTL::power_ZZ(prime_, exponent_);
    std::vector<ZZX> residuals;
    {
        const NTL::ZZ_pPush finer(NTL::power_ZZ(prime_, exponent));
        Residues ring(modulus_, variables_, deadline);
        for (const Polynomial& equation : equations_)
            residuals.push_back(conv<ZZX>(ring.value_of(equation)) / known);
    }
    // The correction is a multiple of the known power, so the old precision is enough for the rest.
    const NTL::ZZ_pPush coarser(known);
    Residues ring(modulus_, variables_, deadline);
    std::vector<std::vector<ZZ_pX>> rows = ring.jacobian(equations_);
    for (std::size_t i = 0; i < n; ++i)
        rows[i].push_back(conv<ZZ_pX>(residuals[i]));
    const std::vector<ZZ_pX> minors = ring.minors(rows);
    const auto without_column = [&](std::size_t j) -> const ZZ_pX& {
        return minors[(minors.size() - 1) ^ (std::size_t{1} << j)];
    };
    auto inverse = conv<ZZ_pX>(inverse_);
    inverse = ring.product(inverse, 2 - ring.product(inverse, without_column(n)));
    const auto cramer = [&](std::size_t j) {
        return ring.product(without_column(j), inverse) * ((n - j) % 2 == 1 ? 1 : -1);
    };

    // The last variable moves from z to z - shift. Taking that as the new z changes each polynomial g by g' * shift.
    const ZZ_pX shift = cramer(n - 1);
    const auto change = [&](const ZZX& g) { return ring.product(NTL::diff(conv<ZZ_pX>(g)), shift); };
    for (std::size_t j = 0; j + 1 < n; ++j)
        variables_[j] += conv<ZZX>(change(variables_[j]) - cramer(j)) * known;
    modulus_ += conv<ZZX>(change(modulus_)) * known;
    inverse_ = conv<ZZX>(inverse);
    exponent_ = exponent;
}

std::optional<Univariate> LiftedSolutions::eliminant() const {
    const std::optional<Vector> coefficients =
        guess_rationals({modulus_.rep.begin(), modulus_.rep.end()}, NTL::power_ZZ(prime_, exponent_));
    return coefficients ? std::optional(primitive(Univariate(*coefficients))) : std::nullopt;
}

std::optional<std::vector<Univariate>> LiftedSolutions::parametrisation(const Univariate& factor) const {
    const ZZ power = NTL::power_ZZ(prime_, exponent_);
    const ZZX integral = to_ntl(factor);
    if (NTL::LeadCoeff(integral) % prime_ == 0)
        return std::nullopt;
    const NTL::ZZ_pPush ring(power);
    auto monic = conv<ZZ_pX>(integral);
    NTL::MakeMonic(monic);
    const Univariate slope = derivative(factor) * (1 / factor.leading_coefficient());
    std::vector<Univariate> result{slope};
    for (const ZZX& variable : variables_) {
        const auto product = conv<ZZX>(conv<ZZ_pX>(variable) % monic * NTL::diff(monic) % monic);
        const std::optional<Vector> coefficients = guess_rationals({product.rep.begin(), product.rep.end()}, power);
        if (!coefficients)
            return std::nullopt;
        result.emplace_back(*coefficients);
    }
    result.push_back(slope * Univariate::variable() % factor);
    return result;
}

} // namespace capvol
