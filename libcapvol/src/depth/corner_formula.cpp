#include "depth/formulas.hpp"

#include "number/powers.hpp"
#include "number/real_signs.hpp"

#include <numeric>

// Each simple vertex gives a condition that all deep points meet. They suffice if no halfspace with too small a share
// holds a point that meets them all. For a cap with one vertex that is the inequality of the means. For a cap with more
// it follows by induction, if the halfspace is a sum of two whose caps have fewer vertices and no more than the share.

namespace capvol {
namespace {

using Relation = Formula::Relation;

/// In the cone of the edges, the smallest simplex that a hyperplane through a point cuts off has it as its base's
/// centroid.
Polynomials corner_conditions(const Point& vertex, const Matrix& edges, const Rational& volume) {
    const std::size_t d = vertex.size();
    Polynomials conditions;
    Polynomial simplex(d, abs(determinant(edges)) * power(Rational(d), static_cast<long>(d)) / factorial(d));
    for (const Vector& row : transposed(inverse(edges).value())) {
        conditions.push_back(primitive(affine_form(extended(row, -dot(row, vertex)))));
        simplex *= affine_form(extended(row, -dot(row, vertex)));
    }
    conditions.push_back(primitive(simplex - Polynomial(d, volume)));
    return conditions;
}

Cone orthant(std::size_t size) {
    std::vector<std::size_t> labels(size);
    std::iota(labels.begin(), labels.end(), 0);
    return Cone::spanned_by(identity(size), labels);
}

/// The variables are the heights over the vertices at a chamber's walls. The last two are in the cap. Whether moving
/// all of either height to the other keeps a negative `excess` from turning positive.
bool splits_at_the_last_two(const Polynomial& excess, Budget& budget) {
    const std::size_t size = excess.variable_count();
    for (const std::size_t emptied : {size - 2, size - 1}) {
        Matrix slide = identity(size);
        slide[emptied] = slide[2 * size - 3 - emptied];
        if (point_where_positive({excess * -1, in_basis(excess, slide)}, orthant(size), budget))
            return false;
    }
    return true;
}

} // namespace

std::optional<Formula> corner_formula(const Measure& measure, const Rational& alpha, Budget& budget) {
    const std::size_t d = measure.dimension();
    const SlicingArrangement arrangement({measure});
    budget.spend(std::pow(static_cast<double>(arrangement.vertices().size()), static_cast<double>(d)),
                 "the number of chambers is");
    const std::optional<Boundary> hull = as_convex_body(measure, budget.deadline());
    if (!hull)
        return std::nullopt;
    Polynomials products;
    Polynomials facets;
    Polynomials to_split;
    for (Chambers all = arrangement.chambers(); const std::optional<Chamber> chamber = all.next(budget.deadline());) {
        budget.spend(2000, "the number of chambers is");
        const std::vector<bool> inside = chamber->vertices_in_cap();
        const auto count = static_cast<std::size_t>(std::ranges::count(inside, true));
        Matrix walls = chamber->inequalities();
        if (count == 0 || count == inside.size())
            continue;
        if (walls.size() != d + 1)
            return std::nullopt;
        const CutSystem system = chamber->cut_system({alpha}, budget.deadline());
        for (Vector& wall : walls)
            wall = scaled(wall, 1 / abs(wall.back()));
        std::ranges::stable_sort(walls, {}, [](const Vector& wall) { return wall.back(); });
        if (count == 1 && system.denominators.size() == d) {
            Matrix edges;
            for (const Polynomial& denominator : system.denominators)
                edges.emplace_back(linear_coefficients(denominator)).pop_back();
            const Point& vertex = arrangement.vertices()[std::ranges::find(inside, true) - inside.begin()];
            for (Polynomial& condition : corner_conditions(vertex, edges, alpha * hull->volume()))
                if (!has_factor(facets, condition))
                    (condition.degree() == 1 ? facets : products).push_back(std::move(condition));
        } else if (walls[d - 1].back() > 0) {
            const Polynomial excess = primitive(in_basis(system.equations[0], transposed(inverse(walls).value())));
            if (!has_factor(to_split, excess))
                to_split.push_back(excess);
        } else {
            return std::nullopt;
        }
    }
    if (!std::ranges::all_of(to_split,
                             [&](const Polynomial& excess) { return splits_at_the_last_two(excess, budget); }))
        return std::nullopt;
    std::vector<Formula> parts;
    for (const Polynomials* conditions : {&products, &facets})
        for (const Polynomial& condition : *conditions)
            parts.push_back(Formula::atom(condition, Relation::at_least));
    return Formula::all_of(std::move(parts));
}

} // namespace capvol
