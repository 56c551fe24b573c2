#include "algebra/algebraic_point.hpp"
#include "number/child_process.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <unistd.h>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Checks that both exact forms are positive multiples of the cut's balls, and returns the degree.
std::size_t checked_degree(const Cut& cut) {
    constexpr long bits = 400;
    const WorkingPrecision precision(bits);
    const ExactCut exact = cut.exact();
    const AlgebraicPoint point(exact.generator, {exact.parametrisation.begin(), exact.parametrisation.end()});
    Balls separate;
    for (const RealAlgebraic& coordinate : exact.coordinates) {
        separate.push_back(coordinate.enclose(bits));
        BOOST_TEST(exact.degree() % coordinate.degree() == 0U);
        BOOST_TEST(irreducible_factors(Univariate(coordinate.minimal_polynomial())).size() == 1U);
    }
    HyperplaneBalls unit = cut.enclose(bits);
    unit.normal.push_back(unit.offset);
    for (const Balls& balls : {point.enclose(bits), separate}) {
        Ball squares;
        for (std::size_t i = 0; i + 1 < balls.size(); ++i)
            squares += balls[i] * balls[i];
        for (std::size_t i = 0; i < balls.size(); ++i)
            BOOST_TEST((balls[i] / sqrt(squares)).overlaps(unit.normal[i]));
    }
    return exact.degree();
}

std::vector<std::size_t> degrees(const CutSet& found) {
    std::vector<std::size_t> result;
    for (const Cut& cut : found.cuts())
        result.push_back(checked_degree(cut));
    return result;
}

} // namespace

BOOST_AUTO_TEST_SUITE(exact)

