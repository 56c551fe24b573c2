#pragma once

#include "search/isolated_cut.hpp"

namespace capvol {

struct SearchOptions {
    /// Whether to search both charts of each axis. If not, cuts are counted up to their orientation.
    bool oriented = true;
    /// The precision is not raised beyond this.
    long most_bits = 256;
    /// 0 for one per core.
    unsigned threads = 0;
    Deadline deadline = {};
};

/// Why boxes remain.
enum class Obstacle { none, time, work, too_many_boxes, precision };

struct SearchResult {
    /// All different.
    std::vector<IsolatedCut> cuts;
    /// Any other cut has its direction in one of these boxes, in the coordinates of the frame.
    std::vector<Directions<BigFloat>> remaining;
    Obstacle obstacle = Obstacle::none;
    std::size_t boxes_examined = 0;
};

/// Subdivides the directions until each box is proved to hold no cut or one, first in doubles and then with more
/// bits. Unless the deadline ends it, the result does not depend on the number of threads.
SearchResult search(const std::shared_ptr<const Frame>& frame, const SearchOptions& options);

} // namespace capvol
