#pragma once

#include "capvol/depth.hpp"
#include "number/linear_algebra.hpp"

namespace capvol {

/// The space of the flats with given directions.
struct Quotient {
    /// Throws `BadInput` unless the directions are independent, of this length, and fewer than it.
    Quotient(const Matrix& directions, std::size_t dimension);

    /// The measure's image, in which the flats are points.
    Measure image_of(const Measure& measure, const Deadline& deadline) const;

    /// The first axes that complete the directions to a basis.
    std::vector<std::size_t> axes;
    /// Takes a point along the directions into the span of those axes.
    Matrix rows;
};

/// Throws `BadInput` unless the point has this many coordinates.
void require_point(const Point& point, std::size_t dimension);

} // namespace capvol
