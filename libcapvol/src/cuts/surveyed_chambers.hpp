#pragma once

#include "cuts/met_chambers.hpp"
#include "peaks/terrain.hpp"

namespace capvol {

/// The half-open chambers that hold the cuts in some boxes, and if `is_symmetric` their reverses. The boxes are
/// halved until each chamber is seen to have a cut or to have none. After a while, the rest stay in doubt.
ChamberList chambers_of_cuts(const std::vector<Directions<double>>& boxes, Terrain& terrain,
                             const Arrangement& arrangement, bool is_symmetric, const Deadline& deadline);

} // namespace capvol
