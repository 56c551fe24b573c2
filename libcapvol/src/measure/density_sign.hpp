#pragma once

#include "capvol/deadline.hpp"
#include "capvol/polynomial.hpp"
#include "measure/boundary.hpp"

#include <optional>

/// The sign of a polynomial on the region inside a boundary that has no inner walls.
namespace capvol {

/// A point of the region at which `density` is negative, if there is one. Throws `Undecided` if the algebra is too
/// large.
std::optional<Point> negative_point(const Polynomial& density, const Boundary& region, const Deadline& deadline);

/// For a density that is not negative: false only if its zeros inside the region have a dimension below d - 1.
bool may_vanish_on_a_hypersurface(const Polynomial& density, const Boundary& region);

} // namespace capvol
