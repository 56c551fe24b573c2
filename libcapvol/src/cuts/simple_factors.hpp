#pragma once

#include "cuts/cell_equations.hpp"
#include "cuts/cell_solver.hpp"
#include "number/real_signs.hpp"

namespace capvol {

/// Looks for polynomials that are linear or divide all equations, and whose zeros hold all cuts inside a cone but those
/// that are known. They are in `coordinates`, as the live `factors` of each equation of the `system` are.
std::optional<Polynomials> simple_factors(const Cone& cone, const Coordinates& coordinates,
                                          std::vector<Polynomials> factors, const CellEquations& system,
                                          CellContext& context);

} // namespace capvol
