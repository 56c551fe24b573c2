#pragma once

#include "depth/unit_cap.hpp"

namespace capvol {

/// Bounds on shares that come from vertices alone, where the shares are too alike for rounded numbers: in and beside a
/// gap of the support, and near zero. All is in unit coordinates. The cap must outlive this object.
class Supports {
public:
    explicit Supports(const UnitCap& cap) : cap_(&cap) {}

    /// No mass is below this offset.
    double lowest(const Short<double>& u);

    /// Notes the vertices below the hyperplane, if it lies in a new gap and `is_enough` accepts the share that they
    /// bound.
    void learn(const Plane& plane, const std::function<bool(const Rational&)>& is_enough);

    /// Of the sets that were noted, the one that ends lowest along `u`, if any. A halfspace that holds a set has at
    /// least its share, and so has any convex combination of such halfspaces.
    std::optional<std::size_t> lowest_set(const Short<double>& u) const;
    /// The halfspace up to this offset holds the set.
    double highest(std::size_t set, const Short<double>& u) const { return end_of(sets_[set], u); }

private:
    using Points = std::vector<Short<double>>;

    static double end_of(const Points& points, const Short<double>& u);
    const Points& all_points();

    const UnitCap* cap_;
    Points all_points_;
    std::vector<Points> sets_;
};

} // namespace capvol
