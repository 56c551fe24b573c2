#include "cuts/cell_peaks.hpp"

#include "algebra/jacobian.hpp"
#include "cuts/shared_planes.hpp"
#include "number/real_signs.hpp"

#include <cmath>

// A peak of the whole set is one of each part that holds it. A part is given by a cone and one factor of each equation.
// Where the gradients of those and of the height are independent along the cone, it has no peak, and each factor lowers
// its dimension.
//
// Off a shared plane, a divided combination takes the place of an equation. That may add zeros. But a cut lies on a
// complex component of at most one codimension for each equation, which is in some part with as many factors. If their
// gradients are independent, that part has nothing else near the cut.

namespace capvol {
namespace {

bool are_coprime(const Polynomials& first, const Polynomials& second) {
    return !first.empty() && !second.empty() && std::ranges::find_first_of(first, second) == first.end();
}

} // namespace

ConePeaks::ConePeaks(const Cone& cone, const CellEquations& system, const std::set<Vector>& planes,
                     const PeakContext& context)
    : cone_(cone), rays_(cone.directions()), coordinates_(cone), context_(context) {
    const auto suits = [](const Polynomial& p) { return DenseForm::suits(p, p.variable_count()); };
    if (!std::ranges::all_of(system.equations, suits)) {
        is_too_large_ = true;
        return;
    }
    choose_equations(system);
    equations_ = undivided_;
    for (const Vector& plane : planes)
        divide_by(plane);
    if (!is_done_)
        add_minors_across();
}

Polynomial ConePeaks::restricted(const Polynomial& p) const {
    const double cost = DenseForm::substitution_cost(p.variable_count(), cone_.dimension(), p.degree());
    context_.budget.spend(1000 + cost / 2, too_high_a_degree);
    return in_basis(p, coordinates_.basis(), context_.budget.deadline());
}

/// For a form that vanishes at the cuts outside the parts, but not on all of the cone. On the section of a linear
/// factor the equations may have more factors, so that becomes a part. Returns the other live factors.
Polynomials ConePeaks::take_in(const Polynomial& vanishing) {
    Polynomials curved;
    for (Polynomial& factor : live_factors(vanishing, coordinates_.corners(cone_))) {
        if (factor.degree() > 1)
            curved.push_back(std::move(factor));
        else if (const Vector form = product(transposed(coordinates_.forms()), linear_coefficients(factor));
                 cone_.is_crossed_by(form))
            parts_.push_back(cone_.sliced(form));
    }
    if (curved.empty())
        is_done_ = true;
    else if (Polynomial product = product_of(curved); !has_factor(products_, product))
        products_.push_back(std::move(product));
    return curved;
}

/// Two nearly equal equations have nearly dependent gradients, so their difference is worth a higher degree.
void ConePeaks::choose_equations(const CellEquations& system) {
    const auto factored = [&](const Polynomial& p) {
        const Polynomial on_the_cone = restricted(p);
        return Factored{&p, on_the_cone.is_zero() ? Polynomials() : take_in(on_the_cone)};
    };
    for (std::size_t i = 0; i < system.equations.size() && !is_done_; ++i) {
        Factored& best = undivided_.emplace_back(factored(system.equations[i]));
        long highest_degree = best.degree() + 1;
        const long with_an_agreement = best.degree() + 2;
        for (auto [next, end] = system.differences.equal_range(i); next != end && !is_done_; ++next) {
            if (!DenseForm::suits(next->second, next->second.variable_count()))
                continue;
            Factored other = factored(next->second);
            const bool agrees = !is_done_ && other.degree() > 0 && other.degree() <= with_an_agreement &&
                                shows_an_agreement(product_of(other.factors), system.equations);
            if (agrees || other.degree() <= highest_degree) {
                highest_degree = agrees ? other.degree() - 2 : other.degree() + 1;
                best = std::move(other);
            }
        }
    }
}

/// Where two measures begin to differ, by the tips that they lose, their difference vanishes on a whole face.
bool ConePeaks::shows_an_agreement(const Polynomial& difference, const Polynomials& equations) const {
    const auto is_a_zero = [&](const Vector& z) { return difference(z).is_zero(); };
    if (std::ranges::count_if(coordinates_.corners(cone_), is_a_zero) < 2)
        return false;
    const Vector inside = cone_.interior_point();
    return std::ranges::any_of(cone_.faces(context_.budget), [&](const Cone& face) {
        const Vector point = face.interior_point();
        const auto vanishes_there = [&](const Polynomial& p) { return p(point).is_zero() && !p(inside).is_zero(); };
        return face.dimension() > 1 && is_a_zero(product(coordinates_.forms(), point)) &&
               std::ranges::none_of(equations, vanishes_there);
    });
}

/// The simpler equation of a pair stays, since its cofactor on the plane makes the zeros that are added.
void ConePeaks::divide_by(const Vector& plane) {
    const bool crosses = cone_.is_crossed_by(plane);
    const std::optional<Cone> section = crosses ? cone_.sliced(plane) : cone_.face(plane);
    // A higher degree is mostly not worth it for a plane that just touches the cone.
    const std::size_t least_dimension = context_.focus.is_thorough ? 2 : cone_.dimension() - 1;
    if (!section || section->dimension() < least_dimension || section->dimension() == cone_.dimension())
        return;
    for (auto second = equations_.begin(); second != equations_.end(); ++second) {
        for (auto first = equations_.begin(); first != second && !is_done_; ++first) {
            if (!are_coprime(first->factors, second->factors))
                continue;
            context_.budget.spend(2000, too_many_cells);
            const std::optional<Polynomial> divided = divided_by_plane(
                product_of(first->factors), product_of(second->factors), plane, *section, coordinates_);
            if (!divided || !DenseForm::suits(*divided, cone_.dimension()))
                continue;
            if (crosses) {
                parts_ = cone_.split_by(plane);
                is_done_ = true;
            } else {
                (first->degree() > second->degree() ? first : second)->factors = take_in(*divided);
                is_divided_ = true;
            }
        }
    }
}

/// Lines along which they touch leave linear factors, however flat the contact is.
bool ConePeaks::eliminate() {
    constexpr double highest_cost = 2e7;
    const Matrix slanted{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {7, -11, -3, 1}}; // the last is the one eliminated
    bool has_gained = false;
    for (auto second = undivided_.begin(); second != undivided_.end() && cone_.dimension() == 4; ++second) {
        for (auto first = undivided_.begin(); first != second && !is_done_; ++first) {
            if (!are_coprime(first->factors, second->factors))
                continue;
            const Polynomial f = in_basis(product_of(first->factors), slanted);
            const Polynomial g = in_basis(product_of(second->factors), slanted);
            const double cost = std::pow(f.degree() * g.degree(), 4);
            if (cost > highest_cost || f.degree(3) == 0 || g.degree(3) == 0)
                continue;
            context_.budget.spend(cost, too_high_a_degree);
            const Polynomials factors = irreducible_factors(resultant(f, g, 3, context_.budget.deadline()));
            long curved_degree = 0;
            for (const Polynomial& factor : factors)
                curved_degree += factor.degree() > 1 ? factor.degree() : 0;
            if (factors.empty() || factors[0].degree() > 1 || curved_degree > f.degree() + g.degree() + 2 ||
                !DenseForm::suits(curved_degree, cone_.dimension()))
                continue;
            take_in(in_basis(product_of(factors), inverse(slanted).value()));
            has_gained = true;
        }
    }
    return has_gained;
}

/// Near a hyperplane that holds no facet, the caps have continuous gradients. So on all cones but a single hyperplane,
/// a peak also makes the gradients of the half-open chamber dependent, in all directions.
void ConePeaks::add_minors_across() {
    const CutProblem& problem = context_.problem;
    const long family = static_cast<long>(problem.dimension) - std::ssize(problem.measures);
    const bool is_nothing_new = cone_.dimension() > problem.dimension && !is_divided_;
    if (cone_.dimension() == 1 || is_nothing_new || equations_.size() < problem.measures.size() ||
        !is_known_dimension(family))
        return;
    Polynomials forms = context_.height_forms;
    long degree = 1;
    for (const Factored& equation : equations_) {
        Polynomial& form = forms.emplace_back(*equation.whole);
        for (const Polynomial& factor : irreducible_factors(form))
            if (surely_keeps_its_sign(factor, rays_))
                divide_out(form, factor);
        degree += form.degree() - 1;
    }
    if (!DenseForm::suits(degree, cone_.dimension()))
        return;
    std::vector<Polynomials> rows;
    for (const Polynomial& form : forms)
        for (Polynomial& entry : rows.emplace_back(gradient_of(form, problem.dimension + 1)))
            entry = restricted(entry);
    context_.budget.spend(cost_of_minors(rows.size(), problem.dimension + 1, cone_.dimension(), degree),
                          too_high_a_degree);
    for (const auto& minor : largest_minors(rows))
        across_.emplace_back(primitive(minor.second));
}

/// Other parts are cleared only where they are empty.
bool ConePeaks::is_known_dimension(long dimension) const { return dimension > 0 && dimension <= context_.dimension; }

void ConePeaks::subdivide(std::size_t most_halvings) const {
    if (is_too_large_) // all of it stays
        rules_out({}, cone_, context_.gauge, 0, context_.budget, context_.focus);
    else if (!is_done_)
        choose_factors({}, 0, most_halvings);
}

void ConePeaks::choose_factors(const Polynomials& chosen, std::size_t next, std::size_t most_halvings) const {
    if (next == equations_.size()) {
        rules_out(conditions_for(chosen), cone_, context_.gauge, most_halvings, context_.budget, context_.focus);
        return;
    }
    const Polynomials& factors = equations_[next].factors;
    if (factors.empty() || (!is_divided_ && std::ranges::find_first_of(factors, chosen) != factors.end()))
        return choose_factors(chosen, next + 1, most_halvings);
    for (const Polynomial& factor : factors) {
        Polynomials more = chosen;
        more.push_back(factor);
        choose_factors(more, next + 1, most_halvings);
    }
}

ZeroConditions ConePeaks::conditions_for(const Polynomials& chosen) const {
    ZeroConditions conditions{.equations = chosen, .coordinates = coordinates_.forms()};
    for (const Polynomial& product : products_)
        if (std::ranges::none_of(chosen, [&](const auto& p) { return exact_quotient(product, p).has_value(); }))
            conditions.vanishing.emplace_back(product);
    conditions.vanishing.insert(conditions.vanishing.end(), across_.begin(), across_.end());
    if (is_known_dimension(static_cast<long>(cone_.dimension()) - 1 - std::ssize(chosen)))
        for (const Polynomial& form : context_.height_forms)
            conditions.further_rows.push_back(primitive(restricted(form)));
    return conditions;
}

} // namespace capvol
