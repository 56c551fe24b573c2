#pragma once

#include "cap/unit_measure.hpp"
#include "capvol/measure.hpp"
#include "number/ball_arithmetic.hpp"

#include <map>
#include <optional>

namespace capvol {

/// A measure in the frame: its points are center + size * z, for the points z of the unit measure.
struct PlacedMeasure {
    UnitMeasure unit;
    Vector center;
    Rational size;
    /// The point z that its cuts go through, if they are known to be just those hyperplanes.
    std::optional<Point> pivot = {};
};

/// Such points in true coordinates, by the index of the measure.
using Pivots = std::map<std::size_t, Point>;

/// The measures after one exact affine map, y = linear * x - origin, that gives their vertices about unit spread in
/// every direction. The search works here, so skewed, huge or distant input costs nothing extra.
struct Frame {
    Frame(const std::vector<Measure>& measures, const Vector& alpha, const Pivots& pivots = {});

    std::size_t dimension() const { return linear.size(); }

    /// A further measure, which has had no say in the map.
    PlacedMeasure place(const Measure& measure, const Rational& alpha) const;

    /// The point of a placed measure that a true point is.
    Point unit_point(const PlacedMeasure& measure, const Point& x) const;

    /// A true point in the frame.
    Short<Interval<double>> enclose(const Point& x) const;

    /// The normal in the frame, of a hyperplane with the normal `u`.
    Short<Interval<BigFloat>> normal_in_frame(const Balls& u) const;

    /// The hyperplane (u, t) of the frame in true coordinates, exactly.
    Vector hyperplane_in_input(const Short<double>& u, double t) const;

    /// The inverse of that map.
    Matrix on_hyperplanes() const;

    /// Lower triangular, with a positive diagonal.
    Matrix linear;
    Vector origin;
    /// The transposed inverse of `linear`, which takes normals into the frame.
    Matrix on_normals;
    std::vector<PlacedMeasure> measures;
};

} // namespace capvol
