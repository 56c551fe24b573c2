#pragma once

#include "cap/convex_solid.hpp"
#include "number/interval.hpp"
#include "search/frame.hpp"

#include <optional>

namespace capvol {

/// Bounds hold on a box that is this much wider, so that a cut on a border lies inside some box.
constexpr double wider = 1.125;

/// A box of directions in the chart u[axis] = 1 or -1. That coordinate has radius 0.
template <class Real>
struct Directions {
    std::size_t axis;
    Short<Real> center;
    Short<Real> radius;

    /// Radii are powers of two, so this is exact.
    Real wide_radius(std::size_t i) const { return radius[i] * wider; }

    Short<Interval<Real>> wide_ranges() const {
        Short<Interval<Real>> u;
        for (std::size_t i = 0; i < center.size(); ++i)
            u.push_back(i == axis ? center[i] : Interval<Real>::around(center[i], wide_radius(i)));
        return u;
    }

    /// The coordinate that is halved next.
    std::size_t widest() const { return std::max_element(radius.begin(), radius.end()) - radius.begin(); }

    /// Whether every point of `u` lies strictly inside the wider box, in the free coordinates.
    bool surrounds(const Short<Interval<Real>>& u) const {
        for (std::size_t i = 0; i < u.size(); ++i)
            if (i != axis && !((u[i] - center[i]).magnitude() < wide_radius(i)))
                return false;
        return true;
    }

    /// The direction `u` in this chart, if it certainly lies in this chart or, unless `oriented`, the opposite one.
    std::optional<Short<Interval<Real>>> in_chart(Short<Interval<Real>> u, bool oriented) const {
        const Interval<Real> scale = u[axis] * center[axis];
        if (oriented ? !scale.is_positive() : !scale.excludes_zero())
            return std::nullopt;
        for (Interval<Real>& x : u)
            x = x / scale;
        return u;
    }

    /// Whether every direction in `u` lies strictly inside the wider box.
    bool surrounds_direction(const Short<Interval<Real>>& u, bool oriented) const {
        const std::optional<Short<Interval<Real>>> charted = in_chart(u, oriented);
        return charted && surrounds(*charted);
    }

    bool misses(const Short<Interval<Real>>& u) const {
        for (std::size_t i = 0; i < u.size(); ++i)
            if (u[i].misses(Interval<Real>::around(center[i], radius[i])))
                return true;
        return false;
    }
};

/// All directions. Unless `oriented`, there is one chart for each axis, and a direction stands for its opposite too.
inline std::vector<Directions<double>> charts_of(std::size_t dimension, bool oriented) {
    std::vector<Directions<double>> charts;
    for (std::size_t chart = 0; chart < (oriented ? 2 * dimension : dimension); ++chart) {
        Directions<double> all{chart % dimension, Short<double>(dimension, 0), Short<double>(dimension, 1)};
        all.center[all.axis] = chart < dimension ? 1 : -1;
        all.radius[all.axis] = 0;
        charts.push_back(std::move(all));
    }
    return charts;
}

/// What is known of a measure's quantiles t(u) over the wider box. Where a gap in the support has exactly the share
/// alpha below it they form an interval, and all this holds for both of its ends.
template <class Real>
struct QuantileBound {
    /// Contains the quantiles at the center.
    Interval<Real> offset;
    /// t(u) - t(v) lies in <gradient, u - v>. That is true of the measure's bounding box, because moving t by the
    /// largest <u - v, x> keeps every x in the cap, and of the centroids of the slices, which are the derivative.
    /// It holds each of those centroids whole, also in the coordinate of the chart's axis.
    Short<Interval<Real>> gradient;
    /// Whether each direction is proved to have just one quantile: by a pivot, or as the slices have positive area.
    bool single = false;

    /// Takes an enclosure of the centroids of slices that have positive area.
    void narrow(const Short<Interval<Real>>& centroids) {
        single = true;
        for (std::size_t i = 0; i < gradient.size(); ++i)
            gradient[i] = intersection(gradient[i], centroids[i]);
    }

