#pragma once

#include "search/examiner.hpp"
#include "search/near_arc.hpp"

namespace capvol {

/// A searched box, and about how far each quantile at its center is above the first. Doubles may not find that.
struct GuidedBox {
    Directions<BigFloat> directions;
    Short<double> differences;
};

template <class Real>
GuidedBox guide_to(const Directions<Real>& directions, const QuantileBounds<Real>& placed) {
    GuidedBox box{widened(directions), {}};
    for (const QuantileBound<Real>& bound : placed)
        box.differences.push_back(in_doubles(bound.offset - placed[0].offset).middle());
    return box;
}

/// A box in doubles, in which the leaders' quantiles agree at most once for each value of the free coordinate.
class Tube {
public:
    /// It is several times as large as `box`. Nothing unless a regular curve of some leaders passes near that.
    static std::optional<Tube> around(const GuidedBox& box, const Examiner<double>& examiner,
                                      Examiner<double>::Scratch& scratch);

    const Course& course() const { return course_; }

    /// For an arc whose middle has this free coordinate.
    ArcRequest request_at(const BigFloat& free, BigFloat radius) const;

    /// Whether the arc is in the tube for all these z.
    bool holds(const NearArc& arc, const Ball& z) const;

    /// For a part of an arc that it holds: how far a cut of the tube can be from it, in each dependent coordinate.
    BigFloat distance_of_cuts(const NearArc& arc, const Ball& z) const;

    /// Holds the change of a measure's difference, over such a distance.
    Ball change_of(std::size_t measure, const BigFloat& distance) const;

private:
    Tube(GuidedBox guide, Directions<double> box, QuantileBounds<double> bounds)
        : guide_(std::move(guide)), box_(std::move(box)), bounds_(std::move(bounds)) {}

    /// False unless there is a regular one near the searched box.
    bool finds_a_course();
    /// Estimates the way from that box's center to the curve, with this step in the free coordinate.
    Short<double> way_to_the_curve(double step) const;

    GuidedBox guide_;
    Directions<double> box_;
    /// In the frame.
    QuantileBounds<double> bounds_;
    Course course_{};
    /// That of the leaders.
    Contraction<double> contraction_{};
};

} // namespace capvol
