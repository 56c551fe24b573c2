#include "cuts/met_chambers.hpp"

#include "cuts/cell_equations.hpp"
#include "cuts/cell_solver.hpp"
#include "number/quote.hpp"

namespace capvol {

bool ChamberTest::may_have_cut(const Signs& chamber) {
    constexpr std::size_t most_failures = 8;
    if (failures_ == most_failures)
        return true;
    if (lattice_.empty())
        lattice_ = lattice_forms(arrangement_, Frame(problem_.measures, problem_.alpha, problem_.pivots));
    Budget budget(1e7, deadline_);
    try {
        const std::vector<Cell> cells =
            with_faces({{chamber, arrangement_.cell(chamber)}}, arrangement_, budget,
                       [&](const Signs& face) { return half_open_chamber(face) == chamber; });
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
