#include "cuts/shared_planes.hpp"

#include "cuts/cell_equations.hpp"

#include <cmath>

namespace capvol {

Matrix shared_planes(const Cell& cell, const CutProblem& problem, Budget& budget) {
    constexpr double highest_cost = 1e7;
    Matrix planes;
    const std::optional<CellEquations> system = equations_on(cell, problem, problem.curved.size(), budget);
    for (std::size_t later = 1; system && later < system->equations.size(); ++later) {
        const Polynomial& second = system->equations[later];
        for (const Polynomial& first : std::span(system->equations).first(later)) {
            const double cost = 4 * std::pow(first.degree() * second.degree(), problem.dimension);
            if (cost > highest_cost)
                continue;
            budget.spend(cost, too_high_a_degree);
            const Polynomial in_u = resultant(first, second, problem.dimension, budget.deadline());
            for (const Polynomial& factor : in_u.is_zero() ? Polynomials() : irreducible_factors(in_u))
                if (factor.degree() == 1)
                    planes.push_back(linear_coefficients(factor));
        }
    }
    return planes;
}

std::optional<Polynomial> divided_by_plane(const Polynomial& first, const Polynomial& second, const Vector& plane,
                                           const Cone& cone, const Coordinates& coordinates) {
    const std::optional<Cone> section = cone.is_crossed_by(plane) ? cone.sliced(plane) : cone.face(plane);
    if (!section || section->dimension() + 1 != cone.dimension())
        return std::nullopt;
    const Polynomial form = Polynomial::linear_form(product(coordinates.basis(), plane));
    const Polynomial first_there = remainder(first, {form});
    const Polynomial second_there = remainder(second, {form});
    if (first_there.is_zero() || second_there.is_zero())
        return std::nullopt;
    if (live_factors(gcd(first_there, second_there), coordinates.corners(section->directions())).empty())
        return std::nullopt;
    Polynomial rest = cancelling(first, first_there, second, second_there);
    divide_out(rest, form);
    return rest;
}

} // namespace capvol
