#pragma once

#include "capvol/deadline.hpp"
#include "measure/boundary.hpp"

namespace capvol {

/// Turns the triangles of a closed surface outward, so that each shell inside an odd number of others is a cavity,
/// and drops those without area. Every edge must have an even number of triangles.
Boundary oriented_outward(Boundary surface, const Deadline& deadline);

} // namespace capvol
