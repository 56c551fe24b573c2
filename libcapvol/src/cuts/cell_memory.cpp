#include "cuts/cell_memory.hpp"

#include "number/precision.hpp"

#include <algorithm>

namespace capvol {

const std::shared_ptr<const Arrangement>& CellMemory::arrangement() {
    return arrangement_ ? arrangement_ : arrangement_ = problem_.arrangement();
}

const ReflectionGroup& CellMemory::mirrors(const Deadline& deadline) {
    if (!mirrors_)
        mirrors_ = with_mirrors_ && problem_.dimension >= 3 ? problem_.mirrors(deadline) : ReflectionGroup();
    return *mirrors_;
}

/// The points at which the pieces of a union were subdivided need not have the union's mirrors.
const ReflectionGroup& CellMemory::mirrors_of_cells(const Deadline& deadline) {
    if (!mirrors_of_cells_) {
        mirrors_of_cells_ = mirrors(deadline);
        const std::set<Point> vertices(arrangement_->vertices().begin(), arrangement_->vertices().end());
        std::erase_if(mirrors_of_cells_->generators, [&](const Reflection& mirror) {
            return !std::ranges::all_of(vertices, [&](const Point& x) { return vertices.contains(mirror(x)); });
        });
    }
    return *mirrors_of_cells_;
}

/// A cell that meets a mirror is its own image in it, so all its points are folded into one cell.
CellMemory::Folded CellMemory::folded(const Cell& cell, const Deadline& deadline) {
    const Vector inside = cell.cone.interior_point();
    const auto with_orientation = [&](int sign) {
        const Matrix map = times(mirrors_of_cells(deadline).folding(scaled(inside, sign)), sign);
        return Folded{arrangement_->signs_at(product(map, inside)), map};
    };
    return problem_.is_symmetric() ? std::ranges::max(with_orientation(1), with_orientation(-1), {}, &Folded::signs)
                                   : with_orientation(1);
}

CellMemory::Solution CellMemory::solution_of(const Cell& cell, Matrix to_wedge, const CellContext& context) const {
    Solution solution{{*arrangement_, true, context.deadline()}, std::move(to_wedge), context.known_dimension()};
    const auto may_be_new = [&](const Balls& normal) {
        const bool is_wanted = context.may_be_new(normal);
        if (!is_wanted)
            solution.passed_over.push_back(normal);
        return is_wanted;
    };
    CellContext alone{problem_,       *arrangement_, context.lattice,         solution.graph,
                      context.budget, may_be_new,    solution.known_dimension};
    solve_cell(cell, alone);
    return solution;
}

bool CellMemory::serves(const Solution& solution, const Matrix& map, const CellContext& context) {
    if (!solution.graph.doubtful_cells().empty() && context.known_dimension() < solution.known_dimension)
        return false;
    const WorkingPrecision precision(192);
    return std::ranges::none_of(solution.passed_over, [&](Balls normal) {
        normal.emplace_back(); // the offset does not change the image's normal
        return context.may_be_new(product({map.begin(), map.end() - 1}, normal));
    });
}

void CellMemory::solve(const Cell& cell, CellContext& context) {
    // Polygons are cheap, and nodes from larger cells have to be linked.
    if (cell.cone.dimension() < 4 || !context.graph.nodes_in(cell.signs).empty())
        return solve_cell(cell, context);
    Folded place = folded(cell, context.deadline());
    if (const auto known = solutions_.find(place.signs); known != solutions_.end()) {
        const Solution& solution = known->second;
        const Matrix map = composed(inverse(place.map).value(), solution.to_wedge);
        if (serves(solution, map, context)) {
            context.budget.spend(2000 * static_cast<double>(1 + solution.graph.parts().size()), too_many_cells);
            return context.graph.add_image(solution.graph, map, cell.signs);
        }
        solutions_.erase(known);
    }
    Solution solution = solution_of(cell, std::move(place.map), context);
    context.graph.add_image(solution.graph, identity(problem_.dimension + 1), cell.signs);
    solutions_.emplace(std::move(place.signs), std::move(solution));
}

} // namespace capvol
