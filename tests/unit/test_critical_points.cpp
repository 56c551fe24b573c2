#include "algebra/critical_points.hpp"
#include "algebra/groebner.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The open cube |x_i| < w in four unknowns.
struct Cube {
    static Matrix walls() {
        Matrix forms;
        for (std::size_t i = 0; i < 8; ++i)
            forms.push_back(extended(scaled(unit_vector(4, i / 2), i % 2 == 0 ? 1 : -1), 1));
        return forms;
    }

    const Cone cone = Cone::from_inequalities(walls(), {}).value();
    const Polynomial a = Polynomial::variable(5, 0);
    const Polynomial b = Polynomial::variable(5, 1);
    const Polynomial c = Polynomial::variable(5, 2);
    const Polynomial d = Polynomial::variable(5, 3);
    const Polynomial w = Polynomial::variable(5, 4);
    const Rational tiny = number("1e-12");

    Polynomial sphere(const Rational& squared_radius, const Rational& shift = 0) const {
        return (a - w * shift) * (a - w * shift) + b * b + c * c + d * d - w * w * squared_radius;
    }

    RealZeros zeros(const Polynomials& equations, int needs_no_proof = -1) const {
        Budget budget(unlimited, {});
        RealZeros found = real_zeros(equations, cone, identity(5), needs_no_proof, budget);
        for (const AlgebraicPoint& sample : found.samples) {
            BOOST_TEST(sample.is_zero_of(equations));
            for (const Vector& wall : walls())
                BOOST_TEST(sample.sign_of(wall) > 0);
        }
        return found;
    }

    /// The dimension, and in how many of the orthants of some forms there is a sample.
    std::pair<int, int> solved(const Polynomials& equations, const Polynomials& forms = {}) const {
        const RealZeros found = zeros(equations);
        BOOST_TEST(!found.may_be_larger);
        std::set<std::vector<int>> orthants;
        for (const AlgebraicPoint& sample : found.samples) {
            std::vector<int> signs;
            for (const Polynomial& form : forms)
                signs.push_back(sample.sign_of(form));
            orthants.insert(signs);
        }
        return {found.dimension, static_cast<int>(orthants.size())};
    }
};

} // namespace

BOOST_FIXTURE_TEST_SUITE(critical_points, Cube)

BOOST_AUTO_TEST_CASE(a_sphere_of_any_size_is_told_from_a_point_and_from_nothing) {
    BOOST_TEST((solved({sphere(Rational(1, 2))}) == std::pair(3, 1)));
    BOOST_TEST((solved({sphere(tiny, Rational(1, 7))}) == std::pair(3, 1)));
    BOOST_TEST((solved({sphere(0, Rational(1, 7))}) == std::pair(0, 1)));
    BOOST_TEST((solved({sphere(-tiny, Rational(1, 7))}) == std::pair(-1, 0)));
}

BOOST_AUTO_TEST_CASE(spheres_that_touch_cross_or_miss) {
    const Polynomial left = sphere(Rational(1, 9), Rational(-1, 3));
    BOOST_TEST((solved({left, sphere(Rational(1, 9), Rational(1, 3))}) == std::pair(0, 1)));
    BOOST_TEST((solved({left, sphere(Rational(1, 9) + tiny, Rational(1, 3))}) == std::pair(2, 1)));
    BOOST_TEST((solved({left, sphere(Rational(1, 9) - tiny, Rational(1, 3))}) == std::pair(-1, 0)));
}

BOOST_AUTO_TEST_CASE(each_component_inside_has_a_sample) {
    const Polynomial ball = sphere(Rational(1, 2));
    const Polynomial hyperboloid = a * a - b * b * 2 - c * c * 3 - d * d * 5;
    BOOST_TEST((solved({ball, hyperboloid - w * w * Rational(1, 4)}, {a}) == std::pair(2, 2)));
    // These touch in the irrational points with a^2 = 1/2.
    BOOST_TEST((solved({ball, hyperboloid - w * w * Rational(1, 2)}, {a}) == std::pair(0, 2)));
    // And these in a circle, along which the equations are singular.
    BOOST_TEST((solved({ball, ball + c * c + d * d * 2}) == std::pair(1, 1)));
    const Polynomial third = w * w * Rational(1, 3);
    const Polynomials corners{a * a - third, b * b - third, c * c - third, (d - a) * (d - a) * (d - a)};
    BOOST_TEST((solved(corners, {a, b, c}) == std::pair(0, 8)));
}

BOOST_AUTO_TEST_CASE(the_real_dimension_may_be_below_the_complex_one) {
    BOOST_TEST(zeros({a * a + b * b}).dimension == 2);
    BOOST_TEST(zeros({a * a + b * b + c * c * 2, d * w - a * b}).dimension == 0);
    // The handle of Whitney's umbrella is inside, and its canopy starts where c is beyond the cube, or just within.
    BOOST_TEST(zeros({a * a * w - b * b * (c - w * 2), d}).dimension == 1);
    BOOST_TEST(zeros({a * a * w - b * b * (c - w * (1 - tiny)), d}).dimension == 2);
    // A cubic curve with an isolated real point, whose branch is outside.
    BOOST_TEST((solved({b * b * w - a * a * (a - w * 2), c * w - a * b, d}) == std::pair(0, 1)));
}

