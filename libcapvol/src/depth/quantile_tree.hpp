#pragma once

#include "depth/direction_boxes.hpp"
#include "depth/supports.hpp"

#include <deque>

namespace capvol {

/// Tells whether points have a depth of at least alpha. It keeps bounds on the quantiles over boxes of normals, so
/// that many points share the work. A bound is a row that is at least zero at (x, 1) for all such points.
class QuantileTree {
public:
    QuantileTree(const Measure& measure, Rational alpha);

    const UnitCap& cap() const { return *cap_; }
    const Rational& alpha() const { return alpha_; }

    /// Two for each axis of the unit cube.
    Matrix first_bounds() const;

    /// Nothing if `inner` is proved to be deep. Otherwise a bound that excludes `inner` or the point halfway to
    /// `outer`, mostly by nearly as much as any does. Two points that are a little apart spare the work on a near tie.
    std::optional<Vector> separate(const Point& inner, const Point& outer, const Deadline& deadline);

    /// The best bound with a true normal, to 2^-bits of its offset, and exactly if that is rational.
    Vector bound_along(const Vector& normal, long bits, const Deadline& deadline) const;

private:
    struct Node {
        DirectionCell box;
        /// At the center.
        Quantile<double> quantile;
        /// Each has a hyperplane for each corner. A point that is beyond all those of one has a share of at least alpha
        /// for each normal of the box.
        std::vector<std::vector<Plane>> ceilings;
        /// The height at the center from which one of them may hold.
        double lowest_ceiling;
        /// The second follows it. The first nodes are the roots, so 0 means none yet.
        std::size_t first_child = 0;
    };

    void add_node(DirectionCell box, double guess);
    std::size_t children_of(std::size_t node);
    Vector bound_of(const Node& node) const;
    std::optional<Vector> separate_exactly(const Point& point, const Deadline& deadline) const;

    std::shared_ptr<const UnitCap> cap_;
    Rational alpha_;
    Interval<double> level_;
    Supports supports_;
    std::deque<Node> nodes_;
};

} // namespace capvol
