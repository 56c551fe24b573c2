#pragma once

#include "depth/unit_cap.hpp"

namespace capvol {

/// Bounds on a quantile that come from vertices alone, where the shares near it are too alike for rounded numbers:
/// in a gap that has just the share alpha below it, and at a tiny alpha. All is in unit coordinates.
class Supports {
public:
    Supports(std::shared_ptr<const UnitCap> cap, Rational alpha) : cap_(std::move(cap)), alpha_(std::move(alpha)) {}

    /// No mass is below this offset.
    double lowest(const Short<double>& u);

    /// Notes the vertices below the hyperplane, if it lies in a gap and they bound a share of at least alpha.
    void learn(const Plane& plane);

    /// Of the sets that were noted, the one that ends lowest along `u`, if any. A halfspace that holds a set has a
    /// share of at least alpha, and so has any convex combination of such halfspaces.
    std::optional<std::size_t> lowest_set(const Short<double>& u) const;
    /// The halfspace up to this offset holds the set.
    double highest(std::size_t set, const Short<double>& u) const { return end_of(sets_[set], u); }

private:
    using Points = std::vector<Short<double>>;

    static double end_of(const Points& points, const Short<double>& u);
    const Points& all_points();

    std::shared_ptr<const UnitCap> cap_;
    Rational alpha_;
    Points all_points_;
    std::vector<Points> sets_;
};

} // namespace capvol
