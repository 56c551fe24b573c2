#pragma once

#include "measure/boundary.hpp"

namespace capvol {

/// A measure as the enclosures see it: inside the cube [-1,1]^d, with mass 1, and with the share that is wanted.
struct UnitMeasure {
    /// A point's unit coordinates are its grid coordinates times 2^-bits.
    Boundary boundary;
    long bits;
    /// In grid coordinates.
    Rational volume;
    Rational alpha;
    bool is_log_concave = false;
};

} // namespace capvol
