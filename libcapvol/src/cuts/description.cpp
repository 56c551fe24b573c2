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

/// The chambers of the patches. Their regions shrink for a while if they have a vertex in doubt.
void add_chambers_of(const Atlas& atlas, const Arrangement& arrangement, const Frame& frame, bool is_symmetric,
                     ChamberList& chambers, const Deadline& deadline) {
    const VertexSides sides(arrangement, frame);
    const auto is_small = [&](const Region& region) { return std::ranges::count(sides(region), 0) == 0; };
    std::vector<Region> in_doubt;
    for (Region& region : atlas.cover(is_small, deadline)) {
        if (is_small(region))
            chambers.met.merge(half_open_chambers(sides(region), is_symmetric));
        else
            in_doubt.push_back(std::move(region));
    }
    Budget budget(1e9, deadline);
    chambers.doubtful.merge(
        chambers_meeting(arrangement, frame, in_doubt, is_symmetric, most_described_chambers, budget));
}

/// Whether the cap is too small at one ray and too large at another.
bool is_plainly_met(const Chamber& chamber, const Measure& measure, const Rational& alpha) {
    std::set<int> signs;
    return std::ranges::any_of(chamber.rays(), [&](const Vector& ray) {
        signs.insert((measure.cap({ray.begin(), ray.end() - 1}, ray.back()) - alpha * measure.mass()).sign());
        return signs.contains(1) && signs.contains(-1);
    });
}

} // namespace

Formula describe_chambers(const CutProblem& problem, const std::shared_ptr<const Arrangement>& arrangement,
                          ChamberList chambers, const Deadline& deadline) {
    std::vector<Formula> parts;
    for (const Signs& signs : ChamberTest(problem, *arrangement, deadline).sifted(std::move(chambers))) {
        deadline.report("description: " + counted(parts.size(), "chamber"));
        parts.push_back(describe(Chamber(arrangement, arrangement->cell(signs)), problem, deadline));
    }
    return Formula::any_of(std::move(parts));
}

std::function<Formula(const Deadline&)> describer(std::shared_ptr<const CutProblem> problem, CutList isolated,
                                                  const PieceGraph* graph, std::shared_ptr<const Atlas> atlas,
                                                  std::shared_ptr<const Frame> frame) {
    const bool is_symmetric = problem->is_symmetric();
    ChamberList solved;
    if (graph != nullptr) {
        for (const Signs& cell : graph->occupied_cells())
            solved.met.merge(half_open_chambers(cell, is_symmetric));
        for (const Signs& cell : graph->doubtful_cells())
            solved.doubtful.merge(half_open_chambers(cell, is_symmetric));
    }
    return [problem = std::move(problem), isolated = std::move(isolated), solved = std::move(solved), is_symmetric,
            atlas = std::move(atlas), frame = std::move(frame)](const Deadline& deadline) {
        const auto arrangement = problem->arrangement();
        ChamberList chambers = solved;
        if (atlas)
            add_chambers_of(*atlas, *arrangement, *frame, is_symmetric, chambers, deadline);
        for (std::size_t i = 0; i < isolated.size() && !atlas; ++i)
            chambers.met.merge(half_open_chambers(isolated[i]->signs_of(arrangement->forms(), deadline), is_symmetric));
        return describe_chambers(*problem, arrangement, std::move(chambers), deadline);
    };
}

Formula describe_locus(const CutProblem& problem, const Deadline& deadline) {
    const auto arrangement = problem.arrangement();
    ChamberTest test(problem, *arrangement, deadline);
    std::vector<Formula> parts;
    for (Chambers some = SlicingArrangement(problem.measures).chambers_meeting_loci(problem.alpha);
         const auto chamber = some.next(deadline);) {
        deadline.report("description: " + counted(parts.size(), "chamber"));
        if (parts.size() == most_described_chambers)
            throw Undecided("the description would have more than " + counted(most_described_chambers, "chamber"));
        if (is_plainly_met(*chamber, problem.measures[0], problem.alpha[0]) ||
            test.may_have_cut(arrangement->signs_at(chamber->interior_point())))
            parts.push_back(describe(*chamber, problem, deadline));
    }
    return Formula::any_of(std::move(parts));
}

} // namespace capvol
