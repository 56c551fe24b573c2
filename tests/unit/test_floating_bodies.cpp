#include "support.hpp"

#include "number/polynomial_tools.hpp"
#include "number/simplest.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

Measure triangle() { return Measure::convex_hull({{-1, -1}, {2, -1}, {-1, 2}}); }

Point between(const Point& a, const Point& b, const Rational& share) {
    Point point = a;
    add_multiple(point, difference(b, a), share);
    return point;
}

/// Halves random rays down to 2^-`steps` with the formula, and compares it with the depth on the way.
void check_near_boundary(Random& random, const Measure& measure, const Rational& alpha, const Formula& formula,
                         int rays) {
    constexpr int steps = 70;
    const Point inside = floating_body(measure, alpha).some_point().value();
    for (int ray = 0; ray < rays; ++ray) {
        Point near = inside;
        Point far = inside;
        add_multiple(far, random.nonzero_vector(inside.size(), 9), 100);
        for (int step = 0; step < steps; ++step) {
            Point middle = between(near, far, Rational(1, 2));
            const bool holds = formula(middle);
            if (step < 14 || step >= steps - 2)
                BOOST_TEST(holds == halfspace_depth(measure, middle).is_at_least(alpha), to_string(middle));
            (holds ? near : far) = std::move(middle);
        }
        BOOST_TEST(
            (halfspace_depth(measure, near).is_at_least(alpha) && !halfspace_depth(measure, far).is_at_least(alpha)));
    }
}

bool has_multiple(const Polynomials& polynomials, const char* text, std::size_t d) {
    std::vector<Polynomial::Term> terms = parse_density(text).terms();
    for (Polynomial::Term& term : terms)
        term.exponents.resize(d);
    return has_factor(polynomials, primitive(Polynomial(d, terms)));
}

} // namespace

BOOST_AUTO_TEST_SUITE(floating_bodies)

BOOST_AUTO_TEST_CASE(the_volume_is_between_the_bounds) {
    const Rational tolerance = number("1e-5");
    const Approximation square =
        floating_body(Measure::convex_hull(box({0, 0}, {1, 1})), Rational(1, 4)).approximate(tolerance);
    const Rational volume = number("0.15342640972002734529"); // (1 - log 2) / 2
    BOOST_TEST((square.low < volume && volume < square.high && square.high - square.low <= tolerance * square.high));
    BOOST_TEST(Measure({Piece{Polygon{{square.inner}}}}).mass() == square.low);
    BOOST_TEST(Measure::convex_hull(square.outer).mass() == square.high);
}

BOOST_AUTO_TEST_CASE(inner_vertices_are_deep_and_outer_ones_are_not) {
    Random random;
    const std::vector<Point> corners{{0, 0, 0}, {10, 0, 0}, {0, 10, 0}, {0, 0, 10}};
    std::vector<std::vector<Point>> cubes;
    cubes.reserve(corners.size());
    for (const Point& corner : corners)
        cubes.push_back(box(difference(corner, Point(3, 1)), corner));
    std::vector<std::pair<Measure, Rational>> cases{{union_of_hulls(cubes), Rational(1, 4)},
                                                    {triangle(), number("1e-20")}};
    for (int round = 0; round < 6 * repeats(); ++round)
        cases.emplace_back(union_of_hulls(random.hulls(1 + round % 3, 3, 6)), Rational(1, random.integer(4, 9)));
    for (const auto& [measure, alpha] : cases) {
        const Approximation polytopes = floating_body(measure, alpha).approximate(Rational(1, 5));
        for (std::size_t i = 0; i < polytopes.inner.size(); i += polytopes.inner.size() / 8 + 1)
            BOOST_TEST(halfspace_depth(measure, polytopes.inner[i]).is_at_least(alpha));
        for (std::size_t i = 0; i < polytopes.outer.size(); i += polytopes.outer.size() / 8 + 1)
            BOOST_TEST(!halfspace_depth(measure, polytopes.outer[i]).is_at_least(alpha));
    }
}

