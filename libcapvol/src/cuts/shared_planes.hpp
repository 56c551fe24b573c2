#pragma once

#include "number/real_signs.hpp"

/// Hyperplanes of directions on which two equations share a factor, as they do on a tie. Where other cuts cross such a
/// plane they are singular, and no factor of one equation shows it.
namespace capvol {

/// The linear form in (u, t) that stands for the directions orthogonal to a vector, and to its multiples.
Vector as_plane(const Vector& normal);

/// The candidates, which are the linear factors of the resultants in t of a chamber's equations.
Matrix shared_planes(const Polynomials& equations, Budget& budget);

/// For two coprime forms in the coordinates of a cone. If they share a factor that may vanish where the plane passes
/// through the cone or is a facet, this is a combination of them, divided by the plane's form as often as it can be.
std::optional<Polynomial> divided_by_plane(const Polynomial& first, const Polynomial& second, const Vector& plane,
                                           const Cone& cone, const Coordinates& coordinates);

} // namespace capvol
