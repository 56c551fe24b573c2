#pragma once

#include "number/ball_arithmetic.hpp"
#include "number/linear_algebra.hpp"

/// Short rational numbers near given ones.
namespace capvol {

/// The number with the least denominator in [low, high], and among those the smallest in size.
Rational simplest_in(const Rational& low, const Rational& high);

/// The largest size of an entry.
Rational largest_entry(VectorView v);

/// Of the ball whose midpoint is largest in size.
std::size_t largest_index(std::span<const Ball> balls);

/// The simplest vector within 2^-bits of `v`, once that is scaled to have 1 as its largest size.
Vector simple_direction(VectorView v, long bits);

/// The rational multiple of a hyperplane (u, t) with the simplest ratios, if its balls have enough bits to suggest it.
std::optional<Vector> simple_multiple(const Balls& hyperplane, long bits);

/// The nearest multiple of 2^exponent.
Rational rounded_to_power_of_two(const Rational& x, long exponent);

} // namespace capvol
