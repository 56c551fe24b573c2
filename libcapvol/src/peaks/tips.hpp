#pragma once

#include "search/spline_sum.hpp"

namespace capvol {

/// A weighted sum of regions' shares, where hyperplanes cut off just a few corners of each. All is in the frame.
///
/// A tip of height h has about the share h^d, which the rounding of a whole cap hides. Here the rest is an exact
/// constant, so small tips are known as well as large ones.
class Tips {
public:
    using Scratch = SplineSum::Scratch;

    /// One shell over a slab.
    struct Crossing {
        SplineSum::Heights heights;
        bool is_mostly_in_the_cap;
    };
    using Crossings = std::vector<Crossing>;

    void add(const Boundary& region, const Rational& weight, const Frame& frame);

    /// Nothing if the slab may cut more corners off a shell. The bounds would hold there too, but be slow and vague.
    std::optional<Crossings> crossings(const Slab<double>& slab, Scratch& scratch, long most_corners_cut_off = 8) const;

    /// With a constant added.
    std::optional<Interval<double>> values(const Crossings& crossings, Rational constant, Scratch& scratch) const;
    std::optional<Block> gradient(const Crossings& crossings, std::size_t axis, Scratch& scratch) const;

private:
    /// A closed part of a boundary, as the cones from its middle.
    struct Shell {
        SplineSum cones;
        Short<double> middle;
        Rational weight;
    };

    std::vector<Shell> shells_;
};

} // namespace capvol
