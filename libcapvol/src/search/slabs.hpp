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

/// A slab that holds all quantiles over the wider box.
template <class Real>
Slab<Real> slab_around(const Directions<Real>& box, const QuantileBound<Real>& bound) {
    Slab<Real> slab{box.center, bound.offset.middle(), {}, {}, 0};
    Interval<Real> thickness = (bound.offset - slab.t).magnitude();
    for (std::size_t i = 0; i < box.radius.size(); ++i) {
        slab.radius.push_back(box.wide_radius(i));
        slab.shear.push_back(bound.gradient[i].middle());
        thickness += Interval<Real>((bound.gradient[i] - slab.shear[i]).magnitude()) * slab.radius[i];
    }
    slab.thickness = thickness.high;
    return slab;
}

} // namespace capvol
