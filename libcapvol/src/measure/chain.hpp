#pragma once

#include "measure/boundary.hpp"

#include <map>

namespace capvol {

/// Oriented simplices by the numbers of their corners: a multiplicity for each increasing list.
using Chain = std::map<Short<Index>, long>;

/// The corners may be in any order, which gives the orientation.
void add_simplex(Chain& chain, Short<Index> corners, long multiplicity);

Chain border_of(const Chain& chain);

/// The chain's points have the numbers `places` in the boundary.
void add_facets(Boundary& boundary, const Chain& chain, const std::vector<Index>& places);

} // namespace capvol
