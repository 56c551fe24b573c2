#pragma once

#include "peaks/terrain.hpp"
#include "peaks/wedge.hpp"

/// What second derivatives tell of two quantiles whose gradients nearly agree.
namespace capvol {

/// A box of square matrices, by their rows.
using Bends = std::vector<Block>;

/// Encloses the Hessians of the second quantile less the first over the wider box. Its axis has zeros. There is no
/// result unless both are single and have continuous gradients there.
std::optional<Bends> bends_between(std::size_t first, std::size_t second, const Box<double>& box,
                                   const Terrain& terrain, Terrain::Scratch& scratch);

/// Encloses v^T H w for each H.
Interval<double> mixed_value(const Bends& bends, const Block& v, const Block& w);

/// Whether each symmetric one is positive definite in these coordinates, or each is negative definite.
bool is_definite(const Bends& bends, const std::vector<std::size_t>& coordinates);

/// For a function with these gradients and Hessians over the box, or their negatives: whether each of its zeros there
/// has higher ones nearby, even where it is singular.
bool is_a_saddle(const Block& gradient, const Bends& bends, const Directions<double>& box, const Wedge& wedge);

} // namespace capvol
