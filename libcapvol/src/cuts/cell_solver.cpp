#include "cuts/cell_solver.hpp"

#include "algebra/common_root.hpp"
#include "algebra/critical_points.hpp"
#include "cuts/cell_equations.hpp"
#include "cuts/hypersurface.hpp"
#include "cuts/simple_factors.hpp"
#include "cuts/solid_cell.hpp"
#include "cuts/spatial_chamber.hpp"
#include "measure/measure_data.hpp"
#include "number/lattice.hpp"
#include "number/real_signs.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// Solves equations on the inside of a cone that lies in one cell. Linear factors cut the cone down.
class ConeSolver {
public:
    ConeSolver(const Cell& cell, CellEquations system, CellContext& context)
        : cell_(cell), system_(std::move(system)), context_(context), graph_(context.graph) {}

    void solve(const Cone& cone, const std::vector<std::size_t>& marks) const {
        in_general_position([&](unsigned attempt) {
            const Coordinates coordinates(cone.directions(), positive_form(cone), context_.lattice, attempt);
            Matrix corners;
            for (const Vector& ray : cone.directions())
                corners.push_back(product(coordinates.forms(), ray));
            std::vector<Polynomials> factors;
            for (const Polynomial& equation : system_.equations) {
                const Polynomial restricted = in_basis(equation, coordinates.basis(), context_.deadline());
                if (restricted.is_zero())
                    continue;
                factors.push_back(cone.dimension() == 1 ? Polynomials() : live_factors(restricted, corners));
                if (factors.back().empty())
                    return;
            }
            if (factors.empty())
                add_whole(cone, marks);
            else if (cone.dimension() == 2)
                solve_on_segment(factors, coordinates, corners);
            else if (cone.dimension() == 3)
                solve_on_polygon(cone, {factors, {}, corners, {}, {}, {}}, coordinates, marks);
            else
                split_by_factors(cone, factors, coordinates, marks);
        });
    }

private:
    /// Its faces are cuts too, and each is connected to its corners in the cell that holds it.
    void add_whole(const Cone& cone, const std::vector<std::size_t>& marks) const {
        const AlgebraicPoint inside(cone.interior_point());
        const int dimension = static_cast<int>(cone.dimension()) - 1;
        const std::size_t piece = dimension == 0 ? graph_.node(inside) : graph_.add(dimension, inside, cell_.signs);
        for (const Vector& ray : cone.directions())
            graph_.link(piece, graph_.node(AlgebraicPoint(ray)));
        for (const std::size_t mark : marks)
            graph_.link(piece, mark);
    }

    void solve_on_segment(const std::vector<Polynomials>& factors, const Coordinates& coordinates,
                          const Matrix& corners) const {
        const auto [low, high] = std::minmax({corners[0][1] / corners[0][0], corners[1][1] / corners[1][0]});
        for (const Polynomial& factor : factors[0]) {
            if (!is_in_all(factors, factor))
                continue;
            Vector coefficients;
            for (const Polynomial& coefficient : coefficients_in_last(factor))
                coefficients.push_back(coefficient({1}));
            for (const RealAlgebraic& root : real_roots(Univariate(coefficients), low, high))
                graph_.node(point_on_line(root).mapped(transposed(coordinates.basis())));
        }
    }

