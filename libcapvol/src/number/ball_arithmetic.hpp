#pragma once

#include "capvol/ball.hpp"
#include "number/interval.hpp"

#include <vector>

/// Arb's arithmetic at the working precision.
namespace capvol {

using Balls = std::vector<Ball>;

inline Ball to_ball(const Rational& x) { return {x, WorkingPrecision::bits()}; }

inline Ball to_ball(const BigFloat& x) {
    Ball result;
    arb_set_arf(result.get(), x.get());
    return result;
}

inline Ball to_ball(const Interval<BigFloat>& x) {
    Ball result;
    arb_set_interval_arf(result.get(), x.low.get(), x.high.get(), WorkingPrecision::bits());
    return result;
}

inline Balls to_balls(const Vector& numbers) {
    Balls result;
    for (const Rational& x : numbers)
        result.push_back(to_ball(x));
    return result;
}

inline Interval<BigFloat> to_interval(const Ball& x) {
    Interval<BigFloat> result;
    arb_get_interval_arf(result.low.get(), result.high.get(), x.get(), WorkingPrecision::bits());
    return result;
}

inline BigFloat middle(const Ball& x) {
    BigFloat result;
    arf_set(result.get(), arb_midref(x.get()));
    return result;
}

/// Bounds on the sizes of a ball's points.
inline BigFloat upper_size(const Ball& x) {
    BigFloat result;
    arb_get_abs_ubound_arf(result.get(), x.get(), WorkingPrecision::bits());
    if (!isfinite(result)) // comparisons would pass over a NaN
        arf_pos_inf(result.get());
    return result;
}

inline BigFloat lower_size(const Ball& x) {
    BigFloat result;
    arb_get_abs_lbound_arf(result.get(), x.get(), WorkingPrecision::bits());
    return result;
}

inline Ball& operator+=(Ball& a, const Ball& b) {
    arb_add(a.get(), a.get(), b.get(), WorkingPrecision::bits());
    return a;
}

inline Ball operator+(Ball a, const Ball& b) { return std::move(a += b); }

inline Ball operator-(Ball a, const Ball& b) {
    arb_sub(a.get(), a.get(), b.get(), WorkingPrecision::bits());
    return a;
}

inline Ball operator*(Ball a, const Ball& b) {
    arb_mul(a.get(), a.get(), b.get(), WorkingPrecision::bits());
    return a;
}

inline Ball operator/(Ball a, const Ball& b) {
    arb_div(a.get(), a.get(), b.get(), WorkingPrecision::bits());
    return a;
}

inline Ball operator-(Ball a) {
    arb_neg(a.get(), a.get());
    return a;
}

inline Ball sqrt(Ball a) {
    arb_sqrtpos(a.get(), a.get(), WorkingPrecision::bits());
    return a;
}

/// Adds a * b to `sum`.
inline void add_product(Ball& sum, const Ball& a, const Rational& b) {
    if (b.is_integer())
        arb_addmul_fmpz(sum.get(), a.get(), fmpq_numref(b.get()), WorkingPrecision::bits());
    else
        sum += a * to_ball(b);
}

/// An exact matrix, as a list of rows, times a vector of balls.
inline Balls product(const std::vector<Vector>& rows, const Balls& v) {
    Balls result(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (std::size_t j = 0; j < v.size(); ++j)
            add_product(result[i], v[j], rows[i][j]);
    return result;
}

/// The hyperplane (u, t), scaled so that u has length 1.
inline Balls with_unit_normal(Balls hyperplane) {
    Ball squares;
    for (std::size_t i = 0; i + 1 < hyperplane.size(); ++i)
        squares += hyperplane[i] * hyperplane[i];
    const Ball length = sqrt(squares);
    for (Ball& x : hyperplane)
        x = x / length;
    return hyperplane;
}

} // namespace capvol
