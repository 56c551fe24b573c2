#include "cuts/met_chambers.hpp"

#include "cuts/cell_equations.hpp"
#include "cuts/cell_solver.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

/// The chamber, and its faces on which no vertex leaves the cap, from the highest dimension down.
std::vector<Cell> cells_in(const Signs& chamber, const Arrangement& arrangement) {
    std::vector<Cell> cells{{chamber, arrangement.cell(chamber)}};
    std::set<Signs> seen;
    for (std::size_t next = 0; next < cells.size() && cells[next].cone.dimension() > 1; ++next)
        for (Cone& facet : cells[next].cone.facet_cones())
            if (Signs signs = arrangement.signs_at(facet.interior_point());
                half_open_chamber(signs) == chamber && seen.insert(signs).second)
                cells.push_back({std::move(signs), std::move(facet)});
    return cells;
}

} // namespace

bool ChamberTest::may_have_cut(const Signs& chamber) {
    constexpr std::size_t most_failures = 8;
    if (failures_ == most_failures)
        return true;
    if (lattice_.empty())
        lattice_ = lattice_forms(arrangement_, Frame(problem_.measures, problem_.alpha, problem_.pivots));
    Budget budget(1e7, deadline_);
    try {
        const std::vector<Cell> cells = cells_in(chamber, arrangement_);
        const std::vector<bool> is_kept = sieve_by_signs(problem_, arrangement_, budget)(cells, problem_.curved.size());
        for (std::size_t i = 0; i < cells.size(); ++i) {
            PieceGraph graph(arrangement_, true, deadline_);
            CellContext context{problem_, arrangement_, lattice_, graph, budget, [](const Balls&) { return true; }};
            if (is_kept[i])
                solve_cell(cells[i], context);
            if (graph.occupied_cells().contains(cells[i].signs))
                return true;
        }
        return false;
    } catch (const Undecided&) {
        deadline_.check();
        ++failures_;
        return true;
    }
}

std::set<Signs> ChamberTest::sifted(ChamberList list) {
    for (const Signs& chamber : list.doubtful) {
        deadline_.report("description: " + counted(list.met.size(), "chamber") + " met");
        if (!list.met.contains(chamber) && may_have_cut(chamber))
            list.met.insert(chamber);
    }
    return std::move(list.met);
}

} // namespace capvol
