#pragma once

#include "algebra/common_zeros.hpp"
#include "cuts/cells.hpp"
#include "cuts/cut_problem.hpp"
#include "peaks/survey.hpp"

namespace capvol {

/// What the subdivisions of all cells share.
struct PeakContext {
    const CutProblem& problem;
    const Survey& survey;
    /// As in `CellContext`, and the `vertex_heights`.
    Matrix lattice, gauge;
    /// Those that may be `shared_planes`.
    const std::set<Vector>& planes;
    const Focus& focus;
    Budget& budget;
};

/// Subdivides a cell. Outside the simplices that the focus passes over or lets stay, it has no peak off the survey's
/// ties, and its cuts have no more than the survey's dimension. Throws `Undecided` if the budget runs out.
void narrow_down_peaks(const Cell& cell, const PeakContext& context);

} // namespace capvol
