#pragma once

#include "measure/boundary.hpp"
#include "number/cone.hpp"

namespace capvol {

struct Hyperplane {
    Vector normal;
    Rational offset;

    static Hyperplane through(const Simplex& simplex);
    Rational operator()(VectorView point) const { return dot(normal, point) - offset; }
    Vector at(const Simplex& simplex) const;
};

/// A convex set of dimension d-2 in a facet's hyperplane, across which the winding numbers beside it may change.
struct Wall {
    /// It meets the facet's hyperplane in the span of the wall.
    Hyperplane plane;
    /// The wall is the convex hull of these points.
    std::vector<Point> extent;

    bool reaches(const Hyperplane& divider, int side) const;
};

/// Whether `simplex` has a point on `plane`.
bool touches(const Simplex& simplex, const Hyperplane& plane);

/// The walls that the facets `others` draw across the inside of `facet`.
std::vector<Wall> walls_across(const Boundary& chain, Index facet, std::span<const Index> others);

/// A facet as the cone of its barycentric coordinates. Its walls have the labels below `dimension`.
Cone whole_facet(std::size_t dimension);

} // namespace capvol
