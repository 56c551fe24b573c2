#pragma once

#include "search/spline_tree.hpp"

namespace capvol {

/// A measure that rounding has made nearly symmetric about a point, with the share 1/2. Its quantiles differ from the
/// hyperplanes through that point by far less than the caps' own rounding. But the measure less its reflection is a
/// sum of thin simplices with exact masses, and doubles enclose that with a small relative error.
class NearSymmetry {
public:
    using Scratch = CapTree<double>::Scratch;

    /// Nothing unless each vertex has another about opposite, and the facets are few and have no weights.
    static std::optional<NearSymmetry> of(const UnitMeasure& measure, const Deadline& deadline);

    /// On smaller boxes, the bounds get little better.
    double least_useful_radius() const { return rough_size_.high / 16; }

    /// Narrows a bound on the measure's quantiles, given its tree. That fails on large boxes.
    bool tighten(const Directions<BigFloat>& box, QuantileBound<BigFloat>& bound, const CapTree<double>& tree,
                 Scratch& scratch) const;

private:
    NearSymmetry(Point center, const SimplexSum& difference);

    /// Of hyperplanes <u, x - center> = s. It holds the wider box, and is far thicker than the asymmetry.
    Slab<double> slab_over(const Directions<BigFloat>& box) const;
    /// The derivatives of the share in s, over such a slab.
    std::optional<Interval<double>> slopes_in(const Slab<double>& slab, const CapTree<double>& tree,
                                              Scratch& scratch) const;
    /// Encloses s at the quantiles in a slab, in the unit of the asymmetry, given the difference and the slopes there.
    Interval<double> level_in(Slab<double> slab, Interval<double> value, Interval<double> slopes, double tolerance,
                              const CapTree<double>& tree, Scratch& scratch) const;

    /// In unit coordinates.
    Point center_;
    Block rough_center_;
    /// The shares of the simplices add up to at most this in size. They count in this unit, and from the center.
    Rational size_;
    Interval<double> rough_size_;
    SplineTree difference_;
};

/// By measure. They are of use only if another measure has about the same center, or its pivot there.
using NearSymmetries = std::vector<std::optional<NearSymmetry>>;

/// Empty if there is none of use.
NearSymmetries near_symmetries_of(const Frame& frame, const Deadline& deadline);

} // namespace capvol
