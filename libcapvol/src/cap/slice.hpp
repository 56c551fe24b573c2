#pragma once

#include "cap/flux.hpp"
#include "capvol/ball.hpp"

namespace capvol {

/// The cap of a boundary at one hyperplane, with its derivatives, all in grid coordinates. Where a facet lies in the
/// hyperplane, they are the limits from lower offsets.
template <class Number>
struct Slice {
    Number cap;
    /// The derivative in t.
    Number area;
    /// Minus the gradient in u: that derivative times the centroid of the slice.
    std::vector<Number> moment;
};

/// For the hyperplane (u, t) with a nonzero u. Balls have the working precision.
template <class Number>
Slice<Number> slice_at(const Boundary& boundary, const Vector& grid_hyperplane);

/// The centroid of the slice of a true hyperplane, if the cap is differentiable there and the slice has positive mass.
std::optional<Point> smooth_centroid(const Boundary& boundary, const Vector& hyperplane);

extern template Slice<Rational> slice_at(const Boundary&, const Vector&);
extern template Slice<Ball> slice_at(const Boundary&, const Vector&);

} // namespace capvol
