#pragma once

#include "cap/cap_tree.hpp"

// In a log-concave measure, a slice whose cap has the share a has its centroid at depth a (1 - a) or more.
//
// Project along the borders of the cap and of a halfspace through the centroid. The image has a log-concave density f
// in the plane, with the centroid at 0. By Ball's theorem the star with the squared radius 2 int f(r x) r dr in each
// direction x is convex. Its sectors have the masses as their areas, and the slice becomes a chord with its middle at
// 0. So let that run from (0, -1) to (0, 1), and let the other chord from (-r, 0) to (p, 0) have the halfspace above
// it. That holds their triangle, of area T = (p + r) / 2, and some area E beyond. Below, the star is bounded by the
// triangle's sides and by a line y = s x - 1. Without E, the two sides of the slice then have areas A and B with
// 1 / A >= (1 / p + s) / 2 and 1 / B >= (1 / r - s) / 2, so A B / (A + B) <= T. That function grows no faster than A
// or B do, so a (1 - a) <= T + E. A triangle and its median show that this is sharp.

namespace capvol {

/// For a log-concave measure: no centroid of a slice whose cap has the share alpha is lower along `w` than this
/// quantile.
template <class Real>
Quantile<Real> floor_of_centroids(const CapTree<Real>& tree, const Short<Real>& w,
                                  typename CapTree<Real>::Scratch& scratch) {
    constexpr double tolerance = 0x1p-24;
    const Interval<Real> lowering = tree.alpha() * tree.alpha() * squared_norm(w);
    const auto cap = [&](const Real& t) {
        CapValue<Real> value = tree.at(w, t, scratch);
        value.excess += lowering;
        return value;
    };
    Interval<Real> bracket;
    for (std::size_t i = 0; i < w.size(); ++i)
        bracket += tree.bounding_box()[i] * w[i];
    return enclose_quantile<Real>(cap, bracket, bracket.middle(), tolerance);
}

/// It holds all those centroids.
template <class Real>
Short<Interval<Real>> box_of_centroids(const CapTree<Real>& tree) {
    typename CapTree<Real>::Scratch scratch;
    Short<Interval<Real>> box = tree.bounding_box();
    for (std::size_t i = 0; i < box.size(); ++i) {
        Short<Real> w(box.size(), Real(0));
        w[i] = 1;
        box[i].low = floor_of_centroids(tree, w, scratch).offset.low;
        w[i] = -1;
        box[i].high = -floor_of_centroids(tree, w, scratch).offset.low;
    }
    return box;
}

} // namespace capvol
