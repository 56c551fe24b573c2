#include "depth/pencil.hpp"

#include "cap/slice.hpp"
#include "measure/measure_data.hpp"
#include "number/simplest.hpp"

namespace capvol {

Pencil::Pencil(std::shared_ptr<const UnitCap> cap, Point point)
    : cap_(std::move(cap)), point_(std::move(point)), unit_point_(cap_->to_unit(point_)),
      rounded_(nearest<double>(unit_point_)) {}

long Pencil::height() const {
    long longest = cap_->measure().data().boundary.height();
    for (const Rational& x : point_)
        longest = std::max(longest, x.height());
    return longest;
}

bool Pencil::is_in_cube() const { return largest_entry(unit_point_) <= 1; }

/// For a normal with coordinates up to 4 in size.
double Pencil::offset_error() const {
    const auto d = static_cast<double>(point_.size());
    return 4 * d * (d + 2) * DBL_EPSILON;
}

Reading<double> Pencil::at(const Short<double>& u) const {
    const CapValue<double> value = cap_->at(u, offset(u) + offset_error());
    Reading<double> sample{u, value.excess, {}};
    for (std::size_t i = 0; i < u.size(); ++i)
        sample.gradient.push_back(value.slope > value.excess.width() ? value.slope * (rounded_[i] - value.centroid[i])
                                                                     : 0);
    return sample;
}

Reading<BigFloat> Pencil::at(const Short<BigFloat>& u) const {
    const auto [share, gradient] = enclose(to_rationals(u));
    Reading<BigFloat> sample{u, to_interval(share), {}};
    for (const Ball& x : gradient)
        sample.gradient.push_back(x.certain_sign() == 0 ? BigFloat(0) : middle(x));
    return sample;
}

std::pair<Ball, Balls> Pencil::enclose(const Vector& u) const {
    const UnitMeasure& unit = cap_->placed().unit;
    const Point grid_point = scaled(unit_point_, Rational(1).shifted(unit.bits));
    const Slice<Ball> slice = slice_at<Ball>(unit.boundary, extended(u, dot(u, grid_point)));
    const Ball volume = to_ball(unit.volume);
    Balls gradient;
    for (std::size_t i = 0; i < u.size(); ++i)
        gradient.push_back((slice.area * to_ball(grid_point[i]) - slice.moment[i]) / volume);
    return {slice.cap / volume, std::move(gradient)};
}

double Pencil::floor_over(const DirectionCell& box) const {
    std::vector<Plane> corners;
    for (const Short<double>& u : corners_of(box.center, box.radius))
        corners.push_back({u, offset(u)});
    return std::ranges::min(cap_->floors({box.center, offset(box.center)}, corners, offset_error()));
}

Rational Pencil::share(const Vector& normal) const {
    return cap_->measure().cap(normal, dot(normal, point_)) / cap_->measure().mass();
}

} // namespace capvol
