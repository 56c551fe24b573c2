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

/// Throws `Undecided` if the vertices are too many, or the cap functions have far too high a degree.
void refuse_hopeless_sizes(const CutProblem& problem, const Remainder& remainder, Budget& budget);

/// From dimension 4 on the cells are many, and often too large. This throws `Undecided` if one of a few chambers is.
void try_some_chambers(CellMemory& memory, const Remainder& remainder, const Deadline& deadline);

/// These throw `Undecided` if the budget runs out. If the rest is covered, the cells must come from the highest
/// dimension down.
SolvedCells solve_cells(std::vector<Cell> cells, CellMemory& memory, const Remainder& remainder, bool oriented,
                        Budget& budget);
SolvedCells solve_remaining(CellMemory& memory, const Remainder& remainder, bool oriented, Budget budget);

/// The component of each cut inside one of the cones gets a sample. Each must lie in one cell.
PieceGraph solve_cones(const std::vector<Cone>& cones, CellMemory& memory, const Remainder& remainder, bool oriented,
                       Budget& budget);

} // namespace capvol
