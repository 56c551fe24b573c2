#include "cuts/hypersurface.hpp"

#include "algebra/common_root.hpp"
#include "number/linear_program.hpp"
#include "number/real_signs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

// Descartes' rule in several variables. On an open simplex, write the polynomial in the weights x of the corners.
// Suppose that for some w its positive terms have exponents a with <w, a> >= 0, its negative ones <w, a> <= 0, and both
// kinds have a strict one. Along each curve x_i s^(w_i) it then grows from minus to plus infinity with s. So its zeros
// are one smooth sheet that reaches the border. Other simplices are halved, and the wall is a simplex of its own.

namespace capvol {
namespace {

using Terms = std::vector<Polynomial::Term>;

constexpr const char* too_bent = "the subdivision that a hypersurface of cuts needs is";

bool has_both_signs(const Terms& terms) {
    return std::ranges::any_of(terms, [&](const auto& term) { return term.coefficient * terms[0].coefficient < 0; });
}

bool has_one_sheet(const Terms& terms, const Deadline& deadline) {
    if (!has_both_signs(terms))
        return false;
    const std::size_t size = terms[0].exponents.size();
    Matrix rows(2, extended(Vector(size), -1)); // the sums of each kind, which must be at least 1
    for (const auto& [coefficient, exponents] : terms) {
        const Vector row = extended(scaled(Vector(exponents.begin(), exponents.end()), coefficient.sign()), 0);
        add_multiple(rows[coefficient > 0 ? 0 : 1], row, 1);
        rows.push_back(row);
    }
    return maximise(scaled(VectorView(rows[0]).first(size), -1), rows, 2, deadline).has_value();
}

struct OpenSimplex {
    Matrix corners;
    /// In the weights of the corners.
    Polynomial polynomial;
    std::size_t halvings = 0;

    /// The simplex whose corners have these weights.
    OpenSimplex part(const Matrix& weights) const {
        OpenSimplex result{{}, in_basis(polynomial, weights), halvings + 1};
        for (const Vector& row : weights)
            result.corners.push_back(product(transposed(corners), row));
        return result;
    }
};

class Hypersurface {
public:
    Hypersurface(const Cell& cell, const Polynomial& factor, CellContext& context)
        : cell_(cell), factor_(factor), context_(context) {
        for (std::size_t vertex = 0; vertex < cell.signs.size(); ++vertex)
            if (const Vector& form = context.arrangement.form(vertex); cell.signs[vertex] != 0)
                distances_.push_back(scaled(form, cell.signs[vertex] / form.back()));
    }

