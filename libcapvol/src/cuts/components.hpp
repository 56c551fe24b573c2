#pragma once

#include "cuts/cut_set_data.hpp"
#include "cuts/piece_graph.hpp"
#include "search/search.hpp"

namespace capvol {

/// The algebra's account of the cells that the search's remaining boxes meet.
struct SolvedCells {
    std::shared_ptr<const Arrangement> arrangement;
    std::set<Signs> cells;
    PieceGraph graph;
};

/// From dimension 4 on the cells are many, and the algebra takes only some kinds. This throws `Undecided` if it fails
/// on one of a few chambers in the remaining boxes, of which there must be some.
void try_some_chambers(const CutProblem& problem, const Search& search, const Deadline& deadline);

/// Throws `Undecided` if the budget runs out.
SolvedCells solve_remaining(const CutProblem& problem, const Search& search, bool oriented, Budget budget);

/// Joins what the search and the algebra found into components. `solved` may be null if no box remains.
Answer assemble(const std::shared_ptr<const CutProblem>& problem, Search& search, const SolvedCells* solved,
                bool oriented, const Deadline& deadline);

} // namespace capvol
