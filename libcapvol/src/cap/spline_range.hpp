#pragma once

#include "number/interval.hpp"

#include <optional>
#include <span>

namespace capvol {

/// Encloses the divided difference of max(x, 0)^d at d + 1 or more heights, which should be about in order. There is
/// no result if d + 2 of them may be zero.
std::optional<Interval<double>> divided_difference(std::span<const Interval<double>> heights, std::size_t d);

} // namespace capvol
