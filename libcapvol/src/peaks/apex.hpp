#pragma once

#include "peaks/station.hpp"

#include <set>

namespace capvol {

/// Guesses rational cuts. Simple are those whose heights at some vertices have simple ratios, which no affine map
/// changes.
class RationalCuts {
public:
    explicit RationalCuts(const Terrain& terrain);

    /// A simple cut near a hyperplane in the frame that is known to about `radius`. Each is returned only once.
    std::optional<Vector> near(const Short<double>& u, double t, double radius, Terrain::Scratch& scratch);

private:
    const Terrain& terrain_;
    /// The heights at an affine basis, and the inverse map.
    Matrix heights_, hyperplanes_;
    std::set<Vector> tried_;
};

/// A station at a rational cut, which may be singular. It fails if the cuts near it are singular too, or if the second
/// derivatives do not tell their shape.
std::optional<Station> station_at_apex(Terrain& terrain, const Vector& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline);

} // namespace capvol
