#pragma once

#include "cuts/cell_memory.hpp"
#include "search/search.hpp"

namespace capvol {

/// What the search or the survey leaves to the algebra.
struct Remainder {
    const Frame& frame;
    /// There is at least one.
    const std::vector<Region>& regions;
    /// That of the cuts that are proved.
    int dimension;
    /// Whether all cuts outside the regions are on patches or isolated. If not, those that leave a cell are followed
    /// into its faces.
    bool is_the_rest_covered;
};

Remainder remainder_of(const Search& search);

/// The algebra's account of the cells that a remainder meets.
struct SolvedCells {
    std::shared_ptr<const Arrangement> arrangement;
    std::set<Signs> cells;
    PieceGraph graph;
};

/// From dimension 4 on the cells are many, and often too large. This throws `Undecided` if one of a few chambers is.
void try_some_chambers(CellMemory& memory, const Remainder& remainder, const Deadline& deadline);

/// Throws `Undecided` if the budget runs out.
SolvedCells solve_remaining(CellMemory& memory, const Remainder& remainder, bool oriented, Budget budget);

} // namespace capvol
