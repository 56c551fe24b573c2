#include "cuts/spatial_chamber.hpp"

#include "algebra/common_root.hpp"
#include "number/real_signs.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

// In the open chamber each cap grows strictly with t, so a direction has at most one cut, and its t is analytic in u.
// The cuts are therefore a set in the plane of directions, on which the resultants in t vanish. A regular stretch of
// their common curve has either only cuts over it or none, until t reaches a wall.

namespace capvol {
namespace {

constexpr std::size_t t_index = 3;

Vector without_last(Vector v) {
    v.pop_back();
    return v;
}

/// With the factoring of the resultant: its terms, squared, and more for long numbers.
double cost_of_eliminating_t(const Polynomial& a, const Polynomial& b) {
    const long in_a = a.degree(t_index);
    const long in_b = b.degree(t_index);
    const long degree = a.degree() * in_b + b.degree() * in_a - in_a * in_b;
    const long bits = norm_bits(primitive(a)) * in_b + norm_bits(primitive(b)) * in_a;
    return std::pow(static_cast<double>(degree), 4) * (1 + static_cast<double>(bits) / 1000) / 12;
}

class SpatialChamber {
public:
    /// Works in coordinates (w, x, y, t), of which the first three are those of u, and t counts from a vertex.
    SpatialChamber(const Cell& chamber, const Polynomial& factor, const Polynomials& equations, CellContext& context,
                   unsigned attempt)
        : chamber_(chamber), context_(context) {
        std::array<Matrix, 2> vertices; // of the walls: inside the cap, and outside
        for (const std::size_t vertex : chamber.cone.facets())
            vertices[chamber.signs[vertex] > 0 ? 0 : 1].push_back(context.arrangement.vertices()[vertex]);
        Vector outward(3);
        for (std::size_t side = 0; side < 2; ++side)
            for (const Point& vertex : vertices[side])
                add_multiple(outward, vertex, Rational(side == 0 ? -1 : 1) / vertices[side].size());
        Matrix normals;
        for (const Vector& ray : chamber.cone.directions())
            normals.push_back(without_last(ray));
        Matrix lattice;
        for (std::size_t i = 0; i < t_index; ++i)
            lattice.push_back(without_last(context.lattice[i]));
        const Point origin = scaled(without_last(context.lattice[t_index]), -1);
        const Coordinates coordinates(normals, outward, lattice, attempt);

        Matrix basis;
        for (const Vector& vector : coordinates.basis())
            basis.push_back(extended(vector, dot(vector, origin)));
        basis.push_back(unit_vector(4, t_index));
        to_space_ = transposed(basis);
        for (const Vector& ray : chamber.cone.directions()) {
            corners_.push_back(product(coordinates.forms(), without_last(ray)));
            rays_.push_back(extended(corners_.back(), dot(context.lattice[t_index], ray)));
        }
        for (std::size_t side = 0; side < 2; ++side)
            for (const Point& vertex : vertices[side])
                levels_[side].push_back(product(coordinates.basis(), difference(vertex, origin)));
        system_.push_back(in_basis(factor, basis, context.deadline()));
        for (const Polynomial& equation : equations) {
            const Polynomial p = in_basis(equation, basis, context.deadline());
            by_powers_of_t_.push_back(coefficients_in_last(p));
            if (!exact_quotient(p, system_[0]))
                system_.push_back(p);
        }
    }

