#pragma once

#include "cuts/cell_solver.hpp"

namespace capvol {

/// Adds the cuts of a chamber in space at which `factor` vanishes: an irreducible factor of one of the `equations`,
/// but not of all. Each equation must have the sign of its cap - alpha * mass.
void solve_spatial_chamber(const Cell& chamber, const Polynomial& factor, const Polynomials& equations,
                           CellContext& context);

} // namespace capvol
