#pragma once

#include "number/ball_arithmetic.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_poly.h>
#else
#include <arb_poly.h>
#endif

namespace capvol {

/// Encloses a function of z in [-1,1], by a polynomial with balls as coefficients and a bound on the rest. A result
/// keeps as many terms as the longer operand.
class TaylorModel {
public:
    TaylorModel() { arb_poly_init(&polynomial_); }
    explicit TaylorModel(const Ball& constant);
    TaylorModel(const TaylorModel& other);
    TaylorModel(TaylorModel&& other) noexcept : TaylorModel() { swap(other); }
    TaylorModel& operator=(TaylorModel other) noexcept {
        swap(other);
        return *this;
    }
    ~TaylorModel() { arb_poly_clear(&polynomial_); }

    /// middle + slope z, with two terms.
    static TaylorModel line(const Ball& middle, const Ball& slope);

    /// For all functions that differ from this one by at most the size of `error`.
    TaylorModel widened(const Ball& error) const;

    long terms() const { return terms_; }
    Ball coefficient(long power) const;
    /// Another function: the exact polynomial that the first midpoints give.
    TaylorModel approximation(long terms) const;
    /// The function of z that this is at `factor` z, for a factor in [0,1].
    TaylorModel narrowed(double factor) const;

    /// For |z| <= radius <= 1.
    Ball range(double radius = 1) const;
    /// Far sharper on a small part of [-1,1].
    Ball range_on(const Ball& z) const;
    /// Of the polynomial, which need not be that of the function.
    Ball slope_at(const Ball& z) const;

    TaylorModel& operator+=(const TaylorModel& other);
    friend TaylorModel operator+(TaylorModel a, const TaylorModel& b) { return std::move(a += b); }
    friend TaylorModel operator-(const TaylorModel& a, const TaylorModel& b);
    friend TaylorModel operator*(const TaylorModel& a, const TaylorModel& b);
    friend TaylorModel operator*(const TaylorModel& a, const Ball& b);
    /// If `b` may vanish, the rest is unbounded. The polynomial is the power series all the same.
    friend TaylorModel operator/(const TaylorModel& a, const TaylorModel& b);

private:
    void swap(TaylorModel& other) noexcept {
        arb_poly_swap(&polynomial_, &other.polynomial_);
        std::swap(rest_, other.rest_);
        std::swap(terms_, other.terms_);
    }

    arb_poly_struct polynomial_{};
    /// Around zero. In a coefficient it would make Arb drop digits of the midpoints.
    Ball rest_;
    long terms_ = 1;
};

using TaylorModels = std::vector<TaylorModel>;

} // namespace capvol
