#include "algebra/common_root.hpp"
#include "algebra/critical_points.hpp"
#include "cuts/hypersurface.hpp"
#include "cuts/solid_cell.hpp"
#include "number/real_signs.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Equations that no measure would give, on a chamber of a tetrahedron that has (1, 1, 1, 1/2) inside.
struct Chamber4 {
    const CutProblem problem{{Measure::convex_hull({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}})}, {}};
    const Arrangement arrangement{problem.measures};
    const Signs signs = arrangement.signs_at(Vector{2, 2, 2, 1});
    const Cell cell{signs, arrangement.cell(signs)};
    const Matrix lattice{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    Budget budget{1e10, {}};

    /// These vanish at that point, and w is positive on the chamber.
    const Polynomial x = Polynomial::linear_form({1, -1, 0, 0});
    const Polynomial y = Polynomial::linear_form({0, 1, -1, 0});
    const Polynomial z = Polynomial::linear_form({1, 0, 0, -2});
    const Polynomial w = Polynomial::linear_form({1, 1, 1, 0});
    Polynomial sphere(const Rational& squared_radius) const { return x * x + y * y + z * z - w * w * squared_radius; }

    /// The dimension, and whether there is a sample. Each sample must solve the equations.
    std::pair<int, bool> solved(const Polynomials& equations) {
        PieceGraph graph(arrangement, true, {});
        CellContext context{problem, arrangement, lattice, graph, budget, {}};
        solve_solid_cell(cell, cell.cone, equations[0], equations, context);
        for (const PieceGraph::Part& part : graph.parts())
            BOOST_TEST(part.sample.is_zero_of(equations));
        return {graph.dimension(), !graph.parts().empty()};
    }
};

} // namespace

BOOST_FIXTURE_TEST_SUITE(cells, Chamber4)

BOOST_AUTO_TEST_CASE(components_inside_a_solid_cell_are_sampled) {
    const Polynomial small = sphere(Rational(1, 5000));
    BOOST_TEST((solved({small}) == std::pair(2, true)));
    BOOST_TEST((solved({sphere(0)}) == std::pair(0, true)));
    BOOST_TEST((solved({sphere(-1)}) == std::pair(-1, false)));
    BOOST_TEST((solved({x * x + y * y}) == std::pair(1, true)));
    BOOST_TEST((solved({small, x * w - y * y}) == std::pair(1, true)));
    BOOST_TEST((solved({small, x * w - y * y, z * w - x * y}) == std::pair(0, true)));
    BOOST_TEST((solved({small, sphere(Rational(1, 4000))}) == std::pair(-1, false)));
}

// Sums of squares and products make most of these singular. The cell holds only a part of each set.
BOOST_AUTO_TEST_CASE(critical_points_and_the_sweep_find_the_same_dimension) {
    Random random;
    const auto form = [&] {
        const Vector weights = random.nonzero_vector(3, 2);
        return x * weights[0] + y * weights[1] + z * weights[2] + w * Rational(random.integer(-1, 1), 20);
    };
    const auto square = [](const Polynomial& p) { return p * p; };
    std::set<int> dimensions;
    for (int round = 0; round < 16 * repeats(); ++round) {
        const Polynomial first = form();
        Polynomials equations{square(first) + square(form()) * 2 + square(form()) * random.integer(-1, 1) * 3 -
                              w * w * Rational(random.integer(-1, 1), 300)};
        if (round % 2 == 1)
            equations.push_back(round % 4 == 1 ? equations[0] + square(form()) : first * w - form() * form());
        if (irreducible_factors(equations[0]).back().degree() < 2)
            continue;
        const int dimension = real_zeros(equations, cell.cone, lattice, -1, budget).dimension;
        BOOST_TEST(dimension == solved(equations).first, "round " << round);
        dimensions.insert(dimension);
    }
    BOOST_TEST(dimensions.size() >= 3U);
}

BOOST_AUTO_TEST_CASE(a_point_of_high_degree_is_lifted_only_within_the_budget) {
    const auto lifts_of_a_root = [](std::size_t degree) {
        const Univariate modulus(unit_vector(degree + 1, degree));
        const AlgebraicPoint base = point_on_line(real_roots(modulus - Rational(2), 0, 2).at(0));
        const Polynomial z = Polynomial::variable(3, 2);
        Budget budget(1e6, {});
        return extensions(
            base, z * z - Polynomial::variable(3, 0) * Polynomial::variable(3, 1), [](const Balls&) { return true; },
            budget);
    };
    BOOST_TEST(lifts_of_a_root(3).size() == 2U);
    BOOST_CHECK_THROW(lifts_of_a_root(201), Undecided);
}

BOOST_AUTO_TEST_CASE(halving_finds_the_sheets_of_a_smooth_surface) {
    const auto halved = [&](const Polynomial& equation) -> std::optional<std::pair<int, bool>> {
        PieceGraph graph(arrangement, true, {});
        CellContext context{problem, arrangement, lattice, graph, budget, {}};
        if (!solve_hypersurface(cell, cell.cone, equation, context, [](const Cone&) {}))
            return std::nullopt;
        for (const PieceGraph::Part& part : graph.parts())
            BOOST_TEST(part.sample.is_zero_of({equation}));
        return std::pair(graph.dimension(), !graph.parts().empty());
    };
    BOOST_TEST((halved(sphere(Rational(1, 5000))) == std::pair(2, true)));
    BOOST_TEST((halved(sphere(Rational(-1, 5000))) == std::pair(-1, false)));
    // The center of this one is a corner of the subdivision. Beside it, one as small is too small to be seen.
    BOOST_TEST((halved(sphere(number("1e-40"))) == std::pair(2, true)));
    const Polynomial beside = x - w * Rational(1, 1001);
    BOOST_TEST(!halved(sphere(number("1e-40")) - x * x + beside * beside));
}

BOOST_AUTO_TEST_CASE(a_change_of_sign_is_decided_however_small) {
    BOOST_TEST((signs_on(sphere(number("1e-40")), cell.cone, lattice, budget) == std::pair(true, true)));
    BOOST_TEST((signs_on(sphere(0), cell.cone, lattice, budget) == std::pair(true, false)));
    BOOST_TEST((signs_on(sphere(1000), cell.cone, lattice, budget) == std::pair(false, true)));
    Budget little{10, {}};
    BOOST_CHECK_THROW(signs_on(sphere(0), cell.cone, lattice, little), Undecided);
}

BOOST_AUTO_TEST_SUITE_END()
