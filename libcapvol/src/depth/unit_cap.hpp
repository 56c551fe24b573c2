#pragma once

#include "cap/cap_tree.hpp"
#include "cap/symbolic_cap.hpp"
#include "search/box.hpp"

namespace capvol {

template <class Real>
Short<Real> nearest(VectorView v) {
    Short<Real> result;
    for (const Rational& x : v)
        result.push_back(RealTraits<Real>::nearest(x));
    return result;
}

template <class Real>
Vector to_rationals(const Short<Real>& v) {
    Vector result;
    for (const Real& x : v)
        result.push_back(to_rational(x));
    return result;
}

inline Short<double> opposite(Short<double> v) {
    for (double& x : v)
        x = -x;
    return v;
}

/// How much a linear form changes from the middle of a box with these half sides to its corners.
inline Rational width_along(const Vector& form, const Matrix& steps) {
    Rational width;
    for (const Vector& step : steps)
        width += abs(dot(step, form));
    return width;
}

/// A measure's shares of halfspaces, in the coordinates in which it fills the unit cube. Normals have a largest
/// coordinate of about 1. Not for use by two threads at once.
class UnitCap {
public:
    explicit UnitCap(const Measure& measure);
    /// The measure at `index` of a frame. Normals are then the same for all of its measures.
    UnitCap(Measure measure, std::shared_ptr<const Frame> frame, std::size_t index);

    const Measure& measure() const { return measure_; }
    const SymbolicCap& symbolic() const { return symbolic_; }
    const PlacedMeasure& placed() const { return frame_->measures[index_]; }
    const Frame& frame() const { return *frame_; }
    std::size_t dimension() const { return measure_.dimension(); }
    /// The nodes and facets visited so far.
    std::size_t work() const { return scratch_.work; }

    Point to_unit(const Point& x) const;
    /// The true vector that a step of 1 along each unit axis is.
    const Matrix& unit_steps() const { return steps_; }
    Vector true_normal(VectorView u) const;
    /// The true (u, t) of a hyperplane in unit coordinates.
    Vector true_hyperplane(VectorView u, const Rational& t) const;
    Vector unit_normal(VectorView true_normal) const;
    /// The simplest true point that is within `radius` of `x` in each unit coordinate.
    Point simple_point_near(const Point& x, const Rational& radius) const;

    /// Its `excess` encloses the share itself. Where doubles cannot hold the measure, it is [0, 1].
    CapValue<double> at(const Short<double>& u, double t) const;
    CapValue<BigFloat> at(const Short<BigFloat>& u, const BigFloat& t) const;

    /// The share is below `level` for all offsets under the result, and at least that from its end on.
    template <class Real>
    Quantile<Real> quantile(const Short<Real>& u, const Interval<Real>& level, const Real& guess) const {
        const auto excess = [&](const Real& t) {
            CapValue<Real> value = at(u, t);
            value.excess = value.excess - level;
            return value;
        };
        Real reach = 0;
        for (const Real& x : u)
            reach = round_up<Real>(reach + abs(x));
        return enclose_quantile<Real>(excess, {-reach, reach}, guess, 256 * RealTraits<Real>::epsilon());
    }

    /// As those of `CapTree`.
    Short<double> floors(const Plane& center, std::span<const Plane> corners, double uncertainty) const;
    std::optional<std::vector<Interval<double>>> hessian(const Directions<double>& box, const Point& unit_point) const;

    /// Hyperplanes with these normals, near those through the centroid of the slice at `center`, whose convex hull has
    /// only shares of at least `level`. The normals may be off by `uncertainty`. There is none if they are too far
    /// apart.
    std::optional<std::vector<Plane>> planes_above(const Plane& center, const std::vector<Short<double>>& normals,
                                                   double uncertainty, double level) const;

private:
    bool fits_doubles() const;

    Measure measure_;
    std::shared_ptr<const Frame> frame_;
    std::size_t index_;
    Matrix steps_;
    CapTree<double> tree_;
    SymbolicCap symbolic_;
    mutable CapTree<double>::Scratch scratch_;
};

} // namespace capvol
