#pragma once

#include "capvol/deadline.hpp"
#include "measure/boundary.hpp"

namespace capvol {

/// For a boundary without weights: one with the same points and winding numbers, whose facets use just the region's own
/// corners. Where a face is not convex, they may overlap with opposite signs.
Boundary coarsened(const Boundary& region, const Deadline& deadline);

/// Whether the winding numbers of such boundaries, each times its factor, add up to zero everywhere. It is false also
/// if the factors have no ratio in small integers.
bool chains_cancel(const std::vector<const Boundary*>& regions, const Vector& factors, const Deadline& deadline);

/// Whether two such boundaries give each point the same winding number, however they are triangulated.
bool are_equal_chains(const Boundary& a, const Boundary& b, const Deadline& deadline);

} // namespace capvol
