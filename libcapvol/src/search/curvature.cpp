#include "search/examiner.hpp"
#include "search/exclusion.hpp"
#include "search/slabs.hpp"

// Bounds of third order, for measures whose quantiles are nearly equal, such as two nearly symmetric ones.

namespace capvol {
namespace {

/// How well the difference of two gradients is known, as a multiple of its size. For choices only.
double doubt_of_difference(const Directions<double>& box, const QuantileBound<double>& a,
                           const QuantileBound<double>& b) {
    double width = 0;
    double size = DBL_MIN;
    for (std::size_t i = 0; i < box.radius.size(); ++i) {
        if (i == box.axis)
            continue;
        width = std::max(width, a.gradient[i].width() + b.gradient[i].width());
        size = std::max(size, abs(a.gradient[i].middle() - b.gradient[i].middle()));
    }
    return width / size;
}

/// Whether the gradient is known better than a slab could bound it.
bool is_nearly_linear(const Directions<double>& box, const QuantileBound<double>& bound) {
    constexpr double rounding = 0x1p-30;
    const double radius = std::ranges::max(box.radius);
    return stray(box, bound) < radius * (radius + rounding);
}

Short<std::size_t> possibly_parallel(const Directions<double>& box, const QuantileBounds<double>& placed) {
    Short<std::size_t> found;
    for (const QuantileBound<double>& bound : placed) {
        const auto is_near = [&](const QuantileBound<double>& other) {
            return &other != &bound && doubt_of_difference(box, bound, other) > 0.25;
        };
        if (std::ranges::any_of(placed, is_near))
            found.push_back(&bound - placed.data());
    }
    return found;
}

} // namespace

template <>
std::optional<std::vector<Interval<double>>> Examiner<double>::curvature(std::size_t measure, const Box<double>& box,
                                                                         Scratch& scratch) const {
    const Directions<double>& directions = box.directions;
    const QuantileBound<double>& bound = box.quantiles[measure];
    if (placements_[measure].has_pivot())
        return std::vector<Interval<double>>(bound.gradient.size() * bound.gradient.size());
    const CapTree<double>& tree = trees_[measure];
    const auto slopes = tree.slopes(slab_around(directions, bound), scratch);
    auto hessian =
        slopes ? tree.hessian(directions.wide_ranges(), directions.axis, bound.gradient, scratch) : std::nullopt;
    if (hessian)
        for (Interval<double>& entry : *hessian)
            entry = entry / *slopes * placements_[measure].size();
    return hessian;
}

/// The quantile's second derivatives are those of the share for hyperplanes through the slice's centroid, over minus
/// its slope. They keep what cancels between the facets, which is nearly all in a nearly symmetric measure.
/// By Taylor's theorem, a secant from the center differs from the gradient there by half as much as other gradients do.
template <>
std::optional<Short<Interval<double>>> Examiner<double>::tighten_by_curvature(std::size_t measure, Box<double>& box,
                                                                              Scratch& scratch) const {
    const Directions<double>& directions = box.directions;
    const std::size_t d = directions.center.size();
    const CapTree<double>& tree = trees_[measure];
    QuantileBound<double>& bound = box.quantiles[measure];
    if (placements_[measure].has_pivot())
        return bound.gradient;
    const auto slopes = tree.slopes(slab_around(directions, bound), scratch);
    if (!slopes)
        return std::nullopt;
    // The slab holds the whole offset, so one evaluation and the slopes narrow it.
    const double middle = bound.offset.middle();
    const Interval<double> excess = tree.at(directions.center, middle, scratch).excess;
    bound.offset =
        intersection(bound.offset, Interval<double>(middle) - excess / (*slopes * squared_norm(directions.center)));
    narrow_on_the_axis(directions, bound);
    auto secants = tree.centroids(slab_at_center(directions, bound), scratch);
    const auto hessian =
        secants ? tree.hessian(directions.wide_ranges(), directions.axis, bound.gradient, scratch) : std::nullopt;
    if (!hessian)
        return std::nullopt;
    Short<Interval<double>> changes(d);
    bool is_all_rounding = true;
    for (std::size_t i = 0; i < d; ++i) {
        for (std::size_t j = 0; j < d; ++j)
            changes[i] += (*hessian)[std::max(i, j) * d + std::min(i, j)] / *slopes *
                          Interval<double>(-directions.radius[j], directions.radius[j]);
        is_all_rounding = is_all_rounding && changes[i].width() < (*secants)[i].width();
    }
    if (is_all_rounding)
        cap_of(measure, scratch).narrow_centroid(directions.center, bound.offset, *secants);
    for (std::size_t i = 0; i < d; ++i) {
        if (i != directions.axis)
            bound.gradient[i] = intersection(bound.gradient[i], (*secants)[i] + changes[i] * wider);
        (*secants)[i] = i != directions.axis ? intersection(bound.gradient[i], (*secants)[i] + changes[i] * 0.5)
                                             : bound.gradient[i];
    }
    return secants;
}

/// A round is worth another if it thins the slab much.
template <>
bool Examiner<double>::is_emptied_by_corners(Box<double>& box, Scratch& scratch) const {
    const Directions<double>& directions = box.directions;
    if (!suits_corners(directions))
        return false;
    QuantileBounds<double> placed = this->placed(box);
    for (std::size_t m = 0; m < placed.size(); ++m) {
        QuantileBound<double>& bound = box.quantiles[m];
        for (double before = DBL_MAX; !placements_[m].has_pivot() && stray(directions, bound) < before / 4;) {
            before = stray(directions, bound);
            locate(m, box, before / 8, scratch);
            const auto centroids = trees_[m].centroids_by_corners(thinnest_slab(box, m), scratch);
            if (!centroids)
                break;
            bound.narrow(*centroids);
        }
        if (differs_from_another(m, box, placed))
            return true;
    }
    return some_combination_is_nonzero(directions, placed);
}

/// An exclusion compares each direction with the center alone, so secants serve as its gradients.
template <>
bool Examiner<double>::is_emptied_by_hessians(Box<double>& box, Scratch& scratch) const {
    QuantileBounds<double> from_center = placed(box);
    for (std::size_t m = 0; m < from_center.size(); ++m) {
        const auto secants = box.quantiles[m].single ? tighten_by_curvature(m, box, scratch) : std::nullopt;
        if (!secants)
            continue;
        from_center[m] = placements_[m].bound(box.directions.center, {box.quantiles[m].offset, *secants});
        for (const QuantileBound<double>& other : from_center)
            if (two_quantiles_differ(box.directions, from_center[m], other))
                return true;
    }
    return some_combination_is_nonzero(box.directions, from_center);
}

/// The other measures need to be known no better than the difference of the alike ones.
template <>
bool Examiner<double>::is_emptied_by_the_others(Box<double>& box, QuantileBounds<double>& placed, double enough,
                                                Scratch& scratch) const {
    for (std::size_t m = 0; m < placed.size(); ++m) {
        if (std::ranges::find(box.alike, m) != box.alike.end())
            continue;
        const double doubt = doubt_of_difference(box.directions, placed[m], placed[box.alike[0]]);
        locate(m, box, stray(box.directions, box.quantiles[m]) * enough / std::min(doubt, 1.0), scratch);
        if (differs_from_another(m, box, placed))
            return true;
        if (doubt > enough)
            tighten(m, box, scratch);
        if (differs_from_another(m, box, placed))
            return true;
    }
    return false;
}

template <>
bool Examiner<double>::is_emptied_by_curvature(Box<double>& box, QuantileBounds<double>& placed,
                                               Scratch& scratch) const {
    const Directions<double>& directions = box.directions;
    if (std::ranges::max(directions.radius) > curvature_radius() || !all_single(placed))
        return false;
    if (box.alike.empty())
        box.alike = possibly_parallel(directions, placed);
    else if (is_emptied_by_the_others(box, placed, 1.0 / 16, scratch))
        return true;

    const Short<std::size_t> alike = box.alike;
    std::vector<Short<Interval<double>>> secants(placed.size());
    for (const std::size_t m : alike) {
        auto found = tighten_by_curvature(m, box, scratch);
        if (!found || !is_nearly_linear(directions, box.quantiles[m]))
            box.alike.clear();
        secants[m] = found ? std::move(*found) : box.quantiles[m].gradient;
        if (differs_from_another(m, box, placed))
            return true;
    }
    // An exclusion compares each direction with the center alone, so secants serve as its gradients.
    const auto is_excluded = [&] {
        QuantileBounds<double> from_center = placed;
        for (const std::size_t m : alike)
            from_center[m] = placements_[m].bound(directions.center, {box.quantiles[m].offset, secants[m]});
        return !alike.empty() && (two_quantiles_differ(directions, from_center[alike[0]], from_center[alike[1]]) ||
                                  some_combination_is_nonzero(directions, from_center));
    };
    if (is_excluded())
        return true;
    if (box.alike.empty())
        return false;

    double strays = 0;
    for (const std::size_t m : alike)
        strays += stray(directions, box.quantiles[m]);
    for (const std::size_t m : alike) {
        locate(m, box, strays / 4, scratch);
        if (differs_from_another(m, box, placed))
            return true;
    }
    const double doubt = doubt_of_difference(directions, placed[alike[0]], placed[alike[1]]);
    return (doubt < 0.125 && is_emptied_by_the_others(box, placed, doubt / 2, scratch)) || is_excluded();
}

} // namespace capvol
