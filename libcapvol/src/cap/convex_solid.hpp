#pragma once

#include "cap/cap_tree.hpp"

// The quantile q(u) of a convex solid in R^n, or of its image, has second derivatives along v between -B / a and
// B / (1 - a). Here a is the share, B = 7/4 (n + 2) Var <v,x> / W, and W is the range of <u,x>.
//
// Take s = <u,x> and y = <v,x> from the slice's centroid, and let f be the density of s at 0.
// 1. In Ball's convex star (see deep_centroids.hpp) the slice is a chord from y = -r to r, with r^2 = f E(|y| | s = 0).
//    As the slice turns about its centroid, the share has the second derivative -f q''. The star's sectors have the
//    same masses, so that is r^2 L', where L(s) is the length of the parallel chords. If L' > 0, the tangents at the
//    chord's ends close a triangle of area 2 r^2 / L' around the cap. So L' <= 2 r^2 / a, and likewise -L' <= 2 r^2 /
//    (1 - a).
// 2. On the slice y has a density that falls on one side of 0. If that side has the share p, and m = E|y| / 2, then
//    Var y >= m^2 (4 / (3 p) + 1 / (1 - p)) >= 32/7 m^2. So r^4 <= 7/8 f^2 Var(y | s = 0).
// 3. The solid holds the cones over the slice with apexes at both ends of the range. A copy of the slice at the scale l
//    has l^(n + 1) times its second moment. So Var y >= f Var(y | s = 0) W / (n + 2).
// That is for a smooth solid. The bounds say that q plus or minus a quadratic is convex or concave, which holds in the
// limit too, and makes the gradient continuous. A triangle comes within 6/7 of them.

namespace capvol {

/// The rows of a symmetric matrix.
using QuadraticForm = std::vector<Short<double>>;

/// How a quantile leaves its tangent plane at the center of a box of directions.
struct Bending {
    /// Holds the quantile less the tangent plane.
    Interval<double> offset;
    /// The gradient changes by a point of this box, plus one whose square along each v is at most `ellipsoid` of v,
    /// times `scale`.
    Short<Interval<double>> drift;
    QuadraticForm ellipsoid;
    double scale;
};

/// The time that `ConvexSolid` takes for a box doubles with each dimension.
constexpr std::size_t most_convex_dimensions = 8;

/// Bounds of second order that need no evaluation. They lose no more on a large box than on a small one.
class ConvexSolid {
public:
    /// For a log-concave measure.
    explicit ConvexSolid(const CapTree<double>& tree);

    /// There is none if the box is too large. On a box that is c times smaller, the gradient's change is c times
    /// smaller and the offset c^2 times.
    std::optional<Bending> bending(const Short<double>& center, const Short<double>& radius) const;

private:
    Short<Interval<double>> longest_chord(const Short<double>& u) const;

    std::vector<Short<Interval<double>>> covariance_;
    /// Some of the vertices, one after the other.
    std::vector<double> points_;
    Interval<double> alpha_;
    std::size_t source_dimension_;
};

} // namespace capvol
