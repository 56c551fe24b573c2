#pragma once

#include "measure/measure_data.hpp"

/// A piecewise polynomial density as a weighted chain.
///
/// Minus the gradient of rho on a region is rho times the outer normal on its facets, less grad rho on the region,
/// which is a signed sum of cones over the facets. On a facet or a cone, each of those polynomials is a sum of
/// barycentric monomials. And the monomial lambda^beta is, up to its mean, the image of the even measure on a simplex
/// that has corner k taken beta_k + 1 times. For a density of degree m, both kinds have d + m corners.
namespace capvol {

/// The data, but for name and mass, of the pieces that have these regions. Throws `BadInput` if a density is negative
/// on its piece, if different ones overlap, or if all are zero.
MeasureData with_densities(const std::vector<Piece>& pieces, std::vector<Boundary> regions, const Deadline& deadline);

} // namespace capvol
