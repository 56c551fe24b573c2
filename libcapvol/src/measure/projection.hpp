#pragma once

#include "capvol/measure.hpp"
#include "number/linear_algebra.hpp"

namespace capvol {

/// The image of a measure under the linear map with these independent rows, scaled to some positive mass. It is a
/// weighted chain without a `support()`, for the caps alone.
Measure projected(const Measure& measure, const Matrix& rows, const Deadline& deadline);

/// A point that the measure is symmetric about, if one is known.
std::optional<Point> known_center(const Measure& measure, const Deadline& deadline);

/// The lowest and the highest corner of the box around the points of some measures.
std::pair<Point, Point> bounding_box(const std::vector<Measure>& measures);

/// The points of the measure's facets that are not auxiliary, each once.
std::vector<Point> vertices_of(const Measure& measure);

} // namespace capvol
