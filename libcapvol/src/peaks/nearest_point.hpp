#pragma once

#include "number/real.hpp"

#include <optional>
#include <vector>

namespace capvol {

/// Wolfe's algorithm for the point of a convex set that is nearest to zero. It only guides.
class NearestPoint {
public:
    explicit NearestPoint(std::size_t size) : point_(size, 0.0) {}

    /// It is zero at first.
    const Short<double>& point() const { return point_; }
    /// The few points of the set that it is a mean of.
    const std::vector<Short<double>>& corners() const { return corners_; }

    /// Moves on with a point of the set that has a low product with `point()`. False if the set seems to hold zero.
    bool add(Short<double> lowest);

private:
    bool move_to_nearest();

    Short<double> point_;
    /// That is the mean of these, with the weights.
    std::vector<Short<double>> corners_;
    Short<double> weights_;
};

/// The positive multiple in which the largest of the first `count` coordinates has the size 1, unless they are tiny.
std::optional<Short<double>> with_largest_one(Short<double> x, std::size_t count);

} // namespace capvol
