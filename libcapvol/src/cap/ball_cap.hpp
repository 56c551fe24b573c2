#pragma once

#include "cap/flux.hpp"
#include "cap/quantile.hpp"
#include "cap/unit_measure.hpp"
#include "number/ball_arithmetic.hpp"

namespace capvol {

/// Where each point of a boundary lies for all hyperplanes in some balls, whose offset is in grid coordinates.
std::vector<Side> sides_over(const Boundary& boundary, const Balls& u, const Ball& grid_t);

/// The cap function of a unit measure in Arb, at any working precision, for the hyperplanes in one small box.
/// The facets that none of them crosses are summed exactly, once.
class BallCap {
public:
    /// `u[axis]` must exclude zero, and `measure` must outlive this object.
    BallCap(const UnitMeasure& measure, std::size_t axis, Balls u, Ball t);

    CapValue<BigFloat> at(const Short<BigFloat>& u, const BigFloat& t) const;

private:
    const UnitMeasure* measure_;
    std::size_t axis_;
    Balls u_range_;
    Ball t_range_;
    SplitFlux flux_;
};

} // namespace capvol
