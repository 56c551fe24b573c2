#pragma once

#include "peaks/simple_cuts.hpp"

namespace capvol {

/// A cut in true coordinates, whose slices all have a centroid.
struct SingularCut {
    /// Measures, with enclosures of factors.
    using Relation = std::vector<std::pair<std::size_t, Interval<double>>>;

    AlgebraicPoint cut;
    /// One for each measure, which is empty or has a factor for it that is not zero. The others in it come earlier. The
    /// factors add up to zero, and so do their products with the centroids.
    std::vector<Relation> relations;
};

/// The cut alone if it is rational, and otherwise more parallel hyperplanes than a facet has corners. Then the cut is
/// between the first and the last, and no vertex is. A cap's gradient there is a polynomial in the offset, of a lower
/// degree than their number. So a linear relation that holds at all of them holds at the cut too.
/// All coordinates are divided by `unit`.
Matrix stand_ins_for(SimpleCut cut, const Rational& unit, const Terrain& terrain);

/// A station at a cut that is singular or rational. It fails if the cuts near it are singular too, or if the second
/// derivatives do not tell their shape.
std::optional<Station> station_at_apex(Terrain& terrain, const SimpleCut& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline);
std::optional<Station> station_at_apex(Terrain& terrain, const SingularCut& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline);

} // namespace capvol
