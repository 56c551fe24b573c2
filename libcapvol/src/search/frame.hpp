#pragma once

#include "cap/unit_measure.hpp"
#include "capvol/measure.hpp"
#include "number/ball_arithmetic.hpp"

namespace capvol {

/// A measure in the frame: its points are center + size * z, for the points z of the unit measure.
struct PlacedMeasure {
    UnitMeasure unit;
    Vector center;
    Rational size;
};

/// The measures after one exact affine map, y = linear * x - origin, that gives their vertices about unit spread in
/// every direction. The search works here, so skewed, huge or distant input costs nothing extra.
struct Frame {
    Frame(const std::vector<Measure>& measures, const Vector& alpha);

    std::size_t dimension() const { return linear.size(); }

    /// A true point in the frame.
    Short<Interval<double>> enclose(const Point& x) const;

    /// The normal in the frame, of a hyperplane with the normal `u`.
    Short<Interval<BigFloat>> normal_in_frame(const Balls& u) const;

    /// Lower triangular, with a positive diagonal.
    Matrix linear;
    Vector origin;
    /// The transposed inverse of `linear`, which takes normals into the frame.
    Matrix on_normals;
    std::vector<PlacedMeasure> measures;
};

} // namespace capvol
