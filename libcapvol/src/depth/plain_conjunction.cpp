#include "algebra/plane_curves.hpp"
#include "depth/formulas.hpp"
#include "number/real_signs.hpp"

namespace capvol {
namespace {

/// Short rows for a box that has the polygon inside.
Matrix box_around(const std::vector<Point>& polygon) {
    Matrix rows;
    for (const Vector& values : transposed(polygon)) {
        const auto [low, high] = short_range_around(values);
        const Vector axis = unit_vector(2, rows.size() / 2);
        rows.push_back(extended(axis, -low));
        rows.push_back(extended(scaled(axis, -1), high));
    }
    return rows;
}

/// Each of the forms changes its sign across its curve. So a point at which none is negative, but which is no limit of
/// points at which all are positive, is a crossing or a singular point.
bool holds_at_crossings(const Formula& formula, const Polynomials& forms, const Cone& box, Budget& budget) {
    bool holds = true;
    in_general_position([&](unsigned attempt) {
        const Coordinates coordinates(box.directions(), {0, 0, 1}, identity(3), attempt);
        const Matrix to_plane = transposed(coordinates.basis());
        const Matrix ranges = transposed(coordinates.corners(box.directions()));
        const auto range_of = [&](std::size_t i) {
            return RootInterval{std::ranges::min(ranges[i]), std::ranges::max(ranges[i])};
        };
        const auto is_wanted = [&](const Balls& point) {
            return std::ranges::none_of(
                forms, [&](const Polynomial& p) { return evaluate(p, product(to_plane, point)).certain_sign() < 0; });
        };
        for (std::size_t i = 0; i < forms.size(); ++i) {
            const Polynomial f = in_basis(forms[i], coordinates.basis());
            for (std::size_t j = 0; j < i + (f.degree() > 1 ? 1 : 0) && holds; ++j) {
                const Polynomial g = j < i ? in_basis(forms[j], coordinates.basis()) : derivative(f, 2);
                budget.spend(1000 + 10 * std::pow(static_cast<double>(f.degree() * g.degree()), 3),
                             "the curves have a degree");
                for (const AlgebraicPoint& crossing :
                     crossings(f, g, {range_of(1), range_of(2)}, is_wanted, budget.deadline())) {
                    const AlgebraicPoint point = crossing.mapped(to_plane);
                    holds =
                        holds &&
                        (std::ranges::any_of(forms, [&](const Polynomial& p) { return point.sign_of(p) < 0; }) ||
                         formula.holds([&](const Polynomial& p) { return point.sign_of(homogenised(p, p.degree())); }));
                }
            }
        }
    });
    return holds;
}

} // namespace

/// The set is the closure of its interior, and its boundary is on the curves. So it is compared with the conjunction at
/// one point of each region between them, and then where the conjunction may have isolated points.
std::optional<Formula> as_plain_conjunction(const Formula& formula, const Polynomials& curves,
                                            const std::vector<Point>& outer, const Deadline& deadline) {
    constexpr double allowance = 1e7;
    Point inside(2);
    for (const Point& corner : outer)
        add_multiple(inside, corner, 1 / Rational(outer.size()));
    const Matrix box = box_around(outer);
    Polynomials conditions;
    for (const Polynomial& p : curves)
        conditions.push_back(p * (p(inside) < 0 ? -1 : 1));
    for (const Vector& row : box)
        conditions.push_back(affine_form(row));
    std::vector<Formula> atoms;
    Polynomials forms;
    for (const Polynomial& p : conditions) {
        atoms.push_back(Formula::atom(p, Formula::Relation::at_least));
        forms.push_back(homogenised(p, p.degree()));
    }
    const Formula conjunction = Formula::all_of(std::move(atoms));
    const Cone cone = Cone::from_inequalities(box, deadline).value();
    Budget budget(allowance, deadline);
    try {
        bool differs = false;
        visit_regions(forms, cone, budget, [&](const Vector& ray) {
            const Point point{ray[0] / ray[2], ray[1] / ray[2]};
            return differs = conjunction(point) != formula(point);
        });
        if (!differs && holds_at_crossings(formula, forms, cone, budget))
            return conjunction;
    } catch (const Undecided&) { // the longer formula stands
        deadline.check();
    }
    return std::nullopt;
}

} // namespace capvol
