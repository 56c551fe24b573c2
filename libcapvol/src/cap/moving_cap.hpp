#pragma once

#include "cap/flux.hpp"
#include "cap/unit_measure.hpp"
#include "number/taylor_model.hpp"

namespace capvol {

/// A hyperplane that moves with z, in a measure's unit coordinates. One coordinate of u, the axis, is always 1 or -1.
struct MovingPlane {
    TaylorModels u;
    TaylorModel t;
};

/// One formula of a cap function, along a curve of hyperplanes. Points that stay very near them count as outside the
/// cap, and the error of that is bounded.
class MovingCap {
public:
    /// For the sides at z = 0, with as many near points as an error of `tolerance` in the share allows there.
    /// `measure` must outlive this object.
    MovingCap(const UnitMeasure& measure, std::size_t axis, const MovingPlane& plane, const Ball& tolerance);

    /// A step of Newton's method, as power series. It only guides.
    struct Step {
        /// Nearer to the quantile.
        TaylorModel t;
        /// Its derivatives in the coordinates of u other than the axis.
        TaylorModels gradient;
        /// That of the share in t, at z = 0.
        Ball slope;
    };
    Step step_from(const MovingPlane& plane) const;

    /// About the largest r <= 1 such that for |z| <= r the formula is off by at most `tolerance`. It may be 0.
    double reach(const MovingPlane& plane, const Ball& tolerance) const;

    /// Encloses the true share less alpha, for all z. It is infinite if a point may change its side.
    Ball excess(const MovingPlane& plane) const;

    /// The facets and points that one evaluation works on.
    std::size_t size() const { return flux_.crossed.size() + sides_.size() / 8; }

private:
    MovingCap(const UnitMeasure& measure, std::size_t axis, std::vector<Side> sides);
    static MovingCap at_the_start(const UnitMeasure& measure, std::size_t axis, const Balls& heights,
                                  const Ball& tolerance);

    /// u[axis] times the volume of the cap, and the share less alpha that this gives.
    TaylorModel scaled_cap(const MovingPlane& plane, const Flux<TaylorModel>& flux) const;
    TaylorModel excess_of(const MovingPlane& plane, const TaylorModel& scaled_cap) const;
    /// Holds the true share less the formula's, for heights in these balls.
    Ball error_with(const Balls& heights) const;

    const UnitMeasure* measure_;
    std::size_t axis_;
    /// Those of the near points are unknown.
    std::vector<Side> sides_;
    SplitFlux flux_;
};

} // namespace capvol
