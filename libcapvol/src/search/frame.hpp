#pragma once

#include "cap/unit_measure.hpp"
#include "capvol/measure.hpp"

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

    /// Lower triangular, with a positive diagonal.
    Matrix linear;
    Vector origin;
    std::vector<PlacedMeasure> measures;
};

} // namespace capvol