BOOST_AUTO_TEST_CASE(real_roots_are_isolated_and_refined) {
    const Univariate x = Univariate::variable();
    const Univariate close = x * x - (2 + number("1e-60"));
    const Univariate p = x * (x * x - Rational(2)) * (x * x - Rational(2)) * close * (x * Rational(2) - Rational(1)) *
                         (x * x + Rational(1));
    const std::vector<RealAlgebraic> roots = real_roots(p, -root_bound(p), root_bound(p));
    BOOST_TEST(roots.size() == 6U);
    BOOST_TEST(std::is_sorted(roots.begin(), roots.end(), std::less_equal<>()));
    BOOST_TEST(
        (roots[2] == Rational(0) && roots[3] == Rational(1, 2) && roots[4].minimal_polynomial() == Vector{-2, 0, 1}));
    const WorkingPrecision precision(20'000);
    const Ball root = roots[4].enclose(10'000);
    BOOST_TEST((root.has_correct_bits(10'000) && (root * root).contains(2)));
    BOOST_TEST(real_roots(p, 0, Rational(1, 2)).size() == 2U);
    CHECK_REFUSED(RealAlgebraic::root_of({-2, 0, 1}, -2, 2), "2 roots");
}

BOOST_AUTO_TEST_CASE(the_papers_cuts) {
    BOOST_TEST(degrees(ham_sandwich_cuts(planar_pair(), {.alpha = {Rational(1, 2), Rational(1, 4)}})) ==
               (std::vector<std::size_t>{4, 4}));
    BOOST_TEST(degrees(ham_sandwich_cuts(sandwich(), {.oriented = true})) ==
               (std::vector<std::size_t>{22, 26, 11, 11, 26, 22}));
}

BOOST_AUTO_TEST_CASE(cuts_on_walls) {
    // The small triangle's vertex is the square's center, and the line from it that takes a third is irrational.
    const Measure square = Measure::convex_hull(box({-1, -1}, {1, 1}));
    const Measure through_vertex = union_of_hulls({{{0, 0}, {1, 0}, {0, -1}}, {{5, 1}, {9, 2}, {6, 7}}});
    BOOST_TEST(degrees(ham_sandwich_cuts({square, through_vertex})) == std::vector<std::size_t>{2});
    const Measure turned = Measure::convex_hull({{1, 1}, {1, -2}, {-2, 1}});
    BOOST_TEST(degrees(ham_sandwich_cuts({planar_pair()[0], turned})) == std::vector<std::size_t>(3, 1));
    BOOST_TEST(degrees(ham_sandwich_cuts({union_of_hulls({{{0}, {1}}, {{2}, {4}}})})) == std::vector<std::size_t>{1});
}

BOOST_AUTO_TEST_CASE(random_cuts_on_small_grids) {
    Random random;
    for (int round = 0; round < 24 * repeats(); ++round) {
        const std::size_t d = 2 + round % 2;
        std::vector<Measure> measures;
        for (std::size_t i = 0; i < d; ++i)
            measures.push_back(Measure::convex_hull(random.solid(d, d == 2 ? 6 : 4, 2, scaled(unit_vector(d, i), 20))));
        BOOST_TEST(degrees(ham_sandwich_cuts(measures)).size() == 1U, "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(a_high_degree_is_refused_with_an_estimate) {
    Random random;
    std::vector<Measure> measures;
    for (std::size_t i = 0; i < 3; ++i)
        measures.push_back(Measure::convex_hull(random.solid(3, 300, 1000, scaled(unit_vector(3, i), 5000))));
    const Cut cut = ham_sandwich_cuts(measures).cuts().at(0);
    BOOST_CHECK_EXCEPTION(cut.exact(), Undecided, [](const Undecided& error) {
        return std::string(error.what()).find("degree of about") != std::string::npos;
    });
    BOOST_TEST(nearly_cuts(approximate(cut), measures, {}));
}

BOOST_AUTO_TEST_CASE(a_child_process_answers_or_is_killed) {
    BOOST_TEST(run_in_child([] { return std::string(200'000, 'x'); }, {}).size() == 200'000U);
    const auto forever = [] {
        pause();
        return std::string();
    };
    BOOST_CHECK_THROW(run_in_child(forever, Deadline::after(0.05)), Undecided);
    BOOST_CHECK_THROW(run_in_child([]() -> std::string { _exit(1); }, {}), Undecided);
    const auto busy = [] {
        while (getpid() > 0) {
        }
        return std::string();
    };
    BOOST_CHECK_THROW(run_in_child(busy, {}, 1), Undecided);
}

BOOST_AUTO_TEST_CASE(a_large_resultant_is_exact_and_heeds_the_deadline) {
    const auto power_of = [](const Vector& form, int exponent) {
        Polynomial power(form.size(), 1);
        while (exponent-- > 0)
            power *= Polynomial::linear_form(form);
        return power;
    };
    flint_set_num_threads(2); // as a host may have
    const Polynomial found =
        resultant(power_of({Rational(1, 3), 0, 1, 1}, 8), power_of({0, 1, 0, 1}, 8), 3, Deadline::after(100));
    flint_set_num_threads(1);
    BOOST_TEST((found == power_of({Rational(1, 3), -1, 1, 0}, 64)));
    const Polynomial dense = power_of({1, 2, 3, 4}, 24) + power_of({5, -1, 2, 1}, 24);
    BOOST_CHECK_THROW(resultant(dense, derivative(dense, 0), 3, Deadline::after(0.05)), Undecided);
}

BOOST_AUTO_TEST_CASE(proving_a_zero_heeds_the_deadline) {
    const AlgebraicPoint point(real_roots(Univariate(Vector{-2, 0, 1}), 1, 2).at(0),
                               {Rational(1), Univariate(Vector{1, 1})});
    const Polynomial w = Polynomial::variable(2, 0);
    const Polynomial vanishing = (Polynomial::variable(2, 1) - w) * (Polynomial::variable(2, 1) - w) - w * w * 2;
    BOOST_TEST(point.sign_of(vanishing) == 0);
    BOOST_CHECK_THROW(point.sign_of(vanishing, Deadline().with_interrupt([] { return true; })), Interrupted);
}

BOOST_AUTO_TEST_SUITE_END()
