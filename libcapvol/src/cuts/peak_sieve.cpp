#include "cuts/peak_sieve.hpp"

#include "cuts/cell_equations.hpp"
#include "cuts/cell_peaks.hpp"
#include "cuts/shared_planes.hpp"
#include "cuts/suspects.hpp"
#include "number/quote.hpp"

namespace capvol {

bool PeakSieve::advance(Budget budget, bool is_thorough) {
    const std::vector<Region> regions = survey_.remaining();
    if (regions.empty())
        return true;
    try {
        if (!has_listed_)
            list_cells(regions, budget);
        go_on(regions, budget, is_thorough);
    } catch (const Undecided&) { // the cells that are done stay done
        budget.deadline().check();
        return false;
    }
    constexpr std::size_t most_suspects = 2000; // each box is compared with all
    if (suspects_.size() > most_suspects)
        suspects_ = {block_around(suspects_)};
    for (auto& [cell, graph] : std::exchange(held_back_, {}))
        parts_.add_cells(graph);
    survey_.confine_peaks_to(std::exchange(suspects_, {}));
    waiting_ = std::exchange(left_, {});
    return has_passed_ = true;
}

std::vector<Cell> PeakSieve::cells_left() const {
    std::vector<Cell> cells(left_.begin(), left_.end());
    cells.insert(cells.end(), waiting_.begin(), waiting_.end());
    for (const auto& solved : held_back_)
        cells.push_back(solved.first);
    return cells;
}

void PeakSieve::list_cells(const std::vector<Region>& regions, Budget& budget) {
    const CutProblem& problem = memory_.problem();
    refuse_hopeless_sizes(problem, {frame_, regions, survey_.dimension(), false}, budget);
    const Arrangement& arrangement = *memory_.arrangement();
    const CellSieve sieve = sieve_by_signs(problem, arrangement, budget);
    for (Cell& cell : cells_meeting(arrangement, frame_, regions, survey_.tree().is_oriented(), budget, sieve)) {
        const auto is_behind = [&](const Reflection& mirror) {
            return cell.cone.takes_signs(extended(mirror.root, 0)) == std::pair(false, true);
        };
        if (std::ranges::none_of(mirrors_.generators, is_behind))
            waiting_.push_back(std::move(cell));
    }
    has_listed_ = true;
}

void PeakSieve::go_on(const std::vector<Region>& regions, Budget& budget, bool is_thorough) {
    for (const Tie& tie : survey_.ties())
        if (tie.normals().size() == 1)
            planes_.insert(primitive(extended(std::max(tie.normals()[0], scaled(tie.normals()[0], -1)), 0)));
    const Arrangement& arrangement = *memory_.arrangement();
    Suspects suspects(regions, frame_, survey_.tree().is_oriented(), is_thorough, suspects_, budget);
    const PeakContext context{
        memory_.problem(), survey_, lattice_forms(arrangement, frame_), vertex_heights(arrangement), planes_,
        suspects.focus(),  budget};
    while (!waiting_.empty()) {
        budget.deadline().report("looking for peaks in " + counted(waiting_.size(), "cell"));
        const Cell& cell = waiting_.front();
        if (!solved_.contains(cell.signs))
            narrow_down_peaks(cell, context);
        const bool is_stubborn = suspects.rest() == Suspects::Rest::large_simplices;
        const bool is_left = suspects.rest() != Suspects::Rest::nothing;
        if ((is_stubborn || (is_left && is_thorough)) && finds_new_planes(cell, budget)) {
            suspects.drop_rest();
            continue;
        }
        if (is_stubborn && solve_whole(cell, regions, budget))
            suspects.drop_rest();
        else if (is_left)
            left_.push_back(cell);
        suspects.keep_rest();
        waiting_.pop_front();
    }
}

bool PeakSieve::finds_new_planes(const Cell& cell, Budget& budget) {
    const std::size_t known = planes_.size();
    for (Vector& plane : shared_planes(cell, memory_.problem(), budget))
        planes_.insert(std::move(plane));
    return planes_.size() > known;
}

/// For a cell with whole curves of singular cuts. Its samples mostly cost the count, so regular ones wait for a
/// station.
bool PeakSieve::solve_whole(const Cell& cell, const std::vector<Region>& regions, Budget& budget) {
    constexpr double allowance = 2e7;
    const CutProblem& problem = memory_.problem();
    const bool lacks_a_family = problem.measures.size() < problem.dimension &&
                                std::cmp_less(survey_.dimension(), problem.dimension - problem.measures.size());
    if (lacks_a_family || offered_.contains(cell.signs))
        return false;
    budget.spend(allowance, too_many_cells);
    offered_.insert(cell.signs);
    try {
        Budget own(allowance, budget.deadline());
        SolvedCells solved = solve_cells({cell}, memory_, {frame_, regions, survey_.dimension(), false},
                                         survey_.tree().is_oriented(), own);
        held_back_.emplace_back(cell, std::move(solved.graph));
        solved_.merge(solved.cells);
        return true;
    } catch (const Undecided&) { // it stays with the survey
        return false;
    }
}

} // namespace capvol
