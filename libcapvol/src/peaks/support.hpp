#pragma once

#include "cap/cap_tree.hpp"
#include "peaks/steering.hpp"
#include "search/box.hpp"

namespace capvol {

/// The quantiles of a direction in which the support has a gap with just the share alpha below it.
struct Gap {
    /// They enclose the least and the greatest one.
    Interval<double> low, high;
    /// The vertices that end the gap. For choices only.
    Short<double> low_vertex, high_vertex;
};

/// The forms in (u, t) that are positive at the hyperplanes in a gap. For choices only.
using GapWalls = std::vector<Short<double>>;

/// What the edges of a measure tell where its slices are too small for the cap's bounds. All is in the frame.
class Support {
public:
    Support(Measure measure, Rational alpha, const Frame& frame, const Deadline& deadline);

    const Measure& measure() const { return measure_; }
    const Rational& alpha() const { return alpha_; }
    /// Whether it has one constant density in a region, and is no image of another measure.
    bool is_uniform_region() const;
    bool may_have_gaps() const { return may_have_gaps_; }
    /// False only if each cut in the slab has the one quantile of its direction.
    bool may_meet_a_gap(const Slab<double>& slab) const;
    /// Each gap with the share alpha below it is one of these. Nothing if they are too many or not known.
    std::optional<std::vector<GapWalls>> possible_gaps() const;
    /// Of one exact cap, in the search's units.
    std::size_t exact_work() const;
    std::size_t edge_count() const { return edges_.size(); }

    /// Holds the support's points on the slab's hyperplanes.
    Hull slices(const Slab<double>& slab) const;
    /// True only if each of those hyperplanes has a slice of positive mass.
    bool is_crossed(const Slab<double>& slab) const;

    /// Where two pieces touch at a corner, the cuts between them have no slice. This is such a corner, in true
    /// coordinates, if it is near the slab and the hyperplanes through it are cuts over all the wider box.
    std::optional<Point> pinch(const Directions<double>& box, const Slab<double>& slab) const;

    /// The gap that the hyperplane is proved to lie in. This and `exact_cap` use exact arithmetic.
    std::optional<Gap> gap_at(const Short<double>& u, double t);

    /// For a uniform measure: the share of the shells whose middles are in the cap, and the ends of the gap that would
    /// part them from the others. Those may be in the wrong order. Where there is no slice, it is the cap's share.
    std::pair<Rational, Gap> nearest_gap(const Short<double>& u, double t) const;

    /// Its excess is the point 0 just if the cap has the share alpha, and otherwise sharp unless it underflows.
    CapValue<double> exact_cap(const Short<double>& u, double t) const;

private:
    std::optional<std::vector<std::size_t>> shells_with_the_share() const;
    std::optional<std::vector<std::size_t>> shells_of_gaps(const Boundary& region) const;
    bool is_in_cap(std::size_t vertex, std::size_t shells) const { return (shells >> shells_[vertex] & 1U) != 0; }
    GapWalls walls_of(std::size_t shells) const;
    Short<Interval<double>> levels(const Short<double>& u) const;
    Gap gap_between(const Short<Interval<double>>& levels, const std::vector<bool>& is_inside) const;
    bool confirm_ends(const Short<double>& u, Gap& gap) const;

    Measure measure_;
    Rational alpha_;
    const Frame& frame_;
    Deadline deadline_;
    std::vector<Block> vertices_;
    std::vector<std::pair<Index, Index>> edges_;
    bool may_have_gaps_ = false;
    /// The shell of each vertex. Only a uniform measure with several has their volumes, in some unit.
    std::vector<std::size_t> shells_;
    Vector shell_volumes_;
    /// For each possible gap, the bits of the shells in its cap.
    std::optional<std::vector<std::size_t>> gap_shells_;
    /// For the sets of vertices that no edge leaves: whether they have the share alpha.
    std::map<std::vector<bool>, bool> has_share_;
};

} // namespace capvol
