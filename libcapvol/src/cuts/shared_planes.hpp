#pragma once

#include "number/budget.hpp"
#include "number/polynomial_tools.hpp"
#include "number/ray_basis.hpp"

/// Hyperplanes of directions on which two equations share a factor, as they do on a tie. Where other cuts cross such a
/// plane they are singular, and no factor of one equation shows it.
namespace capvol {

/// The linear form in (u, t) that stands for the directions orthogonal to a vector, and to its multiples.
Vector as_plane(const Vector& normal);

/// The candidates, which are the linear factors of the resultants in t of a chamber's equations.
Matrix shared_planes(const Polynomials& equations, Budget& budget);

/// For two coprime forms in the coordinates of a cone, and the cone's section by a plane. If on the plane they share a
/// factor that may vanish in the section, this is a combination of them, divided by the plane's form as often as it can
/// be.
std::optional<Polynomial> divided_by_plane(const Polynomial& first, const Polynomial& second, const Vector& plane,
                                           const Cone& section, const RayBasis& coordinates);

} // namespace capvol
