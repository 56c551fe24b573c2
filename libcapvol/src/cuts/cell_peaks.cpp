#include "cuts/cell_peaks.hpp"

#include "algebra/jacobian.hpp"
#include "cuts/cell_equations.hpp"
#include "cuts/shared_planes.hpp"

#include <bit>

// A peak of the whole set is one of each part that holds it. A part is given by a cell and one factor of each equation.
// Where the gradients of those and of the height are independent along the cell, it has no peak, and each factor lowers
// its dimension.
//
// Off a shared plane, a divided combination takes the place of an equation. That may add zeros. But a cut lies on a
// complex component of at most one codimension for each equation, which is in some part with as many factors. If their
// gradients are independent, that part has nothing else near the cut.

namespace capvol {
namespace {

/// An equation or a difference, with its factors that may vanish inside a cone. It has none if it vanishes on all of
/// it.
struct Factored {
    const Polynomial* whole;
    /// In the cone's coordinates.
    Polynomials factors;

    long degree() const { return factors.empty() ? -1 : factors.back().degree(); }
};

/// The equations of one cell, on a cone in it.
class ConePeaks {
public:
    ConePeaks(const Cone& cone, const CellEquations& system, const PeakContext& context)
        : cone_(cone), rays_(cone.directions()), coordinates_(rays_, positive_form(cone), context.lattice, 0),
          system_(system), context_(context) {}

    void narrow_down() {
        const auto holds_it = [&](const Tie& tie) {
            return std::ranges::all_of(rays_, [&](const Vector& ray) { return tie.holds(ray); });
        };
        if (std::ranges::any_of(context_.survey.ties(), holds_it) || !factor_all() ||
            !std::ranges::all_of(context_.planes, [&](const Vector& plane) { return divide_by(plane); }) ||
            !std::ranges::all_of(simplest_, [&](Factored& equation) { return take_sections(equation.factors); }))
            return;
        across_ = minors_across();
        choose_factors({}, 0);
    }

private:
    Polynomial in_space(const Polynomial& p) const { return primitive(in_basis(p, transposed(coordinates_.forms()))); }
    void narrow_down(const Cone& part) const { ConePeaks(part, system_, context_).narrow_down(); }

    /// Nothing if it has no zero.
    std::optional<Factored> factored(const Polynomial& p) {
        const double cost = DenseForm::substitution_cost(p.variable_count(), cone_.dimension(), p.degree());
        context_.budget.spend(1000 + cost / 2, too_high_a_degree);
        const Polynomial restricted = in_basis(p, coordinates_.basis());
        if (restricted.is_zero())
            return Factored{&p, {}};
        Polynomials factors = live_factors(restricted, coordinates_.corners(rays_));
        if (factors.empty())
            return std::nullopt;
        if (Polynomial product = product_of(factors); !has_factor(products_, product))
            products_.push_back(std::move(product));
        return Factored{&p, std::move(factors)};
    }

    // The next three return whether anything is left to do.

    bool factor_all() {
        for (std::size_t i = 0; i < system_.equations.size(); ++i) {
            std::optional<Factored> simplest = factored(system_.equations[i]);
            for (auto [next, end] = system_.differences.equal_range(i); simplest && next != end; ++next) {
                std::optional<Factored> other = factored(next->second);
                // Two nearly equal equations have nearly dependent gradients, so their difference is worth a degree.
                if (!other || other->degree() <= simplest->degree() + 1)
                    simplest = std::move(other);
            }
            if (!simplest)
                return false;
            simplest_.push_back(std::move(*simplest));
        }
        return true;
    }

    bool divide_by(const Vector& plane) {
        for (auto second = simplest_.begin(); second != simplest_.end(); ++second) {
            for (auto first = simplest_.begin(); first != second; ++first) {
                const std::optional<Polynomial> divided = divided_pair(first->factors, second->factors, plane);
                if (!divided)
                    continue;
                if (cone_.is_crossed_by(plane)) {
                    split_by(plane);
                    return false;
                }
                second->factors = live_factors(*divided, coordinates_.corners(rays_));
                if (second->factors.empty())
                    return false;
                is_divided_ = true;
            }
        }
        return true;
    }

    /// On the section of a linear factor, the other equations may have more factors.
    bool take_sections(Polynomials& factors) const {
        const auto is_linear = [](const Polynomial& factor) { return factor.degree() == 1; };
        for (const Polynomial& factor : factors)
            if (const Vector form = is_linear(factor) ? linear_coefficients(in_space(factor)) : Vector();
                !form.empty() && cone_.is_crossed_by(form))
                narrow_down(cone_.sliced(form));
        return std::erase_if(factors, is_linear) == 0 || !factors.empty();
    }