    /// Contains the quantiles at `u`, given that `start` contains those at `from`.
    Interval<Real> moved(Interval<Real> start, const Short<Real>& from, const Short<Real>& u) const {
        for (std::size_t i = 0; i < u.size(); ++i)
            if (u[i] != from[i])
                start += gradient[i] * (Interval<Real>(u[i]) - from[i]);
        return start;
    }
};

template <class Real>
using QuantileBounds = std::vector<QuantileBound<Real>>;

template <class Real>
bool all_single(const QuantileBounds<Real>& bounds) {
    return std::all_of(bounds.begin(), bounds.end(), [](const QuantileBound<Real>& bound) { return bound.single; });
}

/// A convex solid's quantile, whose gradient is continuous.
struct ConvexBound {
    /// The gradient at the center.
    Short<Interval<double>> centroid;
    /// Over the wider box.
    Bending bending;
};

template <class Real>
struct Box {
    Directions<Real> directions;
    /// In each measure's unit coordinates.
    QuantileBounds<Real> quantiles;
    /// Estimates, which only guide: how far each is from its tangent plane, over the squared radius.
    Short<double> bends = {};
    /// Measures whose quantiles are nearly one linear function. Only their curvature tightens their bounds.
    Short<std::size_t> alike = {};
    /// By measure, in unit coordinates, once they were looked for. The halves do not inherit them.
    std::vector<std::optional<ConvexBound>> convex = {};

    const ConvexBound* convex_bound(std::size_t measure) const {
        return measure < convex.size() && convex[measure] ? &*convex[measure] : nullptr;
    }
};

/// Takes a measure's unit coordinates to those of the frame, where different measures can be compared.
template <class Real>
class Placement {
public:
    explicit Placement(const PlacedMeasure& measure) : size_(Interval<Real>::around(measure.size)) {
        for (const Rational& x : measure.center)
            center_.push_back(Interval<Real>::around(x));
        for (const Rational& x : measure.pivot.value_or(Point()))
            pivot_.push_back(Interval<Real>::around(x));
    }

    bool has_pivot() const { return !pivot_.empty(); }

    /// In unit coordinates, for a measure that has a pivot. It holds on any box around `u`.
    QuantileBound<Real> through_pivot(const Short<Real>& u) const {
        QuantileBound<Real> bound{{}, pivot_, true};
        bound.offset = bound.moved({}, Short<Real>(u.size(), Real(0)), u);
        return bound;
    }

    Interval<Real> offset(const Short<Real>& u, const Interval<Real>& unit_offset) const {
        Interval<Real> sum = size_ * unit_offset;
        for (std::size_t i = 0; i < u.size(); ++i)
            sum += center_[i] * u[i];
        return sum;
    }

    /// The inverse of `offset`.
    Interval<Real> unit_offset(const Short<Real>& u, const Interval<Real>& placed) const {
        return (placed - offset(u, {})) / size_;
    }

    const Interval<Real>& size() const { return size_; }
    Interval<Real> coordinate(std::size_t i, const Interval<Real>& unit) const { return center_[i] + size_ * unit; }
    Interval<Real> unit_coordinate(std::size_t i, const Real& placed) const { return (-center_[i] + placed) / size_; }

    QuantileBound<Real> bound(const Short<Real>& u, const QuantileBound<Real>& unit) const {
        QuantileBound<Real> result{offset(u, unit.offset), {}, unit.single};
        for (std::size_t i = 0; i < u.size(); ++i)
            result.gradient.push_back(coordinate(i, unit.gradient[i]));
        return result;
    }

private:
    Short<Interval<Real>> center_;
    Interval<Real> size_;
    Short<Interval<Real>> pivot_;
};

template <class Real>
std::vector<Placement<Real>> placements_of(const Frame& frame) {
    return {frame.measures.begin(), frame.measures.end()};
}

/// Exact conversions from either kind of float.
template <class Real>
Short<BigFloat> widened(const Short<Real>& x) {
    return {x.begin(), x.end()};
}

template <class Real>
Directions<BigFloat> widened(const Directions<Real>& directions) {
    return {directions.axis, widened(directions.center), widened(directions.radius)};
}

template <class Real>
Interval<BigFloat> widened(const Interval<Real>& x) {
    return {x.low, x.high};
}

template <class Real>
QuantileBounds<BigFloat> widened(const QuantileBounds<Real>& bounds) {
    QuantileBounds<BigFloat> result;
    for (const QuantileBound<Real>& bound : bounds) {
        result.push_back({widened(bound.offset), {}, bound.single});
        for (const Interval<Real>& x : bound.gradient)
            result.back().gradient.push_back(widened(x));
    }
    return result;
}

} // namespace capvol
