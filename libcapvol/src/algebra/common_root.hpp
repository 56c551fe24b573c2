#pragma once

#include "algebra/algebraic_point.hpp"

namespace capvol {

/// What some homogeneous polynomials have in common as polynomials in their last variable, when the others are the
/// coordinates of a point.
struct CommonRoot {
    /// The point with one more coordinate, if they have exactly one common root.
    std::optional<AlgebraicPoint> point = {};
    /// If there is no point: whether they may have several common roots. If not, they have none.
    bool may_be_several = false;
};

/// The first polynomial must not vanish for all values of the last variable. It saves work if they are known to have a
/// complex common root.
CommonRoot common_root(const AlgebraicPoint& base, const Polynomials& polynomials, const Deadline& deadline,
                       bool has_one = false);

/// The point (m'(z), z m'(z)) for a root z of its minimal polynomial m. Further coordinates of a solution are short
/// at this scale.
AlgebraicPoint point_on_line(const RealAlgebraic& z);

} // namespace capvol
