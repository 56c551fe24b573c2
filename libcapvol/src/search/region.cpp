#include "search/region.hpp"

namespace capvol {

Region::Region(const Directions<BigFloat>& directions, const QuantileBounds<BigFloat>& bounds)
    : directions_{directions.axis, {}, {}} {
    const std::size_t d = directions.center.size();
    for (std::size_t i = 0; i < d; ++i) {
        const Interval<double> range =
            in_doubles(Interval<BigFloat>::around(directions.center[i], directions.radius[i]));
        directions_.center.push_back(i == directions.axis ? std::round(range.middle()) : range.middle());
        directions_.radius.push_back(i == directions.axis ? 0 : (range - range.middle()).magnitude());
    }
    for (const QuantileBound<BigFloat>& bound : bounds) { // the center has moved, so the offset takes all the variation
        Interval<BigFloat> offset = bound.offset;
        for (std::size_t i = 0; i < d; ++i)
            offset += bound.gradient[i] * Interval<BigFloat>(-directions.radius[i], directions.radius[i]);
        bounds_.push_back({in_doubles(offset), Short<Interval<double>>(d)});
    }
}

int Region::sign_at(const Short<Interval<double>>& point) const {
    Interval<double> level;
    for (std::size_t i = 0; i < point.size(); ++i)
        level += point[i] * directions_.center[i];
    for (const QuantileBound<double>& bound : bounds_) {
        Interval<double> height = bound.offset - level;
        for (std::size_t i = 0; i < point.size() && height.excludes_zero(); ++i)
            height += Interval<double>(-directions_.radius[i], directions_.radius[i]) *
                      (bound.gradient[i] - point[i]).magnitude();
        if (height.excludes_zero())
            return height.is_positive() ? 1 : -1;
    }
    return 0;
}

bool Region::nearly_agree(std::size_t first, std::size_t second) const {
    constexpr double near = 1e-3;
    if (std::max(first, second) >= bounds_.size())
        return false;
    bool agree = (bounds_[first].offset - bounds_[second].offset).magnitude() < near;
    for (std::size_t i = 0; i < directions_.center.size(); ++i)
        agree = agree && (bounds_[first].gradient[i] - bounds_[second].gradient[i]).magnitude() < near;
    return agree;
}

bool Region::may_hold(const Short<Interval<double>>& u, bool oriented) const {
    Short<Interval<double>> opposite;
    for (const Interval<double>& x : u)
        opposite.push_back(-x);
    return !directions_.misses(u) || (!oriented && !directions_.misses(opposite));
}

} // namespace capvol
