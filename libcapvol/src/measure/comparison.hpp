#pragma once

#include "capvol/deadline.hpp"
#include "measure/measure_data.hpp"

#include <functional>
#include <optional>

/// Exact properties of the region inside a measure's boundary.
namespace capvol {

/// Under an affine map, which `is_reversing` if its determinant is negative.
Boundary image_of(const Boundary& region, const std::function<Point(const Point&)>& map, bool is_reversing);

/// The first and the last corner of any facet in lexicographic order. They depend on the region alone.
std::pair<Point, Point> extreme_points(const Boundary& region);

Point centroid_of(const Boundary& region, const Deadline& deadline);

bool is_same_region(const Boundary& a, const Boundary& b, const Deadline& deadline);

/// The map x -> ratio x + shift.
struct Scaling {
    Rational ratio;
    Vector shift;

    /// For a ratio other than 1.
    Point center() const { return scaled(shift, 1 / (1 - ratio)); }
};

/// One that takes `a` to a multiple of `b`, with a wanted ratio. Positive ones come first. Projections have none.
std::optional<Scaling> scaling_between(const MeasureData& a, const MeasureData& b,
                                       const std::function<bool(const Rational&)>& is_wanted, const Deadline& deadline);

/// The point that the measure is symmetric about, if there is one and the measure is no projection.
std::optional<Point> center_of_symmetry(const MeasureData& measure, const Deadline& deadline);

/// True only if no slab without mass has this share on one side. The measure must be no image of another.
bool has_surely_no_gap(const MeasureData& measure, const Rational& alpha, const Deadline& deadline);

/// True only if the point is inside the region. It may be false very near the boundary.
bool is_surely_inside(const Boundary& region, const Point& point, const Deadline& deadline);

} // namespace capvol
