#pragma once

#include "number/interval.hpp"

namespace capvol {

/// The cap function of a unit measure at one hyperplane.
template <class Real>
struct CapValue {
    /// Contains a fixed positive multiple of (share of the cap - alpha).
    Interval<Real> excess;
    /// Estimates, which only guide: the derivative of that multiple in t, and the centroid of the slice.
    Real slope;
    Short<Real> centroid;
};

template <class Real>
struct Quantile {
    /// Contains every t at which the cap has the share alpha.
    Interval<Real> offset;
    /// An estimate of the gradient in u.
    Short<Real> centroid;
};

/// Moves `outer`, where the excess has the sign `side` or which ends the bracket, towards `inner`, where it has not.
template <class Real, class Cap>
Real approach(const Cap& cap, Real outer, Real inner, int side, const Real& first_step, const Real& tolerance) {
    Real probe = inner + first_step * side;
    for (long step = 0; step < RealTraits<Real>::bits(); ++step) {
        const bool is_first_guess = step == 0 && abs(probe - inner) < abs(outer - inner) && probe != inner;
        if (!is_first_guess)
            probe = (outer + inner) / 2;
        if (abs(outer - inner) <= std::max(tolerance, first_step) || probe == outer || probe == inner)
            break;
        const Interval<Real> excess = cap(probe).excess;
        const bool is_outer = side > 0 ? excess.is_positive() : excess.is_negative();
        (is_outer ? outer : inner) = probe;
        if (is_outer && is_first_guess)
            break;
    }
    return outer;
}

/// Narrows `bracket`, which contains all quantiles, to about `tolerance`, or as far as the rounding and any gap in
/// the support allow. `cap(t)` gives a `CapValue` and is called only inside the bracket. Newton's method chooses
/// where to look, and only a proved sign of the excess moves an end, since the cap grows with t.
template <class Real, class Cap>
Quantile<Real> enclose_quantile(const Cap& cap, Interval<Real> bracket, const Real& guess, const Real& tolerance) {
    Real probe = bracket.low <= guess && guess <= bracket.high ? guess : bracket.middle();
    Real longest_step = bracket.width();
    for (long round = 0;; ++round) {
        CapValue<Real> value = cap(probe);
        const bool has_slope = value.slope > value.excess.width();
        if (!value.excess.excludes_zero()) {
            const Real noise = has_slope ? 2 * value.excess.width() / value.slope : Real(0);
            const Real reach = std::max<Real>(noise, tolerance / 2);
            return {{approach(cap, bracket.low, probe, -1, reach, tolerance),
                     approach(cap, bracket.high, probe, 1, reach, tolerance)},
                    std::move(value.centroid)};
        }
        const int side = value.excess.is_positive() ? 1 : -1;
        (side > 0 ? bracket.high : bracket.low) = probe;
        if (bracket.width() <= tolerance || round > 2 * RealTraits<Real>::bits())
            return {std::move(bracket), std::move(value.centroid)};
        // Stepping a little past the root closes the bracket from its other side.
        const Real step = has_slope ? abs(value.excess.middle()) / value.slope : longest_step;
        probe -= (step + tolerance / 3) * side;
        if (step < longest_step && bracket.low < probe && probe < bracket.high) {
            longest_step = step / 2 + tolerance;
        } else {
            probe = bracket.middle();
            longest_step = bracket.width();
        }
    }
}

} // namespace capvol
