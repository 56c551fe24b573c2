#pragma once

#include "number/linear_algebra.hpp"
#include "number/real.hpp"

#include <functional>

namespace capvol {

/// True only if no vector makes all these forms positive, as for the walls of a gap between pieces that touch.
/// The forms only guide. `exact` gives each in other coordinates, which decide.
bool are_inseparable(const std::vector<Short<double>>& forms, const std::function<Vector(std::size_t)>& exact);

} // namespace capvol
