#include "cuts/cell_equations.hpp"

#include "algebra/common_zeros.hpp"

#include <algorithm>

namespace capvol {
namespace {

bool is_spatial_chamber(const Cell& cell) {
    return cell.cone.dimension() == 4 && cell.cone.rays()[0].direction.size() == 4;
}

/// A cap less its share.
struct Excess {
    LinearFraction function;
    Rational mass;
    std::size_t equation;
};

/// Caps cancel if the measures share a piece, and their shares do if the measures have the same shadows. Both need
/// parallel edges, without which a difference only doubles the degree.
void add_differences(const Excess& first, const Excess& second, CellEquations& system) {
    const auto is_shared = [&](const auto& factor) { return second.function.factors().contains(factor.first); };
    if (std::ranges::none_of(first.function.factors(), is_shared))
        return;
    for (const Rational& ratio : std::set<Rational>{1, first.mass / second.mass})
        if (Polynomial difference = (first.function - second.function * ratio).numerator(); !difference.is_zero())
            system.differences.emplace(second.equation, primitive(std::move(difference)));
}

/// The likeliest to keep their signs come first.
ZeroConditions conditions_of(const CellEquations& system) {
    std::vector<DenseForm> forms;
    const auto add = [&](const Polynomial& p) {
        if (DenseForm::suits(p, p.variable_count()))
            forms.emplace_back(p);
    };
    for (const auto& difference : system.differences)
        add(difference.second);
    std::ranges::for_each(system.equations, add);
    std::ranges::stable_sort(forms, {}, &DenseForm::degree);
    return {std::move(forms)};
}

} // namespace

std::optional<CellEquations> equations_on(const Cell& cell, const CutProblem& problem, std::size_t count,
                                          Budget& budget) {
    const Vector inside = cell.cone.interior_point();
    CellEquations system{problem.linear_equations, {}};
    std::vector<Excess> excesses;
    for (const std::size_t m : std::span(problem.curved).first(count)) {
        const SymbolicCap& symbolic = problem.caps[m];
        const std::vector<Side> sides = sides_at(symbolic.boundary(), inside);
        const auto cost = [&](auto degree) {
            return cost_of_a_form(static_cast<long>(degree), problem.dimension + 1) + static_cast<double>(sides.size());
        };
        if (!symbolic.remembers(sides)) { // the estimate is far too high where facets are triangulated
            const double estimate = cost(estimated_cap_degree(symbolic.boundary(), sides));
            budget.require(estimate, too_high_a_degree);
            budget.spend(estimate / 10, too_high_a_degree);
        }
        const auto cap = symbolic.on(sides, budget.deadline());
        budget.spend(cost(std::max(cap->numerator().degree(), 0L)), too_high_a_degree);
        Polynomial equation = symbolic.equation(*cap, problem.alpha[m]) * cap->denominator()(inside).sign();
        if (equation.is_zero())
            continue;
        if (equation.is_constant())
            return std::nullopt;
        system.equations.push_back(std::move(equation));
        if (const Rational& mass = problem.measures[m].mass(); problem.dimension >= 4 || is_spatial_chamber(cell))
            excesses.push_back({*cap - LinearFraction(Polynomial(inside.size(), problem.alpha[m] * mass)), mass,
                                system.equations.size() - 1});
    }
    for (std::size_t j = 0; j < excesses.size(); ++j)
        for (std::size_t i = 0; i < j; ++i)
            add_differences(excesses[i], excesses[j], system);
    return system;
}

Matrix vertex_heights(const Arrangement& arrangement) {
    Matrix heights;
    for (const Vector& form : arrangement.forms())
        heights.push_back(scaled(form, 1 / form.back()));
    return heights;
}

bool is_empty_spatial_chamber(const Cell& cell, const CellEquations& system, const Arrangement& arrangement,
                              Budget& budget) {
    constexpr std::size_t most_halvings = 40;
    const auto is_curved = [](const Polynomial& p) { return p.degree() > 1; };
    if (!is_spatial_chamber(cell) || std::ranges::count_if(system.equations, is_curved) < 2)
        return false;
    return rules_out(conditions_of(system), cell.cone, vertex_heights(arrangement), most_halvings, budget);
}

CellSieve sieve_by_signs(const CutProblem& problem, const Arrangement& arrangement, Budget& budget) {
    return [&, gauge = vertex_heights(arrangement)](const std::vector<Cell>& cells, std::size_t measures) {
        const std::size_t most_halvings = measures == 1 ? 0 : 8; // most cells do meet the first locus
        std::map<Signs, std::vector<std::size_t>> by_chamber;
        for (std::size_t i = 0; i < cells.size(); ++i)
            by_chamber[half_open_chamber(cells[i].signs)].push_back(i);
        std::vector<bool> is_kept(cells.size());
        EvenSteps steps(budget, by_chamber.size());
        for (const auto& [chamber, members] : by_chamber) {
            steps.next("sifting chamber", too_many_cells);
            const std::optional<CellEquations> system = equations_on(cells[members[0]], problem, measures, budget);
            if (!system)
                continue;
            const ZeroConditions conditions = conditions_of(*system);
            for (const std::size_t i : members)
                is_kept[i] = !rules_out(conditions, cells[i].cone, gauge, most_halvings, budget);
        }
        return is_kept;
    };
}

} // namespace capvol
