#pragma once

#include "depth/basin.hpp"
#include "depth/cell_minima.hpp"

namespace capvol {

/// Halfspaces of a pencil among which the least share is. They point to the pencil.
struct Minima {
    std::vector<Basin> basins;
    std::vector<Attained> attained;
    /// With a level: a unit normal whose share is proved to be below it. Then there is nothing else.
    std::optional<Short<double>> below_level = {};
};

/// With a level, only the shares below it count. Throws `Undecided`, with the bounds that were proved.
Minima find_minima(const Pencil& pencil, const std::optional<Rational>& level, const Deadline& deadline);

/// The limits on work that a time limit lifts: of the nodes and facets visited, and of the algebra's `Budget`.
constexpr double most_depth_work = 1e9;
constexpr double most_depth_algebra = 8e8;

inline double algebra_allowance(const Deadline& deadline) {
    return deadline.has_time_limit() ? HUGE_VAL : most_depth_algebra;
}

} // namespace capvol
