#include "search/examiner.hpp"
#include "search/slabs.hpp"

// What doubles can do for an examiner with more bits, at a hundredth of the cost.

namespace capvol {
namespace {

/// About the same center, with a multiple of the radii and just one measure's bound. That holds where the boxes
/// overlap.
Box<double> rough_box(const Box<BigFloat>& box, std::size_t measure, double factor) {
    const Directions<BigFloat>& directions = box.directions;
    const QuantileBound<BigFloat>& bound = box.quantiles[measure];
    Box<double> rough{{directions.axis, {}, {}}, QuantileBounds<double>(measure + 1)};
    for (std::size_t i = 0; i < directions.center.size(); ++i) {
        rough.directions.center.push_back(to_rational(directions.center[i]).to_double());
        rough.directions.radius.push_back(
            i == directions.axis ? 0
                                 : factor * std::max(to_rational(directions.radius[i]).to_double(), 4 * DBL_EPSILON));
        rough.quantiles[measure].gradient.push_back(in_doubles(bound.gradient[i]));
    }
    rough.quantiles[measure].offset =
        in_doubles(bound.moved(bound.offset, directions.center, widened(rough.directions.center)));
    rough.quantiles[measure].single = bound.single;
    return rough;
}

} // namespace

/// Second derivatives need no more bits. Doubles enclose them on a box that holds this one.
template <>
bool Examiner<BigFloat>::tighten_by_rough_curvature(std::size_t measure, Box<BigFloat>& box, Scratch& scratch) const {
    constexpr double largest_radius = 0x1p-10;
    constexpr double largest_doubt = 0.5;
    const Directions<BigFloat>& directions = box.directions;
    QuantileBound<BigFloat>& bound = box.quantiles[measure];
    const std::size_t d = directions.center.size();
    if (!in_doubles_ || !bound.single || std::ranges::max(directions.radius) > largest_radius)
        return false;
    Examiner<double>::Scratch rough_scratch;
    const auto hessian = in_doubles_->curvature(measure, rough_box(box, measure, 2), rough_scratch);
    if (!hessian || !std::ranges::all_of(*hessian, [](const auto& entry) { return entry.width() < largest_doubt; }))
        return false;

    const BigFloat radius = std::ranges::max(directions.radius);
    locate(measure, box, radius * radius / 16, scratch);
    const auto centroid = trees_[measure].centroids(slab_at_center(directions, bound), scratch);
    if (!centroid)
        return false;
    for (std::size_t i = 0; i < d; ++i) {
        Interval<BigFloat> change;
        for (std::size_t j = 0; j < d; ++j)
            change += Interval<BigFloat>(-directions.wide_radius(j), directions.wide_radius(j)) *
                      BigFloat((*hessian)[std::max(i, j) * d + std::min(i, j)].magnitude());
        if (i != directions.axis)
            bound.gradient[i] = intersection(bound.gradient[i], (*centroid)[i] + change / placements_[measure].size());
    }
    narrow_on_the_axis(directions, bound);
    return true;
}

template <>
bool Examiner<BigFloat>::tighten_by_symmetry(std::size_t measure, const Directions<BigFloat>& box,
                                             QuantileBound<BigFloat>& bound, Scratch& scratch) const {
    NearSymmetry::Scratch rough_scratch;
    const bool is_done = !symmetries_.empty() && symmetries_[measure] &&
                         symmetries_[measure]->tighten(box, bound, in_doubles_->tree(measure), rough_scratch);
    scratch.work += rough_scratch.work / cost_of_a_visit<BigFloat>();
    return is_done;
}

/// Symmetries bring large boxes to more bits, which the other measures do not need there.
template <>
bool Examiner<BigFloat>::tighten_cheaply(std::size_t measure, Box<BigFloat>& box, Scratch& scratch) const {
    constexpr double least_radius = 0x1p-16;
    if (symmetries_.empty() || placements_[measure].has_pivot())
        return false;
    if (tighten_by_symmetry(measure, box.directions, box.quantiles[measure], scratch))
        return std::ranges::max(box.directions.radius) >= symmetries_[measure]->least_useful_radius();
    Box<double> rough = rough_box(box, measure, 1);
    if (std::ranges::max(rough.directions.radius) < least_radius ||
        widened(rough.directions.center) != box.directions.center ||
        widened(rough.directions.radius) != box.directions.radius)
        return false;
    Examiner<double>::Scratch rough_scratch;
    in_doubles_->tighten_by_slabs(measure, rough, rough_scratch);
    scratch.work += rough_scratch.work / cost_of_a_visit<BigFloat>();
    box.quantiles[measure] = widened(rough.quantiles)[measure];
    return true;
}

} // namespace capvol
