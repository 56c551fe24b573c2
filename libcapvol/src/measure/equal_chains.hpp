#pragma once

#include "capvol/deadline.hpp"
#include "measure/boundary.hpp"

namespace capvol {

/// Whether two boundaries without weights give each point the same winding number, however they are triangulated.
bool are_equal_chains(const Boundary& a, const Boundary& b, const Deadline& deadline);

} // namespace capvol
