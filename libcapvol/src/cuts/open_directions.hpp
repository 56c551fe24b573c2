#pragma once

#include "capvol/cuts.hpp"
#include "search/region.hpp"

namespace capvol {

/// A few boxes, in the coordinates of the input, that cover the directions of the regions.
std::vector<DirectionBox> covering_boxes(const std::vector<Region>& regions, const Frame& frame);

} // namespace capvol
