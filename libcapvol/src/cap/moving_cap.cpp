#include "cap/moving_cap.hpp"

#include "number/powers.hpp"

#include <algorithm>

// A facet with n corners adds its weight times the divided difference of x_+^n at their heights. The formula leaves out
// the part of the near ones, which is their own divided difference of x_+^n / prod (x - h_j), over the far heights h_j.
// If the near ones have a size of at most e and the far ones of at least 2 e, Leibniz's rule bounds that part by
//
//     4^n e prod e / (|h_j| - e).

namespace capvol {
namespace {

TaylorModel constant(const Rational& x) { return TaylorModel(to_ball(x)); }

Ball in_grid(const UnitMeasure& measure) { return to_ball(Rational(1).shifted(measure.bits)); }

/// In grid coordinates.
TaylorModels heights_over(const UnitMeasure& measure, const MovingPlane& plane) {
    TaylorModels heights(measure.boundary.point_count(), plane.t * in_grid(measure));
    for (std::size_t point = 0; point < heights.size(); ++point)
        for (std::size_t i = 0; i < plane.u.size(); ++i)
            heights[point] += plane.u[i] * -to_ball(measure.boundary.grid_point(point)[i]);
    return heights;
}

Balls ranges_of(const TaylorModels& models, double radius) {
    Balls ranges;
    ranges.reserve(models.size());
    for (const TaylorModel& model : models)
        ranges.push_back(model.range(radius));
    return ranges;
}

Balls heights_at_zero(const UnitMeasure& measure, MovingPlane plane) {
    for (TaylorModel& x : plane.u)
        x = x.approximation(1);
    plane.t = plane.t.approximation(1);
    return ranges_of(heights_over(measure, plane), 0);
}

/// The divided difference of x_+^n at n heights, which are taken to have these signs. Where two of them nearly vanish
/// together, each entry of its table is still nearly analytic. The ratios of Varsi's recurrence are not.
TaylorModel positive_part(const TaylorModels& positive, const TaylorModels& others) {
    const std::size_t n = positive.size() + others.size();
    TaylorModels complete(n + 1);
    complete[0] = constant(1);
    TaylorModels row(others.size() + 1);
    for (std::size_t i = 0; i < positive.size(); ++i) {
        extend_complete_sums(complete, positive[i]);
        row[0] = std::move(complete.back());
        complete.pop_back();
        for (std::size_t j = 0; j < others.size(); ++j)
            row[j + 1] = (row[j] - row[j + 1]) / (positive[i] - others[j]);
    }
    return row.back();
}

Ball unbounded() {
    Ball all;
    arb_zero_pm_inf(all.get());
    return all;
}

} // namespace

MovingCap::MovingCap(const UnitMeasure& measure, std::size_t axis, std::vector<Side> sides)
    : measure_(&measure), axis_(axis), sides_(std::move(sides)), flux_(measure.boundary, axis, sides_) {}

MovingCap::MovingCap(const UnitMeasure& measure, std::size_t axis, const MovingPlane& plane, const Ball& tolerance)
    : MovingCap(at_the_start(measure, axis, heights_at_zero(measure, plane), tolerance)) {}

/// The near points end at a gap in the sizes of the heights.
MovingCap MovingCap::at_the_start(const UnitMeasure& measure, std::size_t axis, const Balls& heights,
                                  const Ball& tolerance) {
    std::vector<std::pair<BigFloat, std::size_t>> by_size;
    for (std::size_t point = 0; point < heights.size(); ++point)
        by_size.emplace_back(upper_size(heights[point]), point);
    std::ranges::sort(by_size, {}, &std::pair<BigFloat, std::size_t>::first);
    Ball largest; // that of a single near point
    arb_root_ui(largest.get(), tolerance.get(), measure.boundary.corners_per_facet(), WorkingPrecision::bits());
    const BigFloat limit = middle(largest * in_grid(measure));
    for (std::size_t near = by_size.size() - 1;; --near) {
        if (near > 0 && !(by_size[near - 1].first <= limit && by_size[near].first > 8 * by_size[near - 1].first))
            continue;
        std::vector<Side> sides(heights.size(), Side::unknown);
        for (const auto& [size, point] : std::span(by_size).subspan(near))
            sides[point] = middle(heights[point]) > 0 ? Side::inside_cap : Side::outside_cap;
        MovingCap cap(measure, axis, std::move(sides));
        if (near == 0 || upper_size(cap.error_with(heights)) <= middle(tolerance))
            return cap;
    }
}

Ball MovingCap::error_with(const Balls& heights) const {
    for (std::size_t point = 0; point < heights.size(); ++point)
        if (sides_[point] != Side::unknown &&
            heights[point].certain_sign() != (sides_[point] == Side::inside_cap ? 1 : -1))
            return unbounded();
    const Boundary& boundary = measure_->boundary;
    Ball sum;
    for (const auto& [facet, weight] : flux_.crossed) {
        BigFloat near;
        for (const Index corner : boundary.corners(facet))
            if (sides_[corner] == Side::unknown)
                near = std::max(near, upper_size(heights[corner]));
        if (near == 0)
            continue;
        Ball part = to_ball(near) * to_ball(weight);
        for (const Index corner : boundary.corners(facet)) {
            if (sides_[corner] == Side::unknown)
                continue;
            const Ball room = to_ball(lower_size(heights[corner])) - to_ball(near);
            if ((room - to_ball(near)).certain_sign() <= 0)
                return unbounded();
            part = part * to_ball(near) / room;
        }
        arb_add_error(sum.get(), part.get());
    }
    return sum * to_ball(Rational(1).shifted(2 * static_cast<long>(boundary.corners_per_facet())) / measure_->volume);
}

TaylorModel MovingCap::scaled_cap(const MovingPlane& plane, const Flux<TaylorModel>& flux) const {
    TaylorModel sum = plane.t * in_grid(*measure_) * flux.area;
    for (std::size_t i = 0; i < plane.u.size(); ++i)
        sum = sum - plane.u[i] * flux.moment[i];
    return sum;
}

TaylorModel MovingCap::excess_of(const MovingPlane& plane, const TaylorModel& scaled_cap) const {
    return scaled_cap * (plane.u[axis_].coefficient(0) / to_ball(measure_->volume)) - constant(measure_->alpha);
}

MovingCap::Step MovingCap::step_from(const MovingPlane& plane) const {
    const TaylorModels heights = heights_over(*measure_, plane);
    const Flux<TaylorModel> flux = flux_.total<TaylorModel>(
        measure_->boundary, [&](Index point) { return heights[point]; },
        [&](Index point, const TaylorModel& /*height*/) { return sides_[point] == Side::inside_cap; }, constant);
    const TaylorModel excess = excess_of(plane, scaled_cap(plane, flux));
    const TaylorModel area = flux.area * in_grid(*measure_);
    const TaylorModel slope = area * (plane.u[axis_].coefficient(0) / to_ball(measure_->volume));
    Step step{plane.t - excess / slope, TaylorModels(plane.u.size()), to_ball(middle(slope.coefficient(0)))};
    for (std::size_t i = 0; i < plane.u.size(); ++i)
        if (i != axis_)
            step.gradient[i] = flux.moment[i] / area;
    return step;
}

double MovingCap::reach(const MovingPlane& plane, const Ball& tolerance) const {
    constexpr double least = 0x1p-64;
    constexpr int halvings = 10;
    const TaylorModels heights = heights_over(*measure_, plane);
    const auto holds = [&](double radius) {
        return upper_size(error_with(ranges_of(heights, radius))) <= middle(tolerance);
    };
    double good = 1;
    double bad = 1;
    while (!holds(good))
        if (bad = std::exchange(good, good / 4); good < least)
            return 0;
    for (int round = 0; round < halvings && good < bad; ++round)
        (holds((good + bad) / 2) ? good : bad) = (good + bad) / 2;
    return good;
}

Ball MovingCap::excess(const MovingPlane& plane) const {
    const TaylorModels heights = heights_over(*measure_, plane);
    const Ball error = error_with(ranges_of(heights, 1));
    if (arb_is_finite(error.get()) == 0)
        return unbounded();
    Flux<TaylorModel> inside{constant(flux_.inside.area), {}};
    std::ranges::transform(flux_.inside.moment, std::back_inserter(inside.moment), constant);
    TaylorModel sum = scaled_cap(plane, inside);
    for (const auto& [facet, weight] : flux_.crossed) {
        std::array<TaylorModels, 2> by_side;
        for (const Index corner : measure_->boundary.corners(facet))
            by_side[sides_[corner] == Side::inside_cap ? 0 : 1].push_back(heights[corner]);
        sum += positive_part(by_side[0], by_side[1]) * to_ball(weight);
    }
    return excess_of(plane, sum).range() + error;
}

} // namespace capvol
