#pragma once

#include "cap/cap_tree.hpp"
#include "search/box.hpp"

namespace capvol {

/// What the tangent planes of the quantiles at a box's center show.
enum class Tangents {
    /// They may agree in the box, or there are none.
    unclear,
    /// They do not agree, but the quantiles may bend too much.
    apart,
    /// It is proved that the box has no cut.
    excluded,
};

/// Proves on which side of a plane near its tangent each quantile stays, from the corners of the box. That loses far
/// less than an enclosure of the gradient. The box gets narrower offsets and new estimates of the bends.
Tangents compare_tangents(Box<double>& box, const std::vector<CapTree<double>>& trees,
                          const std::vector<Placement<double>>& placements, CapTree<double>::Scratch& scratch);

} // namespace capvol