    void solve() const {
        PlaneProblem plane{{}, borders(), corners_, {}, {}, {}};
        for (std::size_t i = 1; i < system_.size(); ++i) {
            plane.equations.push_back(eliminant_factors(system_[i]));
            if (plane.equations.back().empty())
                return;
        }
        plane.may_matter = [&](const Balls& u) {
            return may_have_cut(u) &&
                   context_.may_be_new(product({to_space_.begin(), to_space_.end() - 1}, {u[0], u[1], u[2], Ball()}));
        };
        plane.is_in_set = [&](const AlgebraicPoint& u) {
            const std::optional<AlgebraicPoint> cut = lift(u);
            return cut && least_margin(*cut) > 0;
        };
        const PlaneGraph found = graph_of(plane, context_.problem.height, context_.budget);
        const auto node = [&](std::size_t i) -> std::optional<std::size_t> {
            if (found.ends_an_arc(i) && is_clearly_inside(found.nodes[i]))
                return std::nullopt; // its arcs are simply joined, and its t, often of a high degree, is not needed
            const std::optional<AlgebraicPoint> cut = lift(found.nodes[i]);
            if (!cut && found.ends_an_arc(i))
                throw std::logic_error("an arc of cuts ends at no cut");
            return cut ? std::optional(context_.graph.node(cut->mapped(to_space_))) : std::nullopt;
        };
        add_plane_graph(
            found, node, [&](const AlgebraicPoint& u) { return lift(u).value().mapped(to_space_); }, chamber_,
            context_.graph);
    }

private:
    /// The polynomial in u that `p` is where t is the linear form `level`.
    static Polynomial at_level(const Polynomial& p, const Vector& level) {
        return in_basis(p, {{1, 0, 0, level[0]}, {0, 1, 0, level[1]}, {0, 0, 1, level[2]}});
    }

    Polynomials eliminant_factors(const Polynomial& equation) const {
        Polynomials found;
        for (const Polynomial& other : live_factors(equation, rays_)) {
            if (other.degree(t_index) == 0 || system_[0].degree(t_index) == 0) // the cap would not grow with t
                continue;
            context_.budget.spend(cost_of_eliminating_t(other, system_[0]), "the cap functions have a degree");
            for (Polynomial& factor : live_factors(
                     coefficients_in_last(resultant(system_[0], other, t_index, context_.deadline()))[0], corners_))
                if (!has_factor(found, factor))
                    found.push_back(std::move(factor));
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const auto& a, const auto& b) { return a.degree() < b.degree(); });
        return found;
    }

    /// Where the factor's root is on a wall. Over a curve on which one root stays there, another root can reach the
    /// wall only where more derivatives vanish.
    Polynomials borders() const {
        Polynomials found;
        for (const Matrix& side : levels_) {
            for (const Vector& level : side) {
                Polynomial stays(3);
                for (Polynomial p = system_[0]; !p.is_zero() && (stays.is_zero() || !stays.is_constant());
                     p = derivative(p, t_index)) {
                    const Polynomial on_wall = at_level(p, level);
                    for (Polynomial& factor : on_wall.is_zero() ? Polynomials() : irreducible_factors(on_wall))
                        if (!has_factor(found, factor))
                            found.push_back(std::move(factor));
                    stays = gcd(stays, on_wall);
                }
            }
        }
        return found;
    }

    std::array<Ball, 2> range_of_t(const Balls& u) const {
        std::array<Ball, 2> ends;
        for (std::size_t side = 0; side < 2; ++side) {
            const Balls levels = product(levels_[side], u);
            ends[side] = levels[0];
            for (const Ball& level : levels)
                (side == 0 ? arb_max : arb_min)(ends[side].get(), ends[side].get(), level.get(),
                                                WorkingPrecision::bits());
        }
        return ends;
    }

    /// Whether the factor is seen to have its root strictly between the walls.
    bool is_clearly_inside(const AlgebraicPoint& direction) const {
        const WorkingPrecision precision(192);
        const Balls u = direction.enclose(WorkingPrecision::bits());
        const std::array<Ball, 2> ends = range_of_t(u);
        const auto sign_at = [&](const Ball& t) { return evaluate(system_[0], {u[0], u[1], u[2], t}).certain_sign(); };
        return (ends[1] - ends[0]).certain_sign() > 0 && sign_at(ends[0]) * sign_at(ends[1]) < 0;
    }

