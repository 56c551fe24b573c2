#include "peaks/separation.hpp"

#include "cap/deep_centroids.hpp"
#include "peaks/nearest_point.hpp"
#include "search/block.hpp"

// Points from some convex sets are always affinely independent if each split of the sets into two groups has a
// hyperplane between them.

namespace capvol {
namespace {

/// How low the gradients of a quantile reach along some vector.
struct Reach {
    double bound = DBL_MAX;
    /// A point that is about as low. For choices only.
    Short<double> point = {};
};

/// A convex set around the gradients of one measure's quantile, in the frame.
class GradientSet {
public:
    GradientSet(const PlacedMeasure& placed, const CapTree<double>& tree) : tree_(tree), placement_(placed) {
        if (placed.pivot) {
            add_corner(*placed.pivot);
        } else if (!placed.unit.is_log_concave) {
            for (const Index point : placed.unit.boundary.used_points())
                add_corner(scaled(placed.unit.boundary.grid_point(point), Rational(1).shifted(-placed.unit.bits)));
        }
    }

    Reach reach(const Short<double>& w, Examiner<double>::Scratch& scratch) const {
        Reach lowest;
        for (const Block& corner : corners_)
            if (const double value = value_of(corner, {w.begin(), w.end()}).low; value < lowest.bound)
                lowest = {value, middle_of(corner)};
        if (!corners_.empty())
            return lowest;
        const Quantile<double> unit = floor_of_centroids(tree_, w, scratch);
        return {placement_.offset(w, unit.offset).low,
                middle_of(in_frame({unit.centroid.begin(), unit.centroid.end()}))};
    }

private:
    void add_corner(const Vector& unit) { corners_.push_back(in_frame(enclosing(unit))); }

    Block in_frame(Block unit) const {
        for (std::size_t i = 0; i < unit.size(); ++i)
            unit[i] = placement_.coordinate(i, unit[i]);
        return unit;
    }

    const CapTree<double>& tree_;
    Placement<double> placement_;
    /// None if the set is a floating body.
    std::vector<Block> corners_;
};

/// The sets whose bits are in `upper` are the one group. Wolfe's algorithm runs on their differences from the others.
bool has_hyperplane_between(const std::vector<GradientSet>& sets, unsigned upper, std::size_t dimension,
                            const Deadline& deadline) {
    Examiner<double>::Scratch scratch;
    NearestPoint nearest(dimension);
    Short<double> w(dimension, 1.0);
    for (std::size_t step = 0; step < 8 * dimension + 32; ++step) {
        std::array<Reach, 2> groups;
        for (unsigned group = 0; group < 2; ++group) {
            std::ranges::transform(w, w.begin(), std::negate());
            for (std::size_t m = 0; m < sets.size(); ++m) {
                deadline.check();
                if ((upper >> m & 1U) == group)
                    groups[group] = std::ranges::min(groups[group], sets[m].reach(w, scratch), {}, &Reach::bound);
            }
        }
        if (groups[1].bound > -groups[0].bound)
            return true;
        std::ranges::transform(groups[1].point, groups[0].point, w.begin(), std::minus());
        const auto next = nearest.add(w) ? with_largest_one(nearest.point(), dimension) : std::nullopt;
        if (!next)
            return false;
        w = *next;
    }
    return false;
}

} // namespace

bool are_separated(const Frame& frame, const Examiner<double>& examiner, std::size_t count, const Deadline& deadline) {
    std::vector<GradientSet> sets;
    for (std::size_t m = 0; m < count; ++m)
        sets.emplace_back(frame.measures[m], examiner.tree(m));
    const unsigned splits = (1U << (count - 1)) - 1;
    for (unsigned upper = 1; upper <= splits; ++upper) {
        deadline.report("separating the measures: split " + std::to_string(upper) + " of " + std::to_string(splits));
        if (!has_hyperplane_between(sets, upper, frame.dimension(), deadline))
            return false;
    }
    return true;
}

} // namespace capvol
