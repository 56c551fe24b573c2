#pragma once

#include "number/interval.hpp"

#include <functional>
#include <vector>

/// Local minima of a function of the direction. All this only guides.
namespace capvol {

template <class Real>
struct Reading {
    Short<Real> u;
    Interval<Real> value;
    Short<Real> gradient;
};

template <class Real>
using Objective = std::function<Reading<Real>(const Short<Real>&)>;

/// Scales `u` so that its largest coordinate is 1 or -1, and returns the axis of that.
template <class Real>
std::size_t move_to_chart(Short<Real>& u) {
    const std::size_t axis = std::ranges::max_element(u, {}, [](const Real& x) { return abs(x); }) - u.begin();
    const Real size = abs(u[axis]);
    for (Real& x : u)
        x /= size;
    return axis;
}

/// Goes down from `start` until the gradient is below `tolerance`, or no step helps. The result is in its chart.
template <class Real>
Reading<Real> descend(const Objective<Real>& objective, Short<Real> start, const Real& tolerance);

/// Descends in doubles from the lowest `count` of some directions that are well apart, and returns the different
/// results from the lowest up. Each joins the directions, or replaces the one that it came from if that is near.
std::vector<Reading<double>> descend_from_lowest(const Objective<double>& objective,
                                                 std::vector<Short<double>>& directions, std::size_t count,
                                                 double tolerance);

extern template Reading<double> descend(const Objective<double>&, Short<double>, const double&);
extern template Reading<BigFloat> descend(const Objective<BigFloat>&, Short<BigFloat>, const BigFloat&);

} // namespace capvol