    /// Bisects the range of t for as long as the equations agree on which half their roots are in.
    bool may_have_cut(const Balls& u) const {
        std::vector<Balls> coefficients;
        for (const Polynomials& equation : by_powers_of_t_) {
            coefficients.emplace_back();
            for (const Polynomial& coefficient : equation)
                coefficients.back().push_back(evaluate(coefficient, u));
        }
        const auto signs_at = [&](const Ball& t) {
            std::pair<bool, bool> seen(false, false);
            for (const Balls& polynomial : coefficients) {
                Ball value;
                for (auto c = polynomial.rbegin(); c != polynomial.rend(); ++c)
                    value = value * t + *c;
                seen = {seen.first || value.certain_sign() > 0, seen.second || value.certain_sign() < 0};
            }
            return seen;
        };
        std::array<Ball, 2> ends = range_of_t(u);
        if ((ends[1] - ends[0]).certain_sign() < 0 || signs_at(ends[0]).first || signs_at(ends[1]).second)
            return false;
        for (long step = 0; step < WorkingPrecision::bits() / 2; ++step) {
            const Ball middle = (ends[0] + ends[1]) * to_ball(Rational(1, 2));
            const auto [above, below] = signs_at(middle);
            if (above == below)
                return !above;
            ends[above ? 1 : 0] = middle;
        }
        return true;
    }

    /// The least of the signs that the walls have at a point.
    int least_margin(const AlgebraicPoint& point) const {
        int least = 1;
        for (std::size_t side = 0; side < 2; ++side)
            for (const Vector& level : levels_[side])
                least = std::min(least, point.sign_of(extended(level, -1)) * (side == 0 ? -1 : 1));
        return least;
    }

    /// The cut of the closed chamber that has this direction. If the factor does not vanish there, maybe none.
    std::optional<AlgebraicPoint> lift(const AlgebraicPoint& u) const {
        std::array<const Vector*, 2> ends{levels_[0].data(), levels_[1].data()};
        for (std::size_t side = 0; side < 2; ++side)
            for (const Vector& level : levels_[side])
                if (u.sign_of(difference(level, *ends[side])) == (side == 0 ? 1 : -1))
                    ends[side] = &level;
        const int room = u.sign_of(difference(*ends[1], *ends[0]));
        const auto at_end = [&](std::size_t side) { return u.mapped({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, *ends[side]}); };
        if (room <= 0) { // denominators may vanish here, so the equations prove nothing
            const bool is_cut = room == 0 && context_.problem.is_cut(at_end(0).mapped(to_space_), context_.deadline());
            return is_cut ? std::optional(at_end(0)) : std::nullopt;
        }
        for (std::size_t side = 0; side < 2; ++side)
            if (const AlgebraicPoint end = at_end(side); end.sign_of(system_[0], context_.deadline()) == 0)
                return end.is_zero_of(system_, context_.deadline()) ? std::optional(end) : std::nullopt;
        const CommonRoot common = common_root(u, system_, context_.deadline());
        if (common.point)
            return least_margin(*common.point) > 0 ? common.point : std::nullopt;
        const auto may_be_inside = [&](const Balls& point) {
            const Balls margins = product({extended(*ends[0], -1), extended(scaled(*ends[1], -1), 1)}, point);
            return margins[0].certain_sign() <= 0 && margins[1].certain_sign() <= 0;
        };
        if (common.may_be_several)
            for (const AlgebraicPoint& point : extensions(u, system_[0], may_be_inside, context_.budget))
                if (least_margin(point) > 0 && point.is_zero_of(system_, context_.deadline()))
                    return point;
        return std::nullopt;
    }

    const Cell& chamber_;
    CellContext& context_;
    Matrix to_space_;
    Matrix rays_;
    Matrix corners_;
    /// t is at least each of the first of these linear forms in u, and at most each of the second.
    std::array<Matrix, 2> levels_;
    /// The factor, then the equations that it does not divide.
    Polynomials system_;
    std::vector<Polynomials> by_powers_of_t_;
};

} // namespace

void solve_spatial_chamber(const Cell& chamber, const Polynomial& factor, const Polynomials& equations,
                           CellContext& context) {
    in_general_position(
        [&](unsigned attempt) { SpatialChamber(chamber, factor, equations, context, attempt).solve(); });
}

} // namespace capvol
