#pragma once

#include "peaks/station.hpp"

#include <set>

namespace capvol {

/// A cut in true coordinates whose normal is rational. On an axis of symmetry, its offset mostly is not.
struct SimpleCut {
    Vector normal;
    RealAlgebraic offset;

    AlgebraicPoint point() const;
};

/// Guesses cuts and checks them exactly. Simple are those whose heights at some vertices have simple ratios, or whose
/// differences of heights do. No affine map changes that.
class SimpleCuts {
public:
    SimpleCuts(Terrain& terrain, Deadline deadline);

    /// One near a hyperplane in the frame that is known to about `radius`. Each is returned only once.
    std::optional<SimpleCut> near(const Short<double>& u, double t, double radius, Terrain::Scratch& scratch);

private:
    bool is_new(const Vector& guess) { return tried_.insert(primitive(guess)).second; }
    std::optional<SimpleCut> with_heights(const Vector& heights, Terrain::Scratch& scratch);
    std::optional<SimpleCut> with_differences(const Vector& differences, Terrain::Scratch& scratch);
    /// The lowest that is a quantile of all measures.
    std::optional<RealAlgebraic> offset_for(const Vector& normal, Terrain::Scratch& scratch) const;

    Terrain& terrain_;
    Deadline deadline_;
    /// The heights at an affine basis, and the inverse map.
    Matrix heights_, hyperplanes_;
    /// Hyperplanes, and normals. A cut that is found is there as both.
    std::set<Vector> tried_;
};

} // namespace capvol
