#pragma once

#include "cuts/cells.hpp"
#include "cuts/cut_problem.hpp"
#include "number/real_signs.hpp"

/// Hyperplanes of directions on which two equations share a factor, as they do on a tie. Where other cuts cross such a
/// plane they are singular, and no factor of one equation shows it.
namespace capvol {

/// Linear forms in (u, t) for the candidates, from the resultants of a cell's equations.
Matrix shared_planes(const Cell& cell, const CutProblem& problem, Budget& budget);

/// For two coprime forms in the coordinates of a cone. If they share a factor that may vanish where the plane passes
/// through the cone or is a facet, this is a combination of them, divided by the plane's form as often as it can be.
std::optional<Polynomial> divided_by_plane(const Polynomial& first, const Polynomial& second, const Vector& plane,
                                           const Cone& cone, const Coordinates& coordinates);

} // namespace capvol
