#pragma once

#include "depth/descent.hpp"
#include "depth/direction_boxes.hpp"
#include "depth/unit_cap.hpp"

namespace capvol {

/// The halfspaces whose boundary goes through one point. Its depth is their least share.
class Pencil {
public:
    Pencil(std::shared_ptr<const UnitCap> cap, Point point);

    const UnitCap& cap() const { return *cap_; }
    const Point& point() const { return point_; }
    const Point& unit_point() const { return unit_point_; }
    /// The bits of the longest number in the point or the measure.
    long height() const;

    /// The rest holds only for a point in the unit cube.
    bool is_in_cube() const;

    /// Of the hyperplane with the normal `u`, to within that error.
    double offset(const Short<double>& u) const { return dot(u.data(), rounded_.data(), u.size()); }
    double offset_error() const;

    /// Only the high end of the value is proved.
    Reading<double> at(const Short<double>& u) const;
    Reading<BigFloat> at(const Short<BigFloat>& u) const;

    template <class Real>
    Objective<Real> objective() const {
        return [this](const Short<Real>& u) { return at(u); };
    }

    /// The share and its gradient, at the working precision.
    std::pair<Ball, Balls> enclose(const Vector& u) const;

    /// No share in the box is below this.
    double floor_over(const DirectionCell& box) const;

    /// For a true normal, exactly.
    Rational share(const Vector& normal) const;

private:
    std::shared_ptr<const UnitCap> cap_;
    Point point_;
    Point unit_point_;
    Short<double> rounded_;
};

} // namespace capvol
