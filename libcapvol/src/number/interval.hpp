#pragma once

#include "number/real.hpp"

#include <algorithm>
#include <array>

namespace capvol {

/// Given the rounded result of one operation, a number that is at least the exact result. Adding
/// |x| * epsilon moves x by a unit in the last place or more, and the rounding was half a unit at most.
template <class Real>
Real round_up(const Real& x) {
    return x + (abs(x) * RealTraits<Real>::epsilon() + RealTraits<Real>::underflow());
}

/// The same, with fewer temporaries.
template <>
inline BigFloat round_up(const BigFloat& x) {
    BigFloat sum = RealTraits<BigFloat>::shifted(abs(x), 1 - WorkingPrecision::bits());
    sum += x;
    return sum;
}

template <class Real>
Real round_down(const Real& x) {
    return -round_up<Real>(-x);
}

/// A closed interval. Each operation encloses the exact results for all points of its operands, and none changes
/// the rounding mode. Callers keep their numbers far from overflow.
template <class Real>
struct Interval {
    Real low = 0;
    Real high = 0;

    Interval() = default;
    Interval(const Real& point) : low(point), high(point) {}
    Interval(Real from, Real to) : low(std::move(from)), high(std::move(to)) {}

    static Interval around(const Rational& x) {
        const Real nearest = RealTraits<Real>::nearest(x);
        return {round_down(nearest), round_up(nearest)};
    }
    static Interval around(const Real& center, const Real& radius) {
        return {round_down<Real>(center - radius), round_up<Real>(center + radius)};
    }

    /// A point of the interval near its middle.
    Real middle() const { return std::clamp<Real>((low + high) / 2, low, high); }
    /// Not a bound: for choices only.
    Real width() const { return high - low; }
    Real magnitude() const { return std::max<Real>(abs(low), abs(high)); }

    bool is_positive() const { return low > 0; }
    bool is_negative() const { return high < 0; }
    bool excludes_zero() const { return is_positive() || is_negative(); }
    bool misses(const Interval& other) const { return high < other.low || other.high < low; }
    bool is_inside(const Interval& other) const { return other.low < low && high < other.high; }

    /// Of two enclosures of one set.
    friend Interval intersection(const Interval& a, const Interval& b) {
        return {std::max(a.low, b.low), std::min(a.high, b.high)};
    }
    friend Interval hull(const Interval& a, const Interval& b) {
        return {std::min(a.low, b.low), std::max(a.high, b.high)};
    }

    friend Interval operator-(const Interval& a) { return {-a.high, -a.low}; }
    friend Interval operator+(const Interval& a, const Interval& b) {
        return {round_down<Real>(a.low + b.low), round_up<Real>(a.high + b.high)};
    }
    friend Interval operator-(const Interval& a, const Interval& b) { return a + -b; }
    friend Interval operator*(const Interval& a, const Real& b) { return spanning(a.low * b, a.high * b); }
    friend Interval operator*(const Interval& a, const Interval& b) {
        const std::array<Real, 4> ends{a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high};
        return {round_down(std::min(std::min(ends[0], ends[1]), std::min(ends[2], ends[3]))),
                round_up(std::max(std::max(ends[0], ends[1]), std::max(ends[2], ends[3])))};
    }
    /// `b` must exclude zero.
    friend Interval operator/(const Interval& a, const Interval& b) {
        return hull(spanning(a.low / b.low, a.high / b.low), spanning(a.low / b.high, a.high / b.high));
    }
    Interval& operator+=(const Interval& other) { return *this = *this + other; }

private:
    static Interval spanning(const Real& a, const Real& b) {
        return {round_down(std::min(a, b)), round_up(std::max(a, b))};
    }
};

template <class Real>
Interval<Real> squared_norm(const Short<Real>& u) {
    Interval<Real> sum;
    for (const Real& x : u)
        sum += Interval<Real>(x) * x;
    return sum;
}

template <class Real>
Short<Real> middle_of(const Short<Interval<Real>>& ranges) {
    Short<Real> middle;
    for (const Interval<Real>& range : ranges)
        middle.push_back(range.middle());
    return middle;
}

/// Rounds outward. Numbers beyond the range of doubles must not occur.
inline Interval<double> in_doubles(const Interval<BigFloat>& x) {
    return {round_down(arf_get_d(x.low.get(), ARF_RND_FLOOR)), round_up(arf_get_d(x.high.get(), ARF_RND_CEIL))};
}
inline Interval<double> in_doubles(const Interval<double>& x) { return x; }

} // namespace capvol
