#pragma once

#include "algebra/algebraic_point.hpp"
#include "number/budget.hpp"

/// Curves in the plane, as homogeneous polynomials in (w, x, y), looked at where w = 1.
namespace capvol {

/// The coordinates were in special position. The caller tries others.
struct SpecialPosition {};

/// Runs `solve(attempt)` until its coordinates are in general position.
void in_general_position(const std::function<void(unsigned attempt)>& solve);

struct Rectangle {
    RootInterval x;
    RootInterval y;
};

/// The polynomial in y that `p` is at a rational x.
Univariate at_abscissa(const Polynomial& p, const Rational& x);

/// The resultant in y, as a polynomial in x. The first polynomial must have a term in y alone.
Univariate resultant_in_y(const Polynomial& f, const Polynomial& g, const Deadline& deadline);

/// The real points in `window` of two curves without a common factor. A point is left out if `is_wanted` is false
/// for narrow balls around its (w, x, y). Throws `SpecialPosition` if a wanted point shares its x with another, or
/// if `f` lacks a term in x alone or in y alone. Each point has w > 0, and x as its generator.
std::vector<AlgebraicPoint> crossings(const Polynomial& f, const Polynomial& g, const Rectangle& window,
                                      const std::function<bool(const Balls&)>& is_wanted, const Deadline& deadline);

/// The points (base, z) at which a homogeneous polynomial vanishes, for all real z. They must be finitely many.
/// Each has a new generator. Some for which `is_wanted` is false on balls around them are left out.
std::vector<AlgebraicPoint> extensions(const AlgebraicPoint& base, const Polynomial& p,
                                       const std::function<bool(const Balls&)>& is_wanted, Budget& budget);

} // namespace capvol