BOOST_AUTO_TEST_CASE(the_dimension_drops_just_at_the_greatest_depth) {
    const std::vector<Point> prism{{-1, -1, 0}, {2, -1, 0}, {-1, 2, 0}, {-1, -1, 1}, {2, -1, 1}, {-1, 2, 1}};
    const std::vector<std::pair<std::vector<std::vector<Point>>, Rational>> cases{
        {{{{-1, -1}, {2, -1}, {-1, 2}}}, Rational(4, 9)},
        {{tetrahedron()}, Rational(27, 64)},
        {{prism}, Rational(4, 9)},
        {{box({0, 0}, {1, 1}), box({1, 1}, {2, 2})}, Rational(1, 2)},
        {{box({0, 0}, {1, 1}), box({2, 0}, {3, 1})}, Rational(1, 2)},
    };
    Random random;
    for (auto [hulls, greatest] : cases) {
        const std::size_t d = hulls[0][0].size();
        const Matrix linear = random.invertible_matrix(d, 7);
        for (std::vector<Point>& hull : hulls)
            hull = mapped(hull, linear, Vector(d, Rational(1, 3)));
        const Measure measure = union_of_hulls(hulls);
        BOOST_TEST(floating_body(measure, greatest - number("1e-20")).dimension() == static_cast<int>(d));
        BOOST_TEST(floating_body(measure, greatest).dimension() == 0);
        BOOST_TEST(floating_body(measure, greatest + number("1e-20")).dimension() == -1);
    }
}

BOOST_AUTO_TEST_CASE(on_the_line_the_body_lies_between_two_quantiles) {
    const Measure ramp({Piece{ConvexHull{{{0}, {1}}}, "", parse_density("x")}});
    BOOST_TEST((floating_body(ramp).dimension() == 0 && !floating_body(ramp).is_empty()));
    BOOST_CHECK_THROW(centerpoint(ramp), Undecided);
    const Formula formula = floating_body(ramp, Rational(1, 4)).description();
    BOOST_TEST((formula({Rational(1, 2)}) && formula({number("0.866")}) && !formula({number("0.8661")})));

    // A thin neck is no gap, though rounded shares cannot tell.
    const Measure neck({Piece{ConvexHull{{{0}, {1}}}},
                        Piece{ConvexHull{{{1}, {2}}}, "", parse_density("1/100000000000000000000")},
                        Piece{ConvexHull{{{2}, {3}}}}});
    const FloatingBody body = floating_body(neck, number("400000000000000000001/800000000000000000004"));
    BOOST_TEST((body.contains({Rational(5, 4)}) && !body.contains({number("1.1")})));
}

BOOST_AUTO_TEST_CASE(the_triangle_has_the_papers_three_conics) {
    const Polynomials conics = floating_body(triangle()).description().polynomials();
    BOOST_TEST(conics.size() == 3U);
    for (const char* conic : {"4*x*y + 4*x + 4*y + 1", "1 - 4*x^2 - 4*x*y - 4*y", "1 - 4*x*y - 4*y^2 - 4*x"})
        BOOST_TEST(has_multiple(conics, conic, 2), conic);
}

BOOST_AUTO_TEST_CASE(planar_formulas_agree_with_the_depth_near_the_boundary) {
    Random random;
    for (int round = 0; round < 16 * repeats(); ++round) {
        const long range = round % 4 < 2 ? 2 : 9;
        const Measure measure = round % 2 == 0 ? Measure::convex_hull(random.solid(2, 9, range))
                                               : union_of_hulls(random.hulls(2, 2, range));
        const Rational alpha(1, random.integer(3, 8));
        const Formula formula = floating_body(measure, alpha).description();
        BOOST_TEST_CONTEXT("round " << round) {
            BOOST_TEST_REQUIRE(formula.is_quantifier_free());
            check_near_boundary(random, measure, alpha, formula, 5);
        }
    }
}

