#pragma once

#include "peaks/overlaps.hpp"
#include "peaks/steering.hpp"
#include "search/examiner.hpp"

/// Cuts near a box of directions, where measures may have gaps.
///
/// Through each cut (u0, t0), a measure has a Lipschitz choice q(u) among its quantiles: the one nearest to a plane
/// through the cut. Its gradient is the slice's centroid, and where that is unknown or the slice is empty, it lies in
/// the convex hull of the support's points on the hyperplane. So t - q(u) is a function that vanishes only at that
/// measure's cuts, and a row of linear forms holds its derivatives. A measure that the hyperplanes miss has no row.
namespace capvol {

/// The rows over a box, as forms on the motions.
struct View {
    std::vector<Hull> rows;
    /// The measure of each row.
    Short<std::size_t> measures;
    /// Of the cuts in the box, if the rows are independent: only measures without a gap there lower it.
    int most_dimensions = 0;
    /// Their rows, where they have one, stand for those of their followers.
    std::vector<Difference> differences = {};
    /// Those rows may be wide in t too. The motion between two cuts is at most this many times as long there as in u.
    double tilt = 1;
};

/// A measure's quantiles at one direction, in the frame.
struct Level {
    Interval<double> offset;
    /// For choices only.
    Short<double> centroid;
    std::optional<Gap> gap;
};

class Terrain {
public:
    using Scratch = Examiner<double>::Scratch;

    /// Without an examiner of the frame, it builds one.
    Terrain(const std::vector<Measure>& measures, const Vector& alpha, Pivots pivots,
            std::shared_ptr<const Frame> frame, const Deadline& deadline,
            const std::shared_ptr<const Examiner<double>>& examiner = {});

    const std::shared_ptr<const Frame>& frame() const { return frame_; }
    const Examiner<double>& examiner() const { return *examiner_; }
    std::size_t dimension() const { return frame_->dimension(); }
    std::size_t measure_count() const { return supports_.size(); }
    const Support& support(std::size_t measure) const { return supports_[measure]; }
    /// That of all supports.
    std::size_t exact_work() const;
    /// Up to about 4,000, so that some dozen exact caps are cheap.
    bool has_few_facets() const { return exact_work() <= 4'000'000; }
    /// In true coordinates.
    std::optional<Point> pivot(std::size_t measure) const;

    /// A slab that holds all cuts over the wider box, whose bounds in the frame are `placed`.
    static Slab<double> slab_of_cuts(const Directions<double>& box, const QuantileBounds<double>& placed);

    /// The rows that hold in a slab over the box. `by_edges` prefers the slices' hulls to the bounds on centroids.
    View view(const Directions<double>& box, const QuantileBounds<double>& placed, const Slab<double>& slab,
              bool by_edges) const;
    /// In place of their rows, convex solids get those at the center. The result widens these to the rows over the box,
    /// but not over the wider one. That shows a slope, since they are continuous, but does not serve a station.
    std::vector<Blur> blur(View& view, const Box<double>& box, const Short<double>& shear) const;
    /// Narrows the gradients to those near the cuts of a slab, which is thinner than a vague measure's own. That shows
    /// a slope, but does not serve a station. Returns whether any became much sharper.
    bool focus_on_cuts(QuantileBounds<double>& placed, const Directions<double>& box, const Slab<double>& slab,
                       Scratch& scratch) const;
    /// Where measures share a part, this puts differences in place of their rows. Returns whether there was any.
    bool take_differences(View& view, std::size_t axis, const QuantileBounds<double>& placed, const Slab<double>& slab,
                          Scratch& scratch) const;
    /// Whether `by_edges` may help: a slice of several small parts has a thin hull, but a vague centroid.
    bool has_split_slices() const { return has_split_slices_; }

    /// As the examiner's, but where a measure has several shells its edges bound the gradient too. Threads may call it.
    bool is_emptied_by_slabs(Box<double>& box, Scratch& scratch) const;
    bool is_emptied_by_differences(const Box<double>& box, Scratch& scratch) const;
    const Overlaps& overlaps() const { return overlaps_; }
    /// Adds the overlaps of the measures that have the same slice at their quantile. It is for one thread.
    void look_for_overlaps(const Short<double>& u, double guess, Scratch& scratch);

    /// These use exact arithmetic where small slices blur the quantiles, so they are for one thread.
    Level level(std::size_t measure, const Short<double>& u, double guess, double tolerance, Scratch& scratch);
    void sharpen_offsets(Box<double>& box, Scratch& scratch);
    /// Tightens the bounds in all ways, and tells whether they show that the box has no cut.
    bool is_emptied(Box<double>& box, Scratch& scratch);
    bool is_in_gap(std::size_t measure, const Slab<double>& slab);
    /// The offset of a cut at the center, if all directions of the wider box have cuts that miss all measures.
    std::optional<double> offset_within_gaps(const Box<double>& box);

private:
    bool lowers_the_dimension(std::size_t measure, const QuantileBound<double>& placed, const Slab<double>& slab) const;
    bool narrow_by_edges(std::size_t measure, Box<double>& box, Scratch& scratch) const;
    Level rough_level(std::size_t measure, const Short<double>& u, double guess, double tolerance,
                      Scratch& scratch) const;
    Level sharpened(std::size_t measure, const Short<double>& u, Level level, double tolerance, Scratch& scratch);

    std::shared_ptr<const Frame> frame_;
    std::shared_ptr<const Examiner<double>> examiner_;
    std::vector<Placement<double>> placements_;
    Pivots pivots_;
    std::vector<Support> supports_;
    bool has_split_slices_ = false;
    Overlaps overlaps_;
};

} // namespace capvol
