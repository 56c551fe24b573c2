#pragma once

#include "peaks/station.hpp"

#include <set>

namespace capvol {

/// Guesses cuts and checks them exactly. Simple are those whose heights at some vertices have simple ratios, or whose
/// differences of heights do. No affine map changes that.
class SimpleCuts {
public:
    SimpleCuts(Terrain& terrain, Deadline deadline);

    /// One near a hyperplane in the frame that is known to about `radius`. Each is returned only once.
    std::optional<SimpleCut> near(const Short<double>& u, double t, double radius, Terrain::Scratch& scratch);

private:
    std::optional<SimpleCut> with_heights(const Vector& heights, Terrain::Scratch& scratch);
    std::optional<SimpleCut> with_differences(const Vector& differences, Terrain::Scratch& scratch);
    /// The lowest that is a quantile of all measures.
    std::optional<RealAlgebraic> offset_for(const Vector& normal, Terrain::Scratch& scratch) const;

    Terrain& terrain_;
    Deadline deadline_;
    /// The heights at an affine basis, and the inverse map.
    Matrix heights_, hyperplanes_;
    std::set<Vector> tried_hyperplanes_, tried_normals_;
};

} // namespace capvol
