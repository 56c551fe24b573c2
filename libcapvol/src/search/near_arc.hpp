#pragma once

#include "number/taylor_model.hpp"
#include "search/box.hpp"

namespace capvol {

/// A curve of directions, on which the quantiles of d - 1 leading measures agree.
struct Course {
    std::size_t axis;
    /// The coordinate of u that is the curve's parameter.
    std::size_t free;
    /// The first is measure 0. The difference of each other one with it fixes one dependent coordinate, in this order.
    Short<std::size_t> leaders;
    Short<std::size_t> dependent;

    bool operator==(const Course&) const = default;
};

/// A polynomial arc near such a curve, and proved enclosures of all quantiles along it.
struct NearArc {
    /// The free coordinate is middle + radius z.
    Rational middle;
    Rational radius;
    /// In the frame.
    TaylorModels u;
    /// For each measure, its quantile at u less that of measure 0. If these seem to vanish, nothing is proved and there
    /// are none.
    TaylorModels differences;
    /// About how far they are off.
    BigFloat error;
    long bits;
};

/// Where an arc is wanted.
struct ArcRequest {
    const Course& course;
    /// A direction near the curve, with the free coordinate of the arc's middle.
    Short<BigFloat> u;
    /// About the quantiles there, in the frame.
    double t;
    /// The arc is no longer. It is a power of two.
    BigFloat radius;
};

/// Finds arcs as power series, with as many bits and terms as it takes to see the differences of the quantiles.
class ArcFinder {
public:
    /// Differences that `most_bits` do not show are taken to vanish.
    ArcFinder(const Frame& frame, long most_bits) : frame_(frame), most_bits_(most_bits) {}

    std::optional<NearArc> find(const ArcRequest& request);

    /// Whether the differences are very small at the curve's point, and neither vanish nor have a zero nearby.
    bool seems_nearly_a_cut(const ArcRequest& request);

    /// As for `Effort::work`, since the last call.
    std::size_t take_work() { return std::exchange(work_, 0); }

private:
    const Frame& frame_;
    long most_bits_;
    long bits_ = 128;
    std::size_t work_ = 0;
};

} // namespace capvol
