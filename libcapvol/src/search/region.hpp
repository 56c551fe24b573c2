#pragma once

#include "search/box.hpp"

namespace capvol {

/// A box of directions in the frame, with bounds in doubles on the offsets of its cuts: each cut (u, t) there has
/// t in offset + <gradient, u - center>, for every one of the bounds.
class Region {
public:
    Region(Directions<double> directions, QuantileBounds<double> bounds)
        : directions_(std::move(directions)), bounds_(std::move(bounds)) {}
    Region(const Directions<BigFloat>& directions, const QuantileBounds<BigFloat>& bounds);

    const Directions<double>& directions() const { return directions_; }

    /// The sign that t - <u, point> has for all cuts of the region, or 0 if it may vary or vanish.
    int sign_at(const Short<Interval<double>>& point) const;

    /// Whether a direction in `u`, which is `on_unit_cube`, or unless `oriented` its opposite, may lie in the box.
    bool may_hold(const Short<Interval<double>>& u, bool oriented) const;

    /// Whether the quantiles of two measures and their gradients are known to be very near. For messages only.
    bool nearly_agree(std::size_t first, std::size_t second) const;

private:
    Directions<double> directions_;
    QuantileBounds<double> bounds_;
};

/// The intervals divided by the largest of their sizes, so that the direction lies on the surface of the unit cube.
template <class Real>
Short<Interval<double>> on_unit_cube(const Short<Interval<Real>>& u) {
    Interval<Real> size;
    for (const Interval<Real>& x : u)
        size = {std::max<Real>({size.low, x.low, -x.high}), std::max<Real>(size.high, x.magnitude())};
    Short<Interval<double>> result;
    for (const Interval<Real>& x : u)
        result.push_back(size.is_positive() ? in_doubles(intersection(x / size, {-1, 1})) : Interval<double>(-1, 1));
    return result;
}

} // namespace capvol
