#include "algebra/number_field.hpp"

#include "algebra/reconstruction.hpp"
#include "number/linear_algebra.hpp"

#include <NTL/lzz_pX.h>

#include <array>
#include <bit>

namespace capvol {
namespace {

/// a / b and the monic modulus, modulo the current prime, unless that prime is a bad one.
std::optional<std::pair<NTL::zz_pX, NTL::zz_pX>> modular_quotient(const std::array<NTL::ZZX, 3>& a_b_modulus) {
    const auto& [a, b, modulus] = a_b_modulus;
    auto m = NTL::conv<NTL::zz_pX>(modulus);
    if (deg(m) != deg(modulus))
        return std::nullopt;
    NTL::MakeMonic(m);
    NTL::zz_pX inverse;
    if (NTL::InvModStatus(inverse, NTL::conv<NTL::zz_pX>(b), m) != 0)
        return std::nullopt;
    return std::pair(NTL::MulMod(NTL::conv<NTL::zz_pX>(a) % m, inverse, m), m);
}

} // namespace

long norm_bits(const Univariate& p) { return p.height() + std::bit_width(static_cast<unsigned long>(p.degree() + 1)); }

Univariate field_quotient(const Univariate& a, const Univariate& b, const Univariate& modulus,
                          const Deadline& deadline) {
    const std::array<NTL::ZZX, 3> integral{to_ntl(a), to_ntl(b), to_ntl(modulus)};
    NTL::ZZX combined;
    NTL::ZZ product(1);
    for (long index = 0, next_try = 1;; ++index) {
        deadline.check();
        const NTL::zz_pPush prime = nth_prime(index);
        if (const auto quotient = modular_quotient(integral))
            NTL::CRT(combined, product, quotient->first);
        if (index < next_try)
            continue;
        next_try = index + index / 3 + 1;
        const std::optional<Vector> guess = reconstruct({combined.rep.begin(), combined.rep.end()}, product);
        if (guess && exact_quotient(Univariate(*guess) * b - a, modulus))
            return Univariate(*guess);
    }
}

/// The primitive multiple of the characteristic polynomial has the sum of the heights as its Mahler measure, so its
/// coefficients are at most 2^degree times that. It also divides the resultant of the modulus and b X - a.
/// Residues modulo twice that many bits determine it.
Univariate ratio_polynomial(const Univariate& a, const Univariate& b, const Univariate& modulus,
                            std::optional<long> height_bound, const Deadline& deadline) {
    Vector both = a.coefficients();
    both.resize(modulus.degree());
    for (const Rational& coefficient : b.coefficients())
        both.push_back(coefficient);
    both = primitive(std::move(both));
    const Univariate numerator(Vector(both.begin(), both.begin() + modulus.degree()));
    const Univariate denominator(Vector(both.begin() + modulus.degree(), both.end()));
    if (const auto quotient = exact_quotient(numerator, denominator); quotient && quotient->degree() <= 0)
        return primitive(Univariate::variable() - *quotient);
    if (numerator == denominator * Univariate::variable() % modulus)
        return modulus;

    const long from_resultant = modulus.degree() * (std::max(norm_bits(numerator), norm_bits(denominator)) + 1) +
                                std::max(numerator.degree(), denominator.degree()) * norm_bits(modulus);
    const long bits = std::min(from_resultant, height_bound.value_or(from_resultant)) + modulus.degree();

    const std::array<NTL::ZZX, 3> integral{to_ntl(numerator), to_ntl(denominator), to_ntl(modulus)};
    NTL::ZZX combined;
    NTL::ZZ product(1);
    for (long index = 0; NTL::NumBits(product) < 2 * bits + 4; ++index) {
        deadline.check();
        const NTL::zz_pPush prime = nth_prime(index);
        if (const auto quotient = modular_quotient(integral))
            NTL::CRT(combined, product, NTL::CharPolyMod(quotient->first, quotient->second));
    }
    const Vector coefficients = reconstruct({combined.rep.begin(), combined.rep.end()}, product).value();
    return squarefree_part(Univariate(coefficients));
}

} // namespace capvol
