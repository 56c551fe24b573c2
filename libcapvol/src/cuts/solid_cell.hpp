#pragma once

#include "cuts/cell_solver.hpp"

namespace capvol {

/// For a cone over a three-dimensional polytope in `cell`: notes the dimension of the cuts in it at which `factor`
/// vanishes, and adds a sample of each of their components that stays off its border. No links are recorded.
void solve_solid_cell(const Cell& cell, const Cone& cone, const Polynomial& factor, const Polynomials& equations,
                      CellContext& context);

} // namespace capvol
