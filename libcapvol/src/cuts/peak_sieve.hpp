#pragma once

#include "cuts/solved_cells.hpp"
#include "cuts/solved_parts.hpp"

#include <deque>

namespace capvol {

/// Looks for peaks in the open boxes of a survey with the polynomials of the cells. Their factors and orders are exact,
/// so it can clear a cell right up to singular cuts on its border, near which no box is small enough.
class PeakSieve {
public:
    PeakSieve(CellMemory& memory, const Frame& frame, const ReflectionGroup& mirrors, Survey& survey,
              SolvedParts& parts)
        : memory_(memory), frame_(frame), mirrors_(mirrors), survey_(survey), parts_(parts) {}

    /// Goes on with a pass over the cells, and at its end confines the survey to the places that are left. Returns
    /// whether the budget was enough for that. A thorough pass is for a few small boxes.
    bool advance(Budget budget, bool is_thorough);

    bool has_passed() const { return has_passed_; }
    /// After a pass, the open boxes have their peaks on the ties, in the solved parts, or in these cells.
    std::vector<Cell> cells_left() const;

private:
    void go_on(const std::vector<Region>& regions, Budget& budget, bool is_thorough);
    void list_cells(const std::vector<Region>& regions, Budget& budget);
    bool finds_new_planes(const Cell& cell, Budget& budget);
    bool solve_whole(const Cell& cell, const std::vector<Region>& regions, Budget& budget);

    CellMemory& memory_;
    const Frame& frame_;
    const ReflectionGroup& mirrors_;
    Survey& survey_;
    SolvedParts& parts_;
    bool has_listed_ = false;
    bool has_passed_ = false;
    /// The cells that this pass has still to take, and those that it has not cleared.
    std::deque<Cell> waiting_, left_;
    /// Around what has stayed of the latter.
    Hull suspects_;
    /// Each with its first entry positive.
    std::set<Vector> planes_;
    /// The cells that the algebra was given, and those that it has solved.
    std::set<Signs> offered_, solved_;
    /// What it has solved in this pass. Until that ends, the survey may yet do without those cuts.
    std::vector<std::pair<Cell, PieceGraph>> held_back_;
};

} // namespace capvol