    std::optional<Polynomial> divided_pair(const Polynomials& first, const Polynomials& second,
                                           const Vector& plane) const {
        if (first.empty() || second.empty() || std::ranges::find_first_of(first, second) != first.end())
            return std::nullopt;
        context_.budget.spend(2000, too_many_cells);
        const std::optional<Polynomial> divided =
            divided_by_plane(product_of(first), product_of(second), plane, cone_, coordinates_);
        return divided && DenseForm::suits(*divided, context_.problem.dimension + 1) ? divided : std::nullopt;
    }

    void split_by(const Vector& plane) const {
        std::size_t label = 0;
        for (const Cone::Ray& ray : cone_.rays())
            label = std::max(label, ray.walls.back() + 1);
        narrow_down(cone_.clipped(plane, label).value());
        narrow_down(cone_.clipped(scaled(plane, -1), label).value());
        narrow_down(cone_.sliced(plane));
    }

    /// Near a hyperplane that holds no facet, the caps have continuous gradients. So on all cells but those of a single
    /// hyperplane, a peak also makes the gradients of the half-open chamber dependent, in all directions.
    std::vector<DenseForm> minors_across() const {
        const CutProblem& problem = context_.problem;
        const long family = static_cast<long>(problem.dimension) - std::ssize(problem.measures);
        const bool is_nothing_new = cone_.dimension() > problem.dimension && !is_divided_;
        if (cone_.dimension() == 1 || is_nothing_new || simplest_.size() < problem.measures.size() ||
            !is_known_dimension(family))
            return {};
        Polynomials rows = context_.survey.wedge().height_forms();
        long degree = 1;
        for (const Factored& equation : simplest_) {
            Polynomial& row = rows.emplace_back(*equation.whole);
            for (const Polynomial& factor : irreducible_factors(row))
                if (surely_keeps_its_sign(factor, rays_))
                    divide_out(row, factor);
            degree += row.degree() - 1;
        }
        if (!DenseForm::suits(degree, problem.dimension + 1))
            return {};
        context_.budget.spend(cost_of_minors(rows.size(), problem.dimension + 1, degree), too_high_a_degree);
        std::vector<DenseForm> minors;
        for (const auto& minor : jacobian_minors(rows, problem.dimension + 1))
            minors.emplace_back(primitive(minor.second));
        return minors;
    }

    /// Other parts are cleared only where they are empty.
    bool is_known_dimension(long dimension) const { return dimension > 0 && dimension <= context_.survey.dimension(); }

    void choose_factors(const Polynomials& chosen, std::size_t next) const {
        if (next == simplest_.size())
            return subdivide(chosen);
        const Polynomials& factors = simplest_[next].factors;
        if (factors.empty() || (!is_divided_ && std::ranges::find_first_of(factors, chosen) != factors.end()))
            return choose_factors(chosen, next + 1);
        for (const Polynomial& factor : factors) {
            Polynomials more = chosen;
            more.push_back(factor);
            choose_factors(more, next + 1);
        }
    }

    void subdivide(const Polynomials& chosen) const {
        constexpr std::size_t most_halvings = 6000;
        ZeroConditions conditions;
        for (const Polynomial& factor : chosen)
            conditions.equations.push_back(in_space(factor));
        for (const Polynomial& product : products_)
            if (std::ranges::none_of(chosen, [&](const auto& p) { return exact_quotient(product, p).has_value(); }))
                conditions.vanishing.emplace_back(in_space(product));
        conditions.vanishing.insert(conditions.vanishing.end(), across_.begin(), across_.end());
        if (is_known_dimension(static_cast<long>(cone_.dimension()) - 1 - std::ssize(chosen)))
            conditions.further_rows = context_.survey.wedge().height_forms();
        rules_out(conditions, cone_, context_.gauge, most_halvings, context_.budget, context_.focus);
    }

    const Cone& cone_;
    Matrix rays_;
    Coordinates coordinates_;
    const CellEquations& system_;
    const PeakContext& context_;
    /// For each equation, itself or a difference that takes its place.
    std::vector<Factored> simplest_;
    bool is_divided_ = false;
    /// Of the factors of each equation and difference.
    Polynomials products_;
    std::vector<DenseForm> across_;
};

} // namespace

void narrow_down_peaks(const Cell& cell, const PeakContext& context) {
    std::optional<CellEquations> system =
        equations_on(cell, context.problem, context.problem.curved.size(), context.budget);
    if (!system)
        return;
    const auto suits = [](const Polynomial& p) { return DenseForm::suits(p, p.variable_count()); };
    std::erase_if(system->differences, [&](const auto& difference) { return !suits(difference.second); });
    if (std::ranges::all_of(system->equations, suits))
        ConePeaks(cell.cone, *system, context).narrow_down();
    else // all of it stays
        rules_out({}, cell.cone, context.gauge, 0, context.budget, context.focus);
}

} // namespace capvol
