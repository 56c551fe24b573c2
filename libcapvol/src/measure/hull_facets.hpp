#pragma once

#include "capvol/deadline.hpp"
#include "measure/boundary.hpp"

namespace capvol {

/// Simplices that tile the boundary of a full-dimensional convex hull, as indices of points. They are not oriented,
/// and may have corners that are no vertices of the hull.
using HullFacets = std::vector<std::vector<Index>>;

/// For dimensions 1 to 3.
HullFacets low_dimensional_hull(const Boundary& points);

/// For dimension 4 and more. `basis` lists d+1 affinely independent points.
HullFacets high_dimensional_hull(const Boundary& points, const std::vector<std::size_t>& basis,
                                 const Deadline& deadline);

} // namespace capvol
