#pragma once

#include "cuts/cell_solver.hpp"

namespace capvol {

/// For a cone of any dimension in `cell`, on which all zeros of `factor` are cuts: notes their dimension, and adds a
/// sample of each of their components that stays off its border. Some links may be missing.
/// `solve_simply` gets the open simplices that are left: they have at most three corners or lie among the zeros.
/// It returns false and adds nothing if halving does not simplify the zeros, as at most singular points.
bool solve_hypersurface(const Cell& cell, const Cone& cone, const Polynomial& factor, CellContext& context,
                        const std::function<void(const Cone&)>& solve_simply);

} // namespace capvol