BOOST_AUTO_TEST_CASE(gaps_and_densities_have_planar_formulas_too) {
    Random random;
    const auto with_density = [](const char* text) {
        return Measure({Piece{ConvexHull{box({-1, 0}, {2, 1})}, "", parse_density(text)}});
    };
    const std::vector<std::pair<Measure, Rational>> cases{
        {union_of_hulls({box({0, 0}, {1, 1}), box({2, 0}, {4, 1})}), Rational(1, 3)},
        {with_density("x^2"), Rational(1, 9)},
        {with_density("2 + x*y"), Rational(1, 3)}};
    for (const auto& [measure, alpha] : cases) {
        const Formula formula = floating_body(measure, alpha).description();
        BOOST_TEST_REQUIRE(formula.is_quantifier_free());
        check_near_boundary(random, measure, alpha, formula, 8);
    }
    const Formula point =
        floating_body(union_of_hulls({box({0, 0}, {1, 1}), box({1, 1}, {2, 2})}), Rational(1, 2)).description();
    BOOST_TEST(point.to_string({"x", "y"}) == "x - 1 == 0 and y - 1 == 0");
}

BOOST_AUTO_TEST_CASE(a_tetrahedron_has_four_cubics_just_from_a_quarter_on) {
    BOOST_TEST(has_multiple(floating_body(Measure::convex_hull(tetrahedron())).description().polynomials(),
                            "x*y*(6 - x - y - z) - 2", 3));
    Random random;
    for (const char* level : {"1/4", "0.2500000001", "1/3", "0.42"}) {
        const Measure measure = Measure::convex_hull(random.solid(3, 4, 9));
        const Formula formula = floating_body(measure, number(level)).description();
        BOOST_TEST_REQUIRE(formula.is_quantifier_free());
        BOOST_TEST(std::ranges::count(formula.polynomials(), 3, [](const Polynomial& p) { return p.degree(); }) == 4);
        check_near_boundary(random, measure, number(level), formula, 2);
    }
    BOOST_TEST(
        !floating_body(Measure::convex_hull(tetrahedron()), number("0.2499999999")).description().is_quantifier_free());
}

// A point is outside if and only if the body of the formula fails at some halfspace, such as one just past its witness.
BOOST_AUTO_TEST_CASE(the_quantified_formula_fails_just_at_shallow_halfspaces) {
    Random random;
    const Measure measure = union_of_hulls({tetrahedron(), box({1, 1, 1}, {4, 3, 2})});
    const Rational alpha(1, 5);
    const Formula formula = floating_body(measure, alpha).quantified_description();
    BOOST_TEST((formula({2, 2, 1}) && !formula({1, 1, 3})));
    for (int round = 0; round < 20; ++round) {
        const Vector u = random.nonzero_vector(3, 999);
        const Point x = scaled(random.vector(3, 9), Rational(1, 2));
        const Rational t =
            quantile(measure, u, alpha).low.enclose(99).midpoint() + number(round % 2 == 0 ? "1e-9" : "-1e-9");
        Vector values = x;
        values.insert(values.end(), u.begin(), u.end());
        BOOST_TEST(formula.parts()[0](extended(values, t)) == (round % 2 == 0 || dot(u, x) > t));
    }
}

BOOST_AUTO_TEST_CASE(boundary_points_are_zeros_of_the_boundary_polynomials) {
    const Point x{Rational(9, 10), Rational(9, 10), Rational(21, 10)};
    Polynomials vanishing = floating_body(Measure::convex_hull(tetrahedron()), Rational(17, 80)).boundary_polynomials();
    std::erase_if(vanishing, [&](const Polynomial& p) { return !p(x).is_zero(); });
    BOOST_TEST((vanishing.size() == 1 && vanishing[0].degree() == 12));
}

BOOST_AUTO_TEST_CASE(bad_levels_and_tolerances_are_refused) {
    CHECK_REFUSED(floating_body(triangle(), 1), "alpha must be");
    CHECK_REFUSED(floating_body(triangle()).approximate(0), "the tolerance must be");
    CHECK_REFUSED(floating_body(triangle()).contains({1}), "the point has 1 coordinate");
    CHECK_REFUSED(floating_body(triangle()).quantified_description().to_string({"t", "y"}), "bound variable");
    BOOST_CHECK_THROW(floating_body(triangle()).approximate(number("1e-30")), Undecided);
}

BOOST_AUTO_TEST_SUITE_END()
