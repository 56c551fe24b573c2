#pragma once

#include "capvol/measure.hpp"

namespace capvol {

/// The part of a measure's support in the halfspace <u,x> <= t, exactly: polygons with their holes in the plane, and
/// one closed mesh of triangles in space. There is no piece if the part has no volume. Throws `BadInput` in other
/// dimensions.
CAPVOL_API std::vector<Piece> clipped_support(const Measure& measure, const Vector& u, const Rational& t);

} // namespace capvol
