#pragma once

#include "algebra/algebraic_point.hpp"
#include "cuts/cut_problem.hpp"
#include "search/isolated_cut.hpp"

namespace capvol {

/// The exact (u, t) of a cut that the search has isolated, from the equations of the one chamber that holds it.
/// Throws `Undecided` if their degree is too high.
AlgebraicPoint exact_coordinates(const CutProblem& problem, IsolatedCut& cut, const Deadline& deadline);

} // namespace capvol
