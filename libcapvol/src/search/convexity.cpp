#include "search/examiner.hpp"
#include "search/exclusion.hpp"
#include "search/slabs.hpp"

namespace capvol {

template <>
std::optional<ConvexBound> Examiner<double>::tighten_by_convexity(std::size_t measure, Box<double>& box,
                                                                  Scratch& scratch) const {
    const Directions<double>& directions = box.directions;
    QuantileBound<double>& bound = box.quantiles[measure];
    scratch.work += 8 * directions.center.size() * directions.center.size();
    std::optional<Bending> bending =
        solids_[measure]->bending(directions.center, slab_around(directions, bound).radius);
    if (!bending)
        return std::nullopt;
    locate(measure, box, std::ranges::max(directions.radius) / 1024, scratch);
    const auto centroid = trees_[measure].centroids(slab_at_center(directions, bound), scratch);
    if (!centroid)
        return std::nullopt;
    for (std::size_t i = 0; i < centroid->size(); ++i) {
        const double root = round_up(std::sqrt(round_up(bending->ellipsoid[i][i] * bending->scale)));
        bound.gradient[i] =
            intersection(bound.gradient[i], (*centroid)[i] + bending->drift[i] + Interval<double>(-root, root));
    }
    return ConvexBound{*centroid, std::move(*bending)};
}

/// An exclusion compares each direction with the center alone. So a tangent plane, widened by the bending, serves as a
/// quantile's bounds.
template <>
bool Examiner<double>::is_emptied_by_convexity(Box<double>& box, Scratch& scratch) const {
    constexpr double largest_radius = 0.25;
    constexpr double least_radius = 0x1p-8; // below that, the other bounds are as sharp
    const Directions<double>& directions = box.directions;
    const double radius = std::ranges::max(directions.radius);
    if (solids_.empty() || !box.convex.empty() || radius > largest_radius || radius < least_radius)
        return false;
    box.convex.resize(solids_.size());
    QuantileBounds<double> planes = placed(box);
    for (std::size_t m = 0; m < solids_.size(); ++m) {
        if (!solids_[m] || !(box.convex[m] = tighten_by_convexity(m, box, scratch)))
            continue;
        const Interval<double> offset = box.quantiles[m].offset + box.convex[m]->bending.offset / (wider * wider);
        planes[m] = placements_[m].bound(directions.center, {offset, box.convex[m]->centroid});
        if (std::ranges::any_of(planes,
                                [&](const auto& other) { return two_quantiles_differ(directions, planes[m], other); }))
            return true;
    }
    return some_combination_is_nonzero(directions, planes);
}

} // namespace capvol
