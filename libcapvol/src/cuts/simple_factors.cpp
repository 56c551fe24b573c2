#include "cuts/simple_factors.hpp"

#include "algebra/common_zeros.hpp"

#include <algorithm>

// At a cut, each equation and each difference has a factor that vanishes. If none of those is simple, the products of
// the other factors have a common zero there.

namespace capvol {
namespace {

/// A linear form that vanishes at all real zeros of `p`, if that is linear or a semidefinite quadric.
std::optional<Polynomial> linear_form_under(const Polynomial& p) {
    if (p.degree() != 2)
        return p.degree() == 1 ? std::optional(p) : std::nullopt;
    std::optional<Polynomial> first_square;
    int sign = 0;
    Polynomial rest = p;
    for (std::size_t i = 0; i < p.variable_count(); ++i) {
        const Polynomial form = derivative(rest, i);
        if (form.is_zero())
            continue;
        const Rational weight = linear_coefficients(form)[i];
        if (weight.is_zero() || weight.sign() == -sign)
            return std::nullopt;
        sign = weight.sign();
        rest -= form * form * (1 / (2 * weight));
        first_square = first_square.value_or(irreducible_factors(form)[0]);
    }
    return first_square;
}

/// Balls around a positive multiple of each normal in a simplex.
Balls normals_in(const Hull& corners) {
    Balls balls;
    for (const Interval<double>& range : block_around(corners))
        balls.push_back(ball_around(RootInterval{to_rational(range.low), to_rational(range.high)}));
    return balls;
}

} // namespace

std::optional<Polynomials> simple_factors(const Cone& cone, const Coordinates& coordinates,
                                          std::vector<Polynomials> factors, const CellEquations& system,
                                          CellContext& context) {
    constexpr std::size_t most_halvings = 3000;
    Polynomials common = factors[0];
    std::erase_if(common, [&](const Polynomial& factor) { return !is_in_all(factors, factor); });
    for (const auto& [equation, difference] : system.differences) {
        const long degree = difference.degree(); // the coefficients grow with it too
        context.budget.spend(cost_of_a_form(degree, cone.dimension()) * static_cast<double>(degree) / 8,
                             too_high_a_degree);
        if (const Polynomial restricted = in_basis(difference, coordinates.basis(), context.deadline());
            !restricted.is_zero())
            factors.push_back(live_factors(restricted, coordinates.corners(cone.directions())));
    }

    Polynomials simple = common;
    std::vector<DenseForm> others;
    for (const Polynomials& list : factors) {
        Polynomials own = common;
        Polynomial other(cone.dimension(), 1);
        for (const Polynomial& factor : list) {
            if (has_factor(common, factor))
                continue;
            const std::optional<Polynomial> form = linear_form_under(factor);
            if (!form)
                other *= factor;
            for (Polynomials* known : {&own, &simple})
                if (form && !has_factor(*known, *form))
                    known->push_back(*form);
        }
        if (other.is_constant())
            return own;
        if (DenseForm::suits(other, cone.dimension()))
            others.emplace_back(other);
    }
    if (others.empty())
        return std::nullopt;
    const WorkingPrecision precision(64);
    Focus on_new_cuts{identity(context.problem.dimension + 1)};
    on_new_cuts.view.pop_back();
    on_new_cuts.may_stay = [&](const Hull& corners, bool /*is_small*/) {
        return !context.may_be_new(normals_in(corners));
    };
    const Matrix gauge = vertex_heights(context.arrangement);
    const ZeroConditions conditions{.vanishing = std::move(others), .coordinates = coordinates.forms()};
    if (!rules_out(conditions, cone, gauge, most_halvings, context.budget, on_new_cuts))
        return std::nullopt;
    return simple;
}

} // namespace capvol
