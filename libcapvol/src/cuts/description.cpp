#include "cuts/description.hpp"

#include "capvol/chambers.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol {
namespace {

using Relation = Formula::Relation;

/// A chamber with the walls at which vertices enter its cap. These half-open chambers are disjoint, and no
/// denominator vanishes on one, so there the cleared equations hold just at the cuts.
Formula describe(const Chamber& chamber, const CutProblem& problem, const Deadline& deadline) {
    std::vector<Formula> conditions;
    for (const Vector& wall : chamber.inequalities())
        conditions.push_back(
            Formula::atom(Polynomial::linear_form(wall), wall.back() > 0 ? Relation::above : Relation::at_least));
    Vector alpha;
    for (const std::size_t m : problem.curved)
        alpha.push_back(problem.alpha[m]);
    Polynomials equations = problem.linear_equations;
    for (Polynomial& equation : chamber.cut_system(alpha, deadline).equations)
        if (!equation.is_zero() && !has_factor(equations, equation))
            equations.push_back(std::move(equation));
    for (Polynomial& equation : equations)
        conditions.push_back(Formula::atom(std::move(equation), Relation::equal));
    return Formula::all_of(std::move(conditions));
}

/// The cells that the patches may meet. Their regions shrink for a while if they have a vertex in doubt.
void add_cells_of(const Atlas& atlas, const Arrangement& arrangement, const Frame& frame, std::set<Signs>& cells,
                  const Deadline& deadline) {
    const VertexSides sides(arrangement, frame);
    const auto is_small = [&](const Region& region) {
        const Signs signs = sides(region);
        return std::count(signs.begin(), signs.end(), 0) == 0;
    };
    Budget budget(1e9, deadline);
    for (Cell& cell : cells_meeting(arrangement, frame, atlas.cover(is_small, deadline), true, budget))
        cells.insert(std::move(cell.signs));
}

} // namespace

Formula describe_chambers(const CutProblem& problem, const std::shared_ptr<const Arrangement>& arrangement,
                          const std::set<Signs>& chambers, const Deadline& deadline) {
    std::vector<Formula> parts;
    for (const Signs& signs : chambers) {
        deadline.report("description: " + counted(parts.size(), "chamber"));
        parts.push_back(describe(Chamber(arrangement, arrangement->cell(signs)), problem, deadline));
    }
    return Formula::any_of(std::move(parts));
}

std::function<Formula(const Deadline&)> describer(std::shared_ptr<const CutProblem> problem, CutList isolated,
                                                  std::set<Signs> occupied, std::shared_ptr<const Atlas> atlas,
                                                  std::shared_ptr<const Frame> frame) {
    return [problem = std::move(problem), isolated = std::move(isolated), occupied = std::move(occupied),
            atlas = std::move(atlas), frame = std::move(frame)](const Deadline& deadline) {
        const auto arrangement = problem->arrangement();
        std::set<Signs> cells = occupied;
        if (atlas)
            add_cells_of(*atlas, *arrangement, *frame, cells, deadline);
        for (std::size_t i = 0; i < isolated.size() && !atlas; ++i)
            cells.insert(isolated[i]->signs_of(arrangement->forms(), deadline));
        std::set<Signs> chambers;
        for (const Signs& cell : cells)
            chambers.merge(half_open_chambers(cell, problem->is_symmetric()));
        return describe_chambers(*problem, arrangement, chambers, deadline);
    };
}

Formula describe_by_loci(const CutProblem& problem, const Deadline& deadline) {
    constexpr std::size_t most_chambers = 100'000;
    std::vector<Formula> parts;
    for (Chambers some = SlicingArrangement(problem.measures).chambers_meeting_loci(problem.alpha);
         const auto chamber = some.next(deadline);) {
        deadline.report("description: " + counted(parts.size(), "chamber"));
        if (parts.size() == most_chambers)
            throw Undecided("the description would have more than " + counted(most_chambers, "chamber"));
        parts.push_back(describe(*chamber, problem, deadline));
    }
    return Formula::any_of(std::move(parts));
}

} // namespace capvol
