#include "depth/formulas.hpp"

#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "measure/shapes.hpp"
#include "number/quote.hpp"
#include "number/real_roots.hpp"

namespace capvol {
namespace {

using Relation = Formula::Relation;
using Method = std::function<std::optional<Formula>(const Measure&, const Rational&)>;

std::optional<Formula> for_each_measure(const DeepRegion& region, const Method& method) {
    std::vector<Formula> parts;
    for (std::size_t i = 0; i < region.measures().size(); ++i) {
        std::optional<Formula> part = method(region.measures()[i], region.alpha()[i]);
        if (!part)
            return std::nullopt;
        parts.push_back(std::move(*part));
    }
    return Formula::all_of(std::move(parts));
}

Formula interval_formula(const Measure& measure, const Rational& alpha, const Deadline& deadline) {
    const auto end = [&](int sign) {
        return beyond(Polynomial::linear_form({sign}), quantile(measure, {sign}, alpha, deadline).low, 1, false);
    };
    return Formula::all_of({end(1), end(-1)});
}

Formula point_formula(const Point& point) {
    std::vector<Formula> equations;
    for (std::size_t i = 0; i < point.size(); ++i)
        equations.push_back(
            Formula::atom(affine_form(extended(unit_vector(point.size(), i), -point[i])), Relation::equal));
    return Formula::all_of(std::move(equations));
}

/// Nothing if the attempt passes a limit other than the time.
template <class Attempt>
auto unless_too_hard(const Attempt& attempt, const Deadline& deadline) -> decltype(attempt()) {
    try {
        return attempt();
    } catch (const Undecided&) {
        deadline.check();
        return std::nullopt;
    }
}

} // namespace

Budget formula_budget(const Deadline& deadline) { return {deadline.has_time_limit() ? 1e300 : 1e9, deadline}; }

Polynomial affine_form(const Vector& row) {
    return Polynomial::linear_form({row.begin(), row.end() - 1}) + Polynomial(row.size() - 1, row.back());
}

std::optional<Boundary> as_convex_body(const Measure& measure, const Deadline& deadline) {
    if (!measure.data().is_uniform)
        return std::nullopt;
    Boundary hull = boundary_of(ConvexHull{vertices_of(measure)}, {.deadline = deadline});
    return hull.volume() == measure.data().support().volume() ? std::optional(std::move(hull)) : std::nullopt;
}

/// Between the ends of its interval, the sign of the minimal polynomial tells the side.
Formula beyond(const Polynomial& form, const RealAlgebraic& exact, int sign, bool is_strict) {
    const RealAlgebraic number = with_short_interval(exact, 4);
    const Relation relation = is_strict ? Relation::above : Relation::at_least;
    const auto less = [&](const Rational& x) { return (form - Polynomial(form.variable_count(), x)) * sign; };
    if (number.degree() == 1)
        return Formula::atom(less(number.lower()), relation);
    const Univariate minimal(number.minimal_polynomial());
    const Rational& near = sign > 0 ? number.lower() : number.upper();
    const Rational& far = sign > 0 ? number.upper() : number.lower();
    const Polynomial value = composed(number.minimal_polynomial(), form);
    return Formula::any_of({Formula::atom(less(far), Relation::at_least),
                            Formula::all_of({Formula::atom(less(near), Relation::at_least),
                                             Formula::atom(value * minimal(far).sign(), relation)})});
}

std::optional<Formula> quantifier_free_formula(DeepRegion& region, const Deadline& deadline) {
    const std::size_t d = region.ambient_dimension();
    if (region.is_plainly_empty())
        return Formula::any_of({});
    if (d <= 2) {
        const auto directly = [&](const Measure& measure, const Rational& alpha) {
            return d == 1 ? interval_formula(measure, alpha, deadline)
                          : convex_polygon_formula(measure, alpha, deadline);
        };
        if (std::optional<Formula> formula = for_each_measure(region, directly))
            return formula;
    }
    const std::optional<int> dimension =
        unless_too_hard([&] { return std::optional(region.dimension(deadline)); }, deadline);
    if (dimension && *dimension <= 0)
        return *dimension < 0 ? Formula::any_of({}) : point_formula(*region.some_point(deadline));
    Budget budget = formula_budget(deadline);
    if (d == 2 && dimension == 2)
        return unless_too_hard([&] { return std::optional(swept_formula(region, budget)); }, deadline);
    if (region.measures().size() > 1) {
        return for_each_measure(region, [&](const Measure& measure, const Rational& alpha) {
            DeepRegion own({measure}, {alpha});
            return quantifier_free_formula(own, deadline);
        });
    }
    constexpr double corner_allowance = 2e8; // also under a time limit, since the quantified formula is always there
    Budget short_budget(corner_allowance, deadline);
    return unless_too_hard([&] { return corner_formula(region.measures()[0], region.alpha()[0], short_budget); },
                           deadline);
}

std::vector<Chamber> chambers_at_level(const Measure& measure, const Rational& alpha, Budget& budget) {
    const SlicingArrangement arrangement({measure});
    double all = 500;
    for (std::size_t i = 1; i <= measure.dimension(); ++i)
        all *= static_cast<double>(arrangement.vertices().size()) / static_cast<double>(i);
    budget.spend(all * (1 + static_cast<double>(arrangement.vertices().size()) / 50), "the number of chambers is");
    std::vector<Chamber> found;
    for (Chambers some = arrangement.chambers_meeting_loci({alpha}); auto chamber = some.next(budget.deadline());) {
        budget.deadline().report("formula: " + counted(found.size(), "chamber"));
        found.push_back(std::move(*chamber));
    }
    return found;
}

/// If a halfspace has too small a share, then so has one with a higher offset inside a chamber that meets the locus.
Formula for_all_halfspaces(const std::vector<Measure>& measures, const Vector& alpha, std::size_t free,
                           std::vector<Formula> excused, std::function<bool(const Vector&)> decide,
                           const Deadline& deadline) {
    const std::size_t d = measures[0].dimension();
    Matrix bound_part = identity(free + d + 1);
    for (Vector& row : bound_part)
        row.erase(row.begin(), row.begin() + static_cast<long>(free));
    Budget budget = formula_budget(deadline);
    std::vector<Formula> chambers;
    for (std::size_t i = 0; i < measures.size(); ++i) {
        for (const Chamber& chamber : chambers_at_level(measures[i], alpha[i], budget)) {
            const Polynomial excess = chamber.cut_system({alpha[i]}, deadline).equations[0];
            budget.spend(100 * static_cast<double>(excess.terms().size()), "the formula is");
            std::vector<Formula> either;
            for (const Vector& wall : chamber.inequalities())
                either.push_back(
                    Formula::atom(in_basis(Polynomial::linear_form(wall), bound_part) * -1, Relation::at_least));
            either.push_back(Formula::atom(in_basis(excess, bound_part), Relation::at_least));
            chambers.push_back(Formula::any_of(std::move(either)));
        }
    }
    excused.push_back(Formula::all_of(std::move(chambers)));
    return Formula::for_all(hyperplane_variables(d), Formula::any_of(std::move(excused)), std::move(decide));
}

} // namespace capvol