    bool subdivide(const Cone& cone) {
        const std::size_t most_halvings = 6 * cone.dimension();
        for (std::vector<OpenSimplex> pending = inner_simplices(cone); !pending.empty();) {
            OpenSimplex simplex = std::move(pending.back());
            pending.pop_back();
            const std::size_t size = simplex.corners.size();
            context_.budget.spend(10'000 + 4 * std::pow(static_cast<double>(factor_.degree()), size), too_bent);
            const Terms terms = simplex.polynomial.terms();
            if (!terms.empty() && !has_both_signs(terms))
                continue;
            if (size > 2 && has_one_sheet(terms, context_.deadline()))
                sheets_.push_back(std::move(simplex));
            else if (size <= 2 || terms.empty() || (size == 3 && simplex.halvings == most_halvings))
                simple_.push_back(std::move(simplex.corners));
            else if (simplex.halvings < most_halvings)
                halve(simplex, pending);
            else
                return false;
        }
        return true;
    }

    void add_pieces(const std::function<void(const Cone&)>& solve_simply) {
        for (const OpenSimplex& sheet : sheets_) {
            context_.graph.add_unlinked(static_cast<int>(sheet.corners.size()) - 2, cell_.signs);
            const std::vector<std::size_t> nodes = nodes_on(sheet);
            for (const std::size_t node : nodes)
                context_.graph.link(nodes[0], node);
        }
        for (const Matrix& corners : simple_) {
            std::vector<std::size_t> labels(corners.size());
            std::iota(labels.begin(), labels.end(), 0);
            const std::size_t before = context_.graph.parts().size();
            solve_simply(Cone::spanned_by(corners, labels));
            if (context_.graph.parts().size() > before)
                context_.graph.add_unlinked(0, cell_.signs);
        }
    }

private:
    /// The faces of a triangulation that do not lie in the border.
    std::vector<OpenSimplex> inner_simplices(const Cone& cone) const {
        const Matrix walls = facet_forms(cone);
        Matrix rays = cone.directions();
        for (Vector& ray : rays) {
            const Vector distances = product(distances_, ray);
            ray = scaled(ray, 1 / std::accumulate(distances.begin(), distances.end(), Rational()));
        }
        std::set<std::vector<std::size_t>> seen;
        std::vector<OpenSimplex> simplices;
        for (std::vector<std::vector<std::size_t>> faces = cone.triangulation(); !faces.empty();) {
            std::vector<std::size_t> face = std::move(faces.back());
            faces.pop_back();
            context_.budget.spend(100 * static_cast<double>(walls.size()), too_bent);
            std::ranges::sort(face);
            const auto holds_face = [&](const Vector& wall) {
                return std::ranges::all_of(face, [&](std::size_t ray) { return dot(wall, rays[ray]).is_zero(); });
            };
            if (!seen.insert(face).second || std::ranges::any_of(walls, holds_face))
                continue;
            Matrix corners;
            for (const std::size_t ray : face) {
                corners.push_back(rays[ray]);
                std::erase(faces.emplace_back(face), ray);
            }
            simplices.push_back({corners, in_basis(factor_, corners)});
        }
        return simplices;
    }

    void halve(const OpenSimplex& simplex, std::vector<OpenSimplex>& pending) const {
        const Matrix& corners = simplex.corners;
        std::tuple<Rational, std::size_t, std::size_t> longest;
        for (std::size_t b = 1; b < corners.size(); ++b)
            for (std::size_t a = 0; a < b; ++a) {
                const Vector edge = product(distances_, difference(corners[a], corners[b]));
                longest = std::max(longest, {dot(edge, edge), a, b});
            }
        const auto [length, a, b] = longest;
        Matrix wall = identity(corners.size());
        wall[a][a] = wall[a][b] = Rational(1, 2);
        wall.erase(wall.begin() + static_cast<long>(b));
        pending.push_back(simplex.part(wall));
        for (const std::size_t end : {a, b}) {
            Matrix half = wall;
            half.push_back(unit_vector(corners.size(), end));
            pending.push_back(simplex.part(half));
        }
    }

    /// Points of the border near which the polynomial has both signs in the simplex, so that the sheet ends there.
    std::vector<std::size_t> nodes_on(const OpenSimplex& sheet) {
        const auto degree = static_cast<unsigned long>(factor_.degree());
        const Terms terms = sheet.polynomial.terms();
        std::vector<std::size_t> nodes;
        for (std::size_t a = 0; a < sheet.corners.size(); ++a) {
            const auto power = [&](const Polynomial::Term& term) { return term.exponents[a]; };
            const unsigned long highest = power(std::ranges::max(terms, {}, power));
            Terms nearest = terms;
            std::erase_if(nearest, [&](const auto& term) { return power(term) != highest; });
            if (has_one_sheet(nearest, context_.deadline()))
                nodes.push_back(context_.graph.node(AlgebraicPoint(primitive(sheet.corners[a]))));
            for (std::size_t b = 0; b < a; ++b) {
                Vector on_edge(degree + 1);
                for (const auto& [coefficient, exponents] : terms)
                    if (exponents[a] + exponents[b] == degree)
                        on_edge[exponents[b]] = coefficient;
                if (const auto node = crossing({sheet.corners[a], sheet.corners[b]}, std::move(on_edge)))
                    nodes.push_back(*node);
            }
        }
        return nodes;
    }

    /// The root on an edge, if its ends have opposite signs and it has no other.
    std::optional<std::size_t> crossing(const Matrix& ends, Vector coefficients) {
        const auto is_nonzero = [](const Rational& x) { return !x.is_zero(); };
        coefficients.erase(coefficients.begin(), std::ranges::find_if(coefficients, is_nonzero));
        if (coefficients.empty() ||
            coefficients[0] * *std::find_if(coefficients.rbegin(), coefficients.rend(), is_nonzero) > 0)
            return std::nullopt;
        const auto [known, is_new] = crossings_.emplace(std::minmax(ends[0], ends[1]), std::nullopt);
        if (is_new) {
            context_.budget.spend(10'000, too_bent);
            const Univariate p(coefficients);
            if (const std::vector<RealAlgebraic> roots = real_roots(p, 0, root_bound(p)); roots.size() == 1)
                known->second = context_.graph.node(point_on_line(roots[0]).mapped(transposed(ends)));
        }
        return known->second;
    }

    const Cell& cell_;
    const Polynomial& factor_;
    CellContext& context_;
    /// Of the vertices from a hyperplane. Lengths in these are the same for an affine image of the problem.
    Matrix distances_;
    std::vector<OpenSimplex> sheets_;
    std::vector<Matrix> simple_;
    std::map<std::pair<Vector, Vector>, std::optional<std::size_t>> crossings_;
};

} // namespace

bool solve_hypersurface(const Cell& cell, const Cone& cone, const Polynomial& factor, CellContext& context,
                        const std::function<void(const Cone&)>& solve_simply) {
    Hypersurface hypersurface(cell, factor, context);
    if (!hypersurface.subdivide(cone))
        return false;
    hypersurface.add_pieces(solve_simply);
    return true;
}

} // namespace capvol
