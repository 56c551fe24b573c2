#pragma once

#include "number/ball_arithmetic.hpp"
#include "number/budget.hpp"
#include "number/polynomial_tools.hpp"

#include <functional>

namespace capvol {

/// The crossings of two curves without a common factor in the convex hull of `corners`, which have w > 0 and span the
/// plane. A crossing may be left out if `is_wanted` is false for balls around it. There is a result only if a short
/// subdivision shows that the others are rational, which is far cheaper than a resultant.
std::optional<Matrix> rational_crossings(const Polynomial& f, const Polynomial& g, const Matrix& corners,
                                         const std::function<bool(const Balls&)>& is_wanted, Budget& budget);

} // namespace capvol