BOOST_AUTO_TEST_CASE(a_finite_set_of_high_degree_has_all_its_points) {
    const auto chebyshev = [&](const Polynomial& x) { return x * x * x * 4 - x * w * w * 3; };
    const Polynomial e = chebyshev(a);
    const Polynomial f = chebyshev(b);
    const Polynomial g = chebyshev(c);
    BOOST_TEST(zeros({e + f, f - g * 2, g + e * 3, d * d * 2 - w * w}).samples.size() == 3U * 3 * 3 * 2);
    BOOST_TEST(zeros({e + f, f - g * 2, g + e * 3, (d - a) * (d - a)}).samples.size() == 3U * 3 * 3);
}

BOOST_AUTO_TEST_CASE(zeros_on_the_border_do_not_count) {
    BOOST_TEST((solved({sphere(1, 2)}) == std::pair(-1, 0)));
    BOOST_TEST((solved({sphere(0, 1)}) == std::pair(-1, 0)));
    BOOST_TEST(zeros({sphere(1 + tiny, 2)}).dimension == 3);
}

BOOST_AUTO_TEST_CASE(a_dimension_that_needs_no_proof_is_left_open) {
    const RealZeros found = zeros({sphere(0)}, 3);
    BOOST_TEST((found.may_be_larger && found.samples.size() == 1));
    BOOST_TEST(!zeros({sphere(0)}, 2).may_be_larger);
}

BOOST_AUTO_TEST_CASE(the_work_is_limited_by_the_budget_or_the_deadline) {
    Random random;
    Polynomials equations;
    while (equations.size() < 4) {
        Polynomial product(5, 1);
        for (int i = 0; i < 6; ++i)
            product *= Polynomial::linear_form(random.nonzero_vector(5, 9));
        equations.push_back(product + sphere(equations.size() + 1) * sphere(2, 1) * sphere(3, -1));
    }
    Budget limited(1e9, {});
    BOOST_CHECK_THROW(zeros_of(equations, 6 * 6 * 6 * 6, limited), Undecided);
    Budget timed(unlimited, Deadline::after(0.2));
    BOOST_CHECK_THROW(zeros_of(equations, 6 * 6 * 6 * 6, timed), Undecided);
}

// The cut x + y = 2 sqrt(2) meets both edges at the corner 0 of each triangle, so it gives each a rational share. The
// first two triangles have the same slice midpoint there, which makes it a tangent cut. It is one of their
// products with other triangles too. Those of the first two have one centroid, so it stays singular.
BOOST_AUTO_TEST_CASE(an_irrational_tangent_cut_in_dimension_4_is_found_and_counted) {
    const std::vector<std::pair<Matrix, Matrix>> factors{{{{0, 0}, {4, 0}, {0, 4}}, {{-5, -1}, {6, -3}, {-1, 4}}},
                                                         {{{0, 0}, {4, 2}, {2, 4}}, {{-1, -1}, {2, -1}, {-1, 2}}},
                                                         {{{0, 0}, {6, -1}, {1, 5}}, {{3, -1}, {7, 0}, {5, 2}}},
                                                         {{{0, 0}, {7, 0}, {-2, 7}}, {{-1, 4}, {2, 5}, {-1, 6}}}};
    std::vector<Union> unions;
    Vector alpha;
    for (const auto& [wedge, other] : factors) {
        std::vector<Point>& corners = unions.emplace_back(1)[0];
        for (const Point& p : wedge)
            for (const Point& q : other)
                corners.push_back({p[0], p[1], q[0], q[1]});
        alpha.push_back(8 / ((wedge[1][0] + wedge[1][1]) * (wedge[2][0] + wedge[2][1])));
        if (unions.size() < 3)
            continue;
        BOOST_TEST_CONTEXT(unions.size() << " measures") {
            const std::vector<Measure> measures = measures_of(unions);
            const CutSet found = ham_sandwich_cuts(measures, {.alpha = alpha});
            // With three, the tangent cut is a component beside a closed curve.
            BOOST_TEST(found.dimension() == 4 - std::ssize(unions));
            BOOST_TEST(found.components().value_or(0) == unions.size() - 1);
            const auto is_the_tangent = [&](const Cut& cut) {
                const ExactCut exact = cut.exact();
                const AlgebraicPoint point(exact.generator,
                                           {exact.parametrisation.begin(), exact.parametrisation.end()});
                return point.is_zero_of({a - b, c, d, w * w - a * a * 8});
            };
            const auto is_near_it = [&](const Cut& cut) { return abs(approximate(cut).back() - 2) < number("1e-40"); };
            const auto tangent = std::ranges::find_if(found.cuts(), is_near_it);
            BOOST_TEST((tangent != found.cuts().end() && is_the_tangent(*tangent)));
            for (const Cut& cut : found.cuts())
                BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
