#include "number/ntl.hpp"

#include "capvol/error.hpp"

#include <NTL/ZZXFactoring.h>

#include <algorithm>

namespace capvol {

NTL::ZZ to_ntl(const Rational& integer) {
    mpz_t copy;
    mpz_init(copy);
    fmpz_get_mpz(copy, fmpq_numref(integer.get()));
    std::vector<unsigned char> bytes(mpz_sizeinbase(copy, 2) / 8 + 1, 0);
    mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, copy);
    mpz_clear(copy);
    const NTL::ZZ size = NTL::ZZFromBytes(bytes.data(), static_cast<long>(bytes.size()));
    return integer.sign() < 0 ? -size : size;
}

Rational from_ntl(const NTL::ZZ& integer) {
    std::vector<unsigned char> bytes(NTL::NumBytes(integer) + 1);
    NTL::BytesFromZZ(bytes.data(), integer, static_cast<long>(bytes.size()));
    mpz_t copy;
    mpz_init(copy);
    mpz_import(copy, bytes.size(), -1, 1, 0, 0, bytes.data());
    Rational size;
    fmpz_set_mpz(fmpq_numref(size.get()), copy);
    mpz_clear(copy);
    return NTL::sign(integer) < 0 ? -size : size;
}

NTL::ZZX to_ntl(const Univariate& p) {
    NTL::ZZX result;
    for (long power = p.degree(); power >= 0; --power)
        NTL::SetCoeff(result, power, to_ntl(p.coefficient(power)));
    return result;
}

Univariate from_ntl(const NTL::ZZX& p) {
    Vector coefficients;
    for (const NTL::ZZ& coefficient : p.rep)
        coefficients.push_back(from_ntl(coefficient));
    return Univariate(coefficients);
}

NTL::zz_pPush nth_prime(long index) {
    if (index >= NTL_MAX_FFTPRIMES)
        throw Undecided("the numbers are too long for exact algebra");
    return {NTL::INIT_FFT, index};
}

std::vector<Univariate> irreducible_factors(const Univariate& p) {
    const Univariate simple = squarefree_part(p);
    if (simple.degree() <= 1)
        return simple.degree() == 1 ? std::vector{simple} : std::vector<Univariate>();
    NTL::vec_ZZX found;
    NTL::SFFactor(found, to_ntl(simple));
    std::vector<Univariate> factors;
    for (const NTL::ZZX& factor : found)
        factors.push_back(primitive(from_ntl(factor)));
    // NTL's order depends on its random numbers.
    std::sort(factors.begin(), factors.end(),
              [](const Univariate& a, const Univariate& b) { return fmpq_poly_cmp(a.get(), b.get()) < 0; });
    return factors;
}

} // namespace capvol
