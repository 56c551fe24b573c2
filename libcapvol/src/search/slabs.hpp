#pragma once

#include "cap/cap_tree.hpp"
#include "search/box.hpp"

namespace capvol {

/// How far the quantiles may stray from the plane through the middle of their bounds. For choices only.
template <class Real>
Real stray(const Directions<Real>& box, const QuantileBound<Real>& bound) {
    Real sum = 0;
    for (std::size_t i = 0; i < box.radius.size(); ++i)
        sum += box.radius[i] * bound.gradient[i].width();
    return sum / 2;
}

/// Bounds how far the quantiles move away from a slab's middle plane, between its center and its border.
template <class Real>
Real drift_from(const Slab<Real>& slab, const QuantileBound<Real>& bound) {
    Interval<Real> drift;
    for (std::size_t i = 0; i < slab.radius.size(); ++i)
        drift += Interval<Real>((bound.gradient[i] - slab.shear[i]).magnitude()) * slab.radius[i];
    return drift.high;
}

/// A slice's centroid lies on its hyperplane, so its other coordinates bound the one of the chart's axis.
template <class Real>
void narrow_on_the_axis(const Directions<Real>& box, QuantileBound<Real>& bound) {
    Interval<Real> rest = bound.offset;
    for (std::size_t i = 0; i < box.radius.size(); ++i) {
        const Interval<Real>& gradient = bound.gradient[i];
        if (i != box.axis) // the secant from the center and the gradient are two points of one interval
            rest += gradient * -box.center[i] + (gradient + -gradient) * box.wide_radius(i);
    }
    bound.gradient[box.axis] = intersection(bound.gradient[box.axis], rest * box.center[box.axis]);
}

/// A slab that holds all quantiles over the wider box.
template <class Real>
Slab<Real> slab_around(const Directions<Real>& box, const QuantileBound<Real>& bound) {
    Slab<Real> slab{box.center, bound.offset.middle(), {}, middle_of(bound.gradient), 0};
    for (std::size_t i = 0; i < box.radius.size(); ++i)
        slab.radius.push_back(box.wide_radius(i));
    slab.thickness = round_up<Real>((bound.offset - slab.t).magnitude() + drift_from(slab, bound));
    return slab;
}

/// The same by a convex solid's bending, where that is thinner.
inline Slab<double> thinnest_slab(const Box<double>& box, std::size_t measure) {
    const QuantileBound<double>& bound = box.quantiles[measure];
    Slab<double> slab = slab_around(box.directions, bound);
    if (const ConvexBound* convex = box.convex_bound(measure))
        if (Slab<double> bent =
                slab_around<double>(box.directions, {bound.offset + convex->bending.offset, convex->centroid});
            bent.thickness < slab.thickness)
            return bent;
    return slab;
}

/// A slab that holds the quantiles at the center.
template <class Real>
Slab<Real> slab_at_center(const Directions<Real>& box, const QuantileBound<Real>& bound) {
    return slab_around<Real>({box.axis, box.center, Short<Real>(box.center.size(), Real(0))}, bound);
}

} // namespace capvol
