#include "algebra/ratio_polynomial.hpp"

#include "algebra/reconstruction.hpp"
#include "number/linear_algebra.hpp"

#include <NTL/lzz_pX.h>

#include <bit>

namespace capvol {
namespace {

/// The characteristic polynomial of a / b modulo the current prime, unless that prime is a bad one.
std::optional<NTL::zz_pX> characteristic_polynomial(const NTL::ZZX& a, const NTL::ZZX& b, const NTL::ZZX& modulus) {
    auto m = NTL::conv<NTL::zz_pX>(modulus);
    if (deg(m) != deg(modulus))
        return std::nullopt;
    NTL::MakeMonic(m);
    NTL::zz_pX inverse;
    if (NTL::InvModStatus(inverse, NTL::conv<NTL::zz_pX>(b), m) != 0)
        return std::nullopt;
    return NTL::CharPolyMod(NTL::MulMod(NTL::conv<NTL::zz_pX>(a), inverse, m), m);
}

long norm_bits(const Univariate& p) { return p.height() + std::bit_width(static_cast<unsigned long>(p.degree() + 1)); }

} // namespace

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
        const NTL::zz_pPush prime(NTL::INIT_FFT, index);
        if (const auto residue = characteristic_polynomial(integral[0], integral[1], integral[2]))
            NTL::CRT(combined, product, *residue);
    }
    const Vector coefficients = reconstruct({combined.rep.begin(), combined.rep.end()}, product).value();
    return squarefree_part(Univariate(coefficients));
}

} // namespace capvol
