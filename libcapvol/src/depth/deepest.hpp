#pragma once

#include "depth/point_depth.hpp"

namespace capvol {

struct Summit {
    Point point;
    std::shared_ptr<PointDepth> depth;
    /// At least the greatest depth.
    Rational bound;
};

/// As `deepest_point`.
Summit find_summit(const Measure& measure, const Rational& tolerance, const Deadline& deadline);

} // namespace capvol