    void solve_on_polygon(const Cone& cone, PlaneProblem plane, const Coordinates& coordinates,
                          const std::vector<std::size_t>& marks) const {
        const Matrix to_space = transposed(coordinates.basis());
        for (const Vector& wall : facet_forms(cone))
            plane.borders.push_back(Polynomial::linear_form(product(coordinates.basis(), wall)));
        for (const std::size_t mark : marks)
            plane.marks.push_back(graph_.parts()[mark].sample.mapped(coordinates.forms()));
        const auto solves = [&](const auto& vanishes) {
            return std::all_of(plane.equations.begin(), plane.equations.end(), [&](const Polynomials& list) {
                return std::any_of(list.begin(), list.end(), vanishes);
            });
        };
        plane.may_matter = [&](const Balls& z) {
            const auto is_outside = [&](const Polynomial& wall) { return evaluate(wall, z).certain_sign() < 0; };
            return std::none_of(plane.borders.begin(), plane.borders.end(), is_outside) &&
                   solves([&](const Polynomial& p) { return evaluate(p, z).certain_sign() == 0; }) &&
                   context_.may_be_new(product({to_space.begin(), to_space.end() - 1}, z));
        };
        const auto is_inside = [&](const AlgebraicPoint& z) {
            return std::all_of(plane.borders.begin(), plane.borders.end(),
                               [&](const Polynomial& wall) { return z.sign_of(linear_coefficients(wall)) > 0; });
        };
        plane.is_in_set = [&](const AlgebraicPoint& z) {
            return is_inside(z) && solves([&](const Polynomial& p) { return z.sign_of(p, context_.deadline()) == 0; });
        };

        const PlaneGraph found = graph_of(plane, context_.problem.height, context_.budget);
        const auto lift = [&](const AlgebraicPoint& z) { return z.mapped(to_space); };
        const auto node = [&](std::size_t i) -> std::optional<std::size_t> {
            if (i < marks.size())
                return marks[i];
            const bool is_cut = found.ends_an_arc(i) || plane.is_in_set(found.nodes[i]);
            return is_cut ? std::optional(graph_.node(lift(found.nodes[i]))) : std::nullopt;
        };
        add_plane_graph(found, node, lift, cell_, graph_);
    }

    /// In a chamber the zeros of one equation are a smooth graph over u, so those of different factors do not meet.
    /// That needs slices of positive mass: without them, a chamber is solved as any other cell is.
    void split_by_factors(const Cone& cone, const std::vector<Polynomials>& factors, const Coordinates& coordinates,
                          const std::vector<std::size_t>& marks) const {
        const auto simpler = [](const Polynomials& a, const Polynomials& b) {
            return a.back().degree() < b.back().degree();
        };
        const Polynomials& simplest = *std::min_element(factors.begin(), factors.end(), simpler);
        const auto is_hard = [&](const Polynomial& p) { return p.degree() > 1 && !is_in_all(factors, p); };
        const std::optional<Polynomials> cover =
            context_.problem.dimension >= 4 && std::ranges::any_of(simplest, is_hard)
                ? simple_factors(cone, coordinates, factors, system_, context_)
                : std::nullopt;
        const Polynomials& lead = cover ? *cover : simplest;
        const bool is_chamber = cone.dimension() == context_.problem.dimension + 1 &&
                                std::ranges::none_of(context_.problem.measures,
                                                     [](const Measure& m) { return m.data().may_have_empty_slices; });
        const std::size_t before = graph_.parts().size();
        for (const Polynomial& factor : lead) {
            const Polynomial in_space = in_basis(factor, transposed(coordinates.forms()), context_.deadline());
            const bool is_common = is_in_all(factors, factor);
            const auto solve_simply = [&](const Cone& simplex) { solve(simplex, {}); };
            if (factor.degree() > 1 && is_common && !is_chamber &&
                solve_hypersurface(cell_, cone, in_space, context_, solve_simply))
                continue;
            if (factor.degree() == 1) {
                solve_on_section(cone, linear_coefficients(in_space), marks);
            } else if (cone.dimension() == 4 && (!is_chamber || !context_.are_cells_whole)) {
                solve_solid_cell(cell_, cone, in_space, system_.equations, context_);
            } else if (is_chamber && is_common) {
                // Such a graph cannot close up inside the chamber, so each of its components reaches a wall.
                add_hypersurface(cell_, cone, in_space, context_);
            } else if (cone.dimension() == 4) {
                solve_spatial_chamber(cell_, in_space, system_.equations, context_);
            } else {
                solve_by_critical_points(cone, factor, factors, coordinates);
            }
        }
        const auto is_extended = [](const PieceGraph::Part& part) { return part.dimension > 0; };
        if ((!is_chamber || cover) && lead.size() > 1 &&
            std::any_of(graph_.parts().begin() + static_cast<long>(before), graph_.parts().end(), is_extended))
            graph_.add_unlinked(0, cell_.signs);
    }

