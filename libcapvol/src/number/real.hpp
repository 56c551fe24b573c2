#pragma once

#include "number/big_float.hpp"

#include <boost/container/small_vector.hpp>

#include <cfloat>
#include <cmath>
#include <limits>

// The rounding bounds of the search assume IEEE doubles, each operation rounded once.
#if defined(__FAST_MATH__) || FLT_EVAL_METHOD != 0
#error "capvol's proofs need strict IEEE arithmetic: build without -ffast-math, and with SSE2 on 32-bit x86"
#endif

namespace capvol {

using std::abs;
using std::isfinite;

/// What the rounding bounds use of a floating-point type: each operation, and `nearest`, is off by at most
/// `epsilon()` / 2 times its result, plus less than `underflow()`.
template <class Real>
struct RealTraits;

template <>
struct RealTraits<double> {
    static long bits() { return DBL_MANT_DIG; }
    static double epsilon() { return DBL_EPSILON; }
    static double underflow() { return 0x1p-500; } // far more than needed, which keeps products from being subnormal
    static double nearest(const Rational& x) { return x.to_double(); }
    static double shifted(double x, long exponent) { return std::scalbln(x, exponent); }
};

template <>
struct RealTraits<BigFloat> {
    static long bits() { return WorkingPrecision::bits(); }
    static BigFloat epsilon() { return shifted(1, 1 - bits()); }
    static BigFloat underflow() { return 0; }
    static BigFloat nearest(const Rational& x) {
        BigFloat result;
        arf_set_fmpq(result.get(), x.get(), bits(), ARF_RND_NEAR);
        return result;
    }
    static BigFloat shifted(BigFloat x, long exponent) {
        arf_mul_2exp_si(x.get(), x.get(), exponent);
        return x;
    }
};

inline Rational to_rational(double x) { return Rational::from_double(x); }

/// The least that is at least a positive x.
inline double power_of_two_above(double x) {
    int exponent = 0;
    return std::frexp(x, &exponent) == 0.5 ? x : std::ldexp(1.0, exponent);
}

/// One entry per coordinate or per measure. In the usual dimensions it does not allocate.
template <class T>
using Short = boost::container::small_vector<T, 6>;

/// Adds up a[i] * b[i], with the rounding of plain arithmetic.
template <class Real>
Real dot(const Real* a, const Real* b, std::size_t size) {
    Real sum = 0;
    for (std::size_t i = 0; i < size; ++i)
        sum += a[i] * b[i];
    return sum;
}

} // namespace capvol
