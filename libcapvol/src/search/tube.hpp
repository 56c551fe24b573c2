#pragma once

#include "search/examiner.hpp"
#include "search/near_arc.hpp"

namespace capvol {

/// A box in doubles, in which the leaders' quantiles agree at most once for each value of the free coordinate.
class Tube {
public:
    /// It is several times as large as `box`. Nothing unless a regular curve of some leaders passes near that.
    static std::optional<Tube> around(const Directions<BigFloat>& box, const Examiner<double>& examiner,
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
    Tube(Directions<double> box, QuantileBounds<double> bounds, Course course, Contraction<double> contraction)
        : box_(std::move(box)), bounds_(std::move(bounds)), course_(std::move(course)),
          contraction_(std::move(contraction)) {}

    static std::optional<Tube> from_bounds(const Directions<double>& box, QuantileBounds<double> bounds);

    /// Estimates the curve's direction with this free coordinate.
    Short<double> direction_at(double free) const;
    double quantile_at(std::size_t measure, const Short<double>& u) const;

    Directions<double> box_;
    /// In the frame.
    QuantileBounds<double> bounds_;
    Course course_;
    /// That of the leaders.
    Contraction<double> contraction_;
};

} // namespace capvol