    void solve_on_section(const Cone& cone, const Vector& form, std::vector<std::size_t> marks) const {
        std::erase_if(marks, [&](std::size_t mark) { return graph_.parts()[mark].sample.sign_of(form) != 0; });
        if (cone.is_crossed_by(form))
            solve(cone.sliced(form), marks);
    }

    /// For the cuts on which `lead` vanishes.
    void solve_by_critical_points(const Cone& cone, const Polynomial& lead, const std::vector<Polynomials>& factors,
                                  const Coordinates& coordinates) const {
        Polynomials equations{lead};
        for (const Polynomials& list : factors)
            if (!has_factor(list, lead))
                equations.push_back(product_of(list));
        for (Polynomial& equation : equations)
            equation = in_basis(equation, transposed(coordinates.forms()), context_.deadline());
        RealZeros zeros = real_zeros(equations, cone, context_.lattice, context_.known_dimension(), context_.budget);
        for (AlgebraicPoint& sample : zeros.samples)
            graph_.node(std::move(sample));
        if (zeros.dimension > 0)
            graph_.add_unlinked(zeros.dimension, cell_.signs);
        if (zeros.may_be_larger)
            graph_.add_doubtful(cell_.signs);
    }

    const Cell& cell_;
    CellEquations system_;
    CellContext& context_;
    PieceGraph& graph_;
};

} // namespace

Matrix lattice_forms(const Arrangement& arrangement, const Frame& frame) {
    constexpr std::size_t most_vertices = 48;
    const std::vector<Point>& vertices = arrangement.vertices();
    Matrix differences;
    for (std::size_t i = 1; i < std::min(vertices.size(), most_vertices); ++i)
        differences.push_back(product(frame.linear, difference(vertices[i], vertices[0])));
    Matrix forms;
    for (const Vector& vector : reduced_basis(differences))
        forms.push_back(extended(product(transposed(frame.on_normals), vector), 0));
    forms.push_back(extended(scaled(vertices[0], -1), 1));
    return forms;
}

/// They are one just where it changes its sign. That is dear to decide, so it waits if the dimension is known anyway.
void add_hypersurface(const Cell& cell, const Cone& cone, const Polynomial& factor, CellContext& context) {
    const int dimension = static_cast<int>(cone.dimension()) - 2;
    if (context.known_dimension() >= dimension)
        context.graph.add_doubtful(cell.signs);
    else if (signs_on(factor, cone, context.lattice, context.budget) == std::pair(true, true))
        context.graph.add_unlinked(dimension, cell.signs);
}

void add_plane_graph(const PlaneGraph& plane, const std::function<std::optional<std::size_t>(std::size_t)>& node,
                     const std::function<AlgebraicPoint(const AlgebraicPoint&)>& lift, const Cell& cell,
                     PieceGraph& graph) {
    std::vector<std::optional<std::size_t>> pieces;
    for (std::size_t i = 0; i < plane.nodes.size(); ++i)
        pieces.push_back(node(i));
    for (const PlaneGraph::Arc& arc : plane.arcs) {
        const std::size_t piece = graph.add(1, lift(arc.sample), cell.signs);
        for (const std::size_t end : {arc.from, arc.to}) {
            pieces[end] = pieces[end].value_or(piece);
            graph.link(piece, *pieces[end]);
        }
    }
}

void solve_cell(const Cell& cell, CellContext& context) {
    context.budget.spend(2000, too_many_cells);
    for (const Polynomial& equation : context.problem.linear_equations)
        if (const auto [positive, negative] = cell.cone.takes_signs(linear_coefficients(equation));
            positive != negative)
            return;
    auto system = equations_on(cell, context.problem, context.problem.curved.size(), context.budget);
    if (system && !is_empty_spatial_chamber(cell, *system, context.arrangement, context.budget))
        ConeSolver(cell, std::move(*system), context).solve(cell.cone, context.graph.nodes_in(cell.signs));
}

} // namespace capvol
