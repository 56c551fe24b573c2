#pragma once

#include "cuts/cells.hpp"
#include "peaks/box_tree.hpp"
#include "peaks/terrain.hpp"

namespace capvol {

/// The half-open chambers that hold the cuts in the tree's leaves, and if `is_symmetric` their reverses. The leaves are
/// halved until each chamber is seen to have a cut or to have none. Those still in doubt after a while are included.
std::set<Signs> chambers_of_cuts(const BoxTree& tree, Terrain& terrain, const Arrangement& arrangement,
                                 bool is_symmetric, const Deadline& deadline);

} // namespace capvol
