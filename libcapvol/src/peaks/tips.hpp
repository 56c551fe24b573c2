#pragma once

#include "peaks/spline_sum.hpp"

namespace capvol {

/// A weighted sum of regions' shares, where hyperplanes cut off just a few corners of each. All is in the frame.
///
/// A tip of height h has about the share h^d, which the rounding of a whole cap hides. Here the rest is an exact
/// constant, so small tips are known as well as large ones.
class Tips {
public:
    using Scratch = SplineSum::Scratch;

    void add(const Boundary& region, const Rational& weight, const Frame& frame);

    /// Whether the slab is such a place. Elsewhere the bounds hold too, but are slow and vague.
    bool suits(const Slab<double>& slab, Scratch& scratch) const;

    /// With a constant added.
    std::optional<Interval<double>> values(const Slab<double>& slab, Rational constant, Scratch& scratch) const;
    std::optional<Block> gradient(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;

private:
    /// A closed part of a boundary, as the cones from its middle.
    struct Shell {
        SplineSum cones;
        Short<double> middle;
        Rational weight;

        bool is_mostly_in_the_cap(const Slab<double>& slab) const {
            return dot(slab.u.data(), middle.data(), middle.size()) < slab.t;
        }
    };

    std::vector<Shell> shells_;
};

} // namespace capvol
