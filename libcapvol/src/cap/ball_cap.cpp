#include "cap/ball_cap.hpp"

#include <stdexcept>

namespace capvol {
namespace {

Ball shifted(Ball x, long exponent) {
    arb_mul_2exp_si(x.get(), x.get(), exponent);
    return x;
}

Ball height_of(VectorView point, const Balls& u, const Ball& grid_t) {
    Ball product;
    for (std::size_t i = 0; i < u.size(); ++i)
        add_product(product, u[i], point[i]);
    return grid_t - product;
}

} // namespace

std::vector<Side> sides_over(const Boundary& boundary, const Balls& u, const Ball& grid_t) {
    std::vector<Side> sides;
    sides.reserve(boundary.point_count());
    for (std::size_t point = 0; point < boundary.point_count(); ++point) {
        const int sign = height_of(boundary.grid_point(point), u, grid_t).certain_sign();
        sides.push_back(sign > 0 ? Side::inside_cap : sign < 0 ? Side::outside_cap : Side::unknown);
    }
    return sides;
}

BallCap::BallCap(const UnitMeasure& measure, std::size_t axis, Balls u, Ball t)
    : measure_(&measure), axis_(axis), u_range_(std::move(u)), t_range_(std::move(t)),
      flux_(measure.boundary, axis, sides_over(measure.boundary, u_range_, shifted(t_range_, measure.bits))) {}

CapValue<BigFloat> BallCap::at(const Short<BigFloat>& u, const BigFloat& t) const {
    const Boundary& boundary = measure_->boundary;
    Balls normal;
    bool in_range = arb_contains_arf(t_range_.get(), t.get()) != 0;
    for (std::size_t i = 0; i < u.size(); ++i) {
        normal.push_back(to_ball(u[i]));
        in_range = in_range && arb_contains_arf(u_range_[i].get(), u[i].get()) != 0;
    }
    if (!in_range)
        throw std::logic_error("a cap was evaluated outside the box that it was prepared for");
    const Ball offset = shifted(to_ball(t), measure_->bits);

    // Varsi's recurrence needs exact signs, so it gets the midpoints of the heights.
    Ball height_error;
    const auto height = [&](Index point) {
        const Ball h = height_of(boundary.grid_point(point), normal, offset);
        mag_max(arb_radref(height_error.get()), arb_radref(height_error.get()), arb_radref(h.get()));
        return to_ball(middle(h));
    };
    const Flux<Ball> flux = flux_.total<Ball>(
        boundary, height, [](Index /*point*/, const Ball& h) { return h.certain_sign() > 0; },
        [](const Rational& x) { return to_ball(x); });

    // Using those shares with the true heights moves a facet's mean(h_+) by at most twice the error of the heights.
    Ball scaled_cap = offset * flux.area;
    for (std::size_t i = 0; i < u.size(); ++i)
        scaled_cap = scaled_cap - normal[i] * flux.moment[i];
    height_error = height_error * to_ball(Rational(2 * boundary.corners_per_facet()));
    for (const SplitFlux::Crossed& crossed : flux_.crossed)
        add_product(scaled_cap, height_error, crossed.weight);

    const Ball cap = scaled_cap / normal[axis_];
    const Ball volume = to_ball(measure_->volume);
    CapValue<BigFloat> value{to_interval(cap / volume - to_ball(measure_->alpha)),
                             middle(shifted(flux.area / (normal[axis_] * volume), measure_->bits)),
                             Short<BigFloat>(u.size())};
    if (flux.area.certain_sign() != 0)
        for (std::size_t i = 0; i < u.size(); ++i)
            value.centroid[i] =
                middle(shifted((i == axis_ ? flux.moment[i] + cap : flux.moment[i]) / flux.area, -measure_->bits));
    return value;
}

} // namespace capvol
