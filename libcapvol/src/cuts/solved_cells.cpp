#include "cuts/solved_cells.hpp"

#include "capvol/chambers.hpp"
#include "capvol/limits.hpp"
#include "cuts/cell_equations.hpp"

namespace capvol {
namespace {

/// With no more measures than dimensions, an open region needs the cap function of each.
void refuse_hopeless_degrees(const CutProblem& problem, const Remainder& remainder) {
    if (problem.measures.size() > problem.dimension)
        return;
    for (const std::size_t m : problem.curved) {
        const Boundary& boundary = problem.caps[m].boundary();
        std::vector<Side> sides;
        for (std::size_t i = 0; i < boundary.point_count(); ++i)
            sides.push_back(remainder.regions[0].sign_at(remainder.frame.enclose(boundary.true_point(i))) > 0
                                ? Side::inside_cap
                                : Side::outside_cap);
        if (estimated_cap_degree(boundary, sides) > 2 * limits::polynomial_degree)
            throw Undecided("the cap functions have a degree too large for exact algebra");
    }
}

/// Patches are joined along whole cells, so with those all cuts count as new.
CellContext context_for(const CutProblem& problem, const Arrangement& arrangement, const Remainder& remainder,
                        bool oriented, PieceGraph& graph, Budget& budget) {
    const bool is_the_rest_isolated = remainder.is_the_rest_covered && problem.measures.size() >= problem.dimension;
    const auto may_be_new = [=, &remainder](const Balls& normal) {
        return !is_the_rest_isolated || may_lie_in(remainder.regions, remainder.frame, normal, oriented);
    };
    return {problem,    arrangement,        lattice_forms(arrangement, remainder.frame), graph, budget,
            may_be_new, remainder.dimension};
}

} // namespace

Remainder remainder_of(const Search& search) {
    const Frame& frame = *search.frame();
    return {frame, search.remaining(),
            search.atlas() ? static_cast<int>(frame.dimension() - frame.measures.size()) : -1, true};
}

void refuse_hopeless_sizes(const CutProblem& problem, const Remainder& remainder, Budget& budget) {
    for (const std::size_t m : problem.curved)
        budget.spend(100 * static_cast<double>(problem.caps[m].boundary().point_count()), "the number of vertices is");
    refuse_hopeless_degrees(problem, remainder);
}

void try_some_chambers(CellMemory& memory, const Remainder& remainder, const Deadline& deadline) {
    constexpr std::size_t tries = 8;
    const CutProblem& problem = memory.problem();
    Budget budget(3e7, deadline);
    refuse_hopeless_sizes(problem, remainder, budget);
    const auto arrangement = memory.arrangement();
    const std::size_t m = problem.curved[0];
    PieceGraph scratch(*arrangement, true, deadline);
    CellContext trial = context_for(problem, *arrangement, remainder, !problem.is_symmetric(), scratch, budget);
    trial.dimension_elsewhere = static_cast<int>(problem.dimension); // so that none has to be decided
    deadline.report("trying exact algebra on some chambers");
    for (const Vector& u : some_directions(remainder.regions, remainder.frame, tries)) {
        const RealAlgebraic t = quantile(problem.measures[m], u, problem.alpha[m], deadline).low;
        const Signs chamber = half_open_chamber(arrangement->signs_at(extended(u, t.enclose(64).midpoint())));
        if (scratch.nodes_in(chamber).empty()) // otherwise it was tried
            memory.solve({chamber, arrangement->cell(chamber)}, trial);
    }
}

SolvedCells solve_cells(std::vector<Cell> cells, CellMemory& memory, const Remainder& remainder, bool oriented,
                        Budget& budget) {
    const auto arrangement = memory.arrangement();
    SolvedCells solved{arrangement, {}, PieceGraph(*arrangement, oriented, budget.deadline())};
    CellContext context = context_for(memory.problem(), *arrangement, remainder, oriented, solved.graph, budget);
    if (!remainder.is_the_rest_covered)
        cells = with_faces(std::move(cells), *arrangement, budget);
    for (const Cell& cell : cells) {
        budget.deadline().report("solving cell " + std::to_string(solved.cells.size() + 1) + " of " +
                                 std::to_string(cells.size()));
        memory.solve(cell, context);
        solved.cells.insert(cell.signs);
    }
    return solved;
}

PieceGraph solve_cones(const std::vector<Cone>& cones, CellMemory& memory, const Remainder& remainder, bool oriented,
                       Budget& budget) {
    const Arrangement& arrangement = *memory.arrangement();
    PieceGraph graph(arrangement, oriented, budget.deadline());
    std::set<std::set<Vector>> seen;
    // In space, whole chambers have a far quicker method than their parts.
    const auto is_widened = [&](const Cone& cone) { return arrangement.dimension() == 3 && cone.dimension() == 4; };
    const auto solve = [&](const Cone& cone) {
        if (!seen.insert(cone.ray_set()).second)
            return;
        budget.deadline().report("solving cone " + std::to_string(seen.size()));
        const Cell place{arrangement.signs_at(cone.interior_point()), cone};
        PieceGraph alone(arrangement, true, budget.deadline()); // the nodes of its cell need not be in the cone
        CellContext context = context_for(memory.problem(), arrangement, remainder, oriented, alone, budget);
        context.dimension_elsewhere = std::max(remainder.dimension, graph.dimension());
        context.are_cells_whole = is_widened(cone);
        if (context.are_cells_whole)
            memory.solve(place, context);
        else
            solve_cell(place, context);
        graph.add_image(alone, identity(arrangement.dimension() + 1), place.signs);
    };
    for (const Cone& given : cones) {
        const Cone cone = is_widened(given) ? arrangement.cell(arrangement.signs_at(given.interior_point())) : given;
        solve(cone);
        if (cone.dimension() > 3) // up to a polygon, even the pieces that reach the border get samples
            std::ranges::for_each(cone.faces(budget), solve);
    }
    return graph;
}

SolvedCells solve_remaining(CellMemory& memory, const Remainder& remainder, bool oriented, Budget budget) {
    const CutProblem& problem = memory.problem();
    refuse_hopeless_sizes(problem, remainder, budget);
    const Arrangement& arrangement = *memory.arrangement();
    CellSieve sieve;
    if (problem.dimension >= 4) {
        if (!budget.is_unlimited())
            try_some_chambers(memory, remainder, budget.deadline());
        sieve = sieve_by_signs(problem, arrangement, budget);
    }
    return solve_cells(cells_meeting(arrangement, remainder.frame, remainder.regions, oriented, budget, sieve), memory,
                       remainder, oriented, budget);
}

} // namespace capvol
