#pragma once

#include "capvol/rational.hpp"

#include <vector>

namespace capvol {

inline Rational power(const Rational& base, long exponent) {
    Rational result;
    fmpq_pow_si(result.get(), base.get(), exponent);
    return result;
}

inline Rational factorial(std::size_t n) {
    Rational result;
    fmpz_fac_ui(fmpq_numref(result.get()), n);
    return result;
}

/// Entry n is a factor times the sum of all products of n of some values, with repeats. This takes in one more value.
template <class Number>
void extend_complete_sums(std::vector<Number>& sums, const Number& value) {
    for (std::size_t n = 1; n < sums.size(); ++n)
        sums[n] += sums[n - 1] * value;
}

inline Rational floor(const Rational& x) {
    Rational result;
    fmpz_fdiv_q(fmpq_numref(result.get()), fmpq_numref(x.get()), fmpq_denref(x.get()));
    return result;
}

/// An e with 2^(e-2) < |x| < 2^e, for x other than zero.
inline long binary_magnitude(const Rational& x) {
    return static_cast<long>(fmpz_bits(fmpq_numref(x.get()))) - static_cast<long>(fmpz_bits(fmpq_denref(x.get()))) + 1;
}

} // namespace capvol
