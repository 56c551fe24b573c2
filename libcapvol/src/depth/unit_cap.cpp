#include "depth/unit_cap.hpp"

#include "cap/slice.hpp"
#include "number/simplest.hpp"

#include <numeric>

namespace capvol {
namespace {

/// With this as the trees' alpha, none of their bits are lost to it.
Rational half() { return {1, 2}; }

} // namespace

UnitCap::UnitCap(const Measure& measure)
    : UnitCap(measure, std::make_shared<const Frame>(std::vector{measure}, Vector{half()}), 0) {}

UnitCap::UnitCap(Measure measure, std::shared_ptr<const Frame> frame, std::size_t index)
    : measure_(std::move(measure)), frame_(std::move(frame)), index_(index), tree_(placed().unit), symbolic_(measure_) {
    for (const Vector& row : frame_->on_normals)
        steps_.push_back(scaled(row, placed().size));
}

Point UnitCap::to_unit(const Point& x) const {
    return scaled(difference(difference(product(frame_->linear, x), frame_->origin), placed().center),
                  1 / placed().size);
}

Vector UnitCap::true_normal(VectorView u) const { return product(transposed(frame_->linear), u); }

Vector UnitCap::true_hyperplane(VectorView u, const Rational& t) const {
    return extended(true_normal(u), placed().size * t + dot(u, frame_->origin) + dot(u, placed().center));
}

Vector UnitCap::unit_normal(VectorView true_normal) const {
    const Vector u = product(frame_->on_normals, true_normal);
    return scaled(u, 1 / largest_entry(u));
}

Point UnitCap::simple_point_near(const Point& x, const Rational& radius) const {
    Point result;
    for (const Vector& column : transposed(frame_->linear)) {
        const Rational reach = radius * placed().size / (largest_entry(column) * dimension());
        result.push_back(simplest_in(x[result.size()] - reach, x[result.size()] + reach));
    }
    return result;
}

bool UnitCap::fits_doubles() const { return tree_.lost_bits() < RealTraits<double>::bits(); }

CapValue<double> UnitCap::at(const Short<double>& u, double t) const {
    if (!fits_doubles())
        return {{0, 1}, 0, Short<double>(u.size(), 0.0)};
    CapValue<double> value = tree_.at(u, t, scratch_);
    Interval<double> squared_norm;
    for (const double x : u)
        squared_norm += Interval<double>(x) * x;
    value.excess = value.excess / squared_norm + Interval<double>::around(placed().unit.alpha);
    value.slope /= squared_norm.high;
    return value;
}

CapValue<BigFloat> UnitCap::at(const Short<BigFloat>& u, const BigFloat& t) const {
    const UnitMeasure& unit = placed().unit;
    const Slice<Ball> slice =
        slice_at<Ball>(unit.boundary, extended(to_rationals(u), to_rational(t).shifted(unit.bits)));
    const Ball volume = to_ball(unit.volume);
    CapValue<BigFloat> value{to_interval(slice.cap / volume),
                             RealTraits<BigFloat>::shifted(middle(slice.area / volume), unit.bits),
                             Short<BigFloat>(u.size())};
    for (std::size_t i = 0; slice.area.certain_sign() > 0 && i < u.size(); ++i)
        value.centroid[i] = RealTraits<BigFloat>::shifted(middle(slice.moment[i] / slice.area), -unit.bits);
    return value;
}

Short<double> UnitCap::floors(const Plane& center, std::span<const Plane> corners, double uncertainty) const {
    return fits_doubles() ? tree_.floors(center, corners, uncertainty, scratch_) : Short<double>(corners.size(), 0.0);
}

std::optional<std::vector<Interval<double>>> UnitCap::hessian(const Directions<double>& box,
                                                              const Point& unit_point) const {
    Short<Interval<double>> u;
    Short<Interval<double>> point;
    for (std::size_t i = 0; i < dimension(); ++i) {
        u.push_back(i == box.axis ? box.center[i] : Interval<double>::around(box.center[i], box.wide_radius(i)));
        point.push_back(Interval<double>::around(unit_point[i]));
    }
    return fits_doubles() ? tree_.hessian(u, box.axis, point, scratch_) : std::nullopt;
}

/// Each offset is raised by a little more than Newton's step, and after the first at least as much as before.
/// If two steps do not do, the slice is small, and the tangent plane follows them.
std::optional<std::vector<Plane>> UnitCap::planes_above(const Plane& center, const std::vector<Short<double>>& normals,
                                                        double uncertainty, double level) const {
    constexpr int attempts = 8;
    const CapValue<double> value = at(center.u, center.t);
    std::vector<Plane> planes;
    double spread = 0;
    for (const Short<double>& u : normals) {
        planes.push_back({u, center.t});
        for (std::size_t i = 0; i < u.size(); ++i) {
            planes.back().t += value.centroid[i] * (u[i] - center.u[i]);
            spread = std::max(spread, abs(u[i] - center.u[i]));
        }
    }
    const double noise = value.excess.width();
    Short<double> raised(planes.size(), 0.0);
    Plane tangent = center;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        if (attempt > 2)
            tangent.t =
                center.t + std::accumulate(raised.begin(), raised.end(), 0.0) / static_cast<double>(raised.size());
        const Short<double> shares = floors(tangent, planes, uncertainty);
        if (std::ranges::min(shares) >= level)
            return planes;
        for (std::size_t c = 0; c < planes.size(); ++c) {
            if (shares[c] >= level)
                continue;
            const double newton = (1.25 * (level - shares[c]) + noise) / std::max(value.slope, noise);
            const double step = std::max(std::min(newton, spread + noise), raised[c]);
            planes[c].t += step;
            raised[c] += step;
        }
    }
    return std::nullopt;
}

} // namespace capvol
