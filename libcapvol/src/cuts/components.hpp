#pragma once

#include "cuts/cut_set_data.hpp"
#include "cuts/solved_cells.hpp"

namespace capvol {

/// Joins what the search and the algebra found into components. `solved` may be null if no box remains.
Answer assemble(const std::shared_ptr<const CutProblem>& problem, Search& search, const SolvedCells* solved,
                bool oriented, const Deadline& deadline);

} // namespace capvol
