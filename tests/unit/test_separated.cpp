#include "cap/slice.hpp"
#include "cuts/separated_cuts.hpp"
#include "measure/measure_data.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

std::optional<Answer> as_separated(const std::vector<Measure>& measures, const Vector& alpha, bool oriented) {
    const auto problem = std::make_shared<const CutProblem>(measures, alpha);
    const Search search(std::make_shared<const Frame>(measures, problem->alpha), oriented, 1, {});
    return SeparatedCuts(problem, search, oriented, {}).answer();
}

Rational share_of(const Measure& measure, const Vector& u, const Rational& t) {
    return measure.cap(u, t) / measure.mass();
}

/// Returns for how many of the problems the shortcut held.
int count_agreements(std::size_t d, int count) {
    Random random;
    int held = 0;
    for (int round = 0; round < count; ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            std::vector<Union> unions(std::max<std::size_t>(2, d - 1 + round % 3));
            Vector alpha;
            for (Union& pieces : unions) {
                const Point center = random.vector(d, round % 5 == 0 ? 12 : 2);
                pieces = {random.solid(d, d + 1 + round % 2, 4, center)};
                if (round % 5 == 0 && d < 4)
                    pieces.push_back(mapped(pieces[0], identity(d), random.vector(d, 6)));
                alpha.push_back(round % 2 == 0 ? Rational(1, 2) : Rational(random.integer(1, 7), 8));
            }
            const std::vector<Measure> measures = measures_of(unions);
            const bool oriented = round % 4 == 0 || !CutProblem(measures, alpha).is_symmetric();
            const std::optional<Answer> found = as_separated(measures, alpha, oriented);
            if (!found)
                continue;
            ++held;
            const CutSet known =
                ham_sandwich_cuts(measures, {.alpha = alpha, .oriented = oriented, .shortcuts = false});
            BOOST_TEST(found->dimension == known.dimension());
            BOOST_TEST(found->components.value() == found->samples.size());
            BOOST_TEST(found->samples.size() == known.components().value_or(found->samples.size()));
            for (const Cut& cut : sorted_cuts(found->samples, true))
                BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
        }
    }
    BOOST_TEST_MESSAGE("held for " << held << " of " << count);
    return held;
}

} // namespace

BOOST_AUTO_TEST_SUITE(separated)

BOOST_AUTO_TEST_CASE(the_centroids_of_slices_are_deep_in_convex_solids) {
    Random random;
    for (int round = 0; round < 200 * repeats(); ++round) {
        const std::size_t d = 2 + round % 4;
        const std::vector<Point> corners = random.solid(d, d + 1 + round % 3, 9);
        const Measure solid = Measure::convex_hull(corners);
        const Vector u = random.nonzero_vector(d, 9);
        const Rational t = (dot(u, corners[0]) + 2 * dot(u, corners[1])) / 3;
        const Rational alpha = share_of(solid, u, t);
        const std::optional<Point> centroid = smooth_centroid(solid.data().boundary, extended(u, t));
        if (!centroid || alpha == 0 || alpha == 1)
            continue;
        for (int probe = 0; probe < 10; ++probe) {
            const Vector w = random.nonzero_vector(d, 9);
            BOOST_TEST(share_of(solid, w, dot(w, *centroid)) >= alpha * (1 - alpha));
        }
        const Frame frame({solid}, {alpha});
        const Examiner<double> examiner(frame);
        const QuantileBound<double> first = examiner.placed(examiner.fresh_box(charts_of(d, false)[0]))[0];
        for (std::size_t i = 0; i < d; ++i)
            BOOST_TEST(!first.gradient[i].misses(frame.enclose(*centroid)[i]));
    }
}

// The middle of a triangle's median is as shallow as can be, and a point just beside it is separated.
BOOST_AUTO_TEST_CASE(the_bound_on_their_depth_is_used_to_the_full) {
    const auto is_separated_at = [](const Rational& height) {
        const Union speck{cube({0, height}, Rational(1, 10'000))};
        return as_separated(measures_of({{{{-1, 0}, {1, 0}, {0, 2}}}, speck}), {}, false).has_value();
    };
    BOOST_TEST(is_separated_at(Rational(1001, 1000)));
    BOOST_TEST(!is_separated_at(Rational(999, 1000)));
}

BOOST_AUTO_TEST_CASE(agrees_with_the_general_method) {
    BOOST_TEST(count_agreements(2, 300 * repeats()) > 100 * repeats());
    BOOST_TEST(count_agreements(3, 60 * repeats()) > 15 * repeats());
    BOOST_TEST(count_agreements(4, 15 * repeats()) > 2 * repeats());
}

BOOST_AUTO_TEST_CASE(a_gap_adds_a_dimension_if_it_has_the_share_below_it_and_a_cut_in_it) {
    const auto dimension_with = [](const Point& center, const Rational& alpha) {
        const Union pair{cube({0, 0, 0}), box({0, 3, 0}, {2, 7, 2})};
        const auto found = as_separated(measures_of({pair, {cube(center)}}), {alpha}, true);
        return found ? found->dimension : -2;
    };
    BOOST_TEST(dimension_with({9, 2, 0}, Rational(1, 2)) == 1);
    BOOST_TEST(dimension_with({9, 2, 0}, Rational(1, 3)) == 2);
    BOOST_TEST(dimension_with({1, 30, 1}, Rational(1, 3)) == -2); // behind a piece, which is left to the survey
}

BOOST_AUTO_TEST_CASE(an_open_count_is_one_unless_cuts_have_two_orientations) {
    const auto count_of = [](const Matrix& centers, bool oriented) {
        std::vector<Union> unions;
        for (const Point& center : centers)
            unions.push_back({cube(center)});
        const auto problem = std::make_shared<const CutProblem>(measures_of(unions), Vector());
        const Search search(std::make_shared<const Frame>(problem->measures, problem->alpha), oriented, 1, {});
        Answer answer{1, std::nullopt, CutList(3)};
        SeparatedCuts(problem, search, oriented, {}).count(answer);
        BOOST_TEST(answer.samples.size() == answer.components.value_or(3));
        return answer.components.value_or(0);
    };
    BOOST_TEST(count_of({{0, 0, 0}, {9, 0, 0}}, true) == 1U);
    BOOST_TEST(count_of({{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}, false) == 1U);
    BOOST_TEST(count_of({{0, 0, 0}, {9, 0, 0}, {0, 9, 0}}, true) == 0U);
    BOOST_TEST(count_of({{0, 0, 0}, {9, 0, 0}, {20, 0, 0}}, false) == 0U);
}

BOOST_AUTO_TEST_CASE(several_gaps_in_a_high_dimension) {
    constexpr std::size_t d = 7;
    Random random;
    std::vector<Union> unions;
    for (std::size_t m = 0; m < 4; ++m) {
        Union& pieces = unions.emplace_back(Union{random.solid(d, d + 1, 3, scaled(unit_vector(d, m), 99))});
        if (m < 2)
            pieces.push_back(mapped(pieces[0], identity(d), scaled(unit_vector(d, 5 + m), 20)));
    }
    const std::vector<Measure> measures = measures_of(unions);
    const CutSet found = ham_sandwich_cuts(measures);
    BOOST_TEST((found.dimension() == 5 && found.components() == 1U));
    BOOST_TEST(nearly_cuts(approximate(found.cuts().at(0), 400), measures, {}));
}

BOOST_AUTO_TEST_CASE(simplices_apart_have_a_sphere_of_cuts_in_high_dimensions) {
    Random random;
    for (const auto& [d, k] : {std::pair(5U, 2U), {7U, 4U}, {8U, 8U}, {10U, 3U}}) {
        std::vector<Union> unions;
        for (std::size_t m = 0; m < k; ++m)
            unions.push_back({random.solid(d, d + 1, 5, scaled(unit_vector(d, m), 50))});
        const std::vector<Measure> measures = measures_of(unions, random.invertible_matrix(d, 1), random.vector(d, 99));
        const Vector alpha{Rational(2, 7)};
        const CutSet found = ham_sandwich_cuts(measures, {.alpha = alpha});
        BOOST_TEST((found.dimension() == static_cast<int>(d - k) && found.components() == (k == d ? 2U : 1U)));
        for (const Cut& cut : found.cuts())
            BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
    }
}

BOOST_AUTO_TEST_CASE(the_description_is_that_of_the_general_method) {
    Random random;
    const std::vector<Measure> measures = measures_of({{random.solid(4, 5, 2)}, {random.solid(4, 5, 2, {0, 9, 0, 0})}});
    const std::optional<Answer> found = as_separated(measures, {}, false);
    BOOST_REQUIRE(found.has_value());
    const CutSet general = ham_sandwich_cuts(measures, {.shortcuts = false});
    BOOST_TEST(found->describe({}).parts().size() == general.description().parts().size());
}

BOOST_AUTO_TEST_CASE(a_curve_in_dimension_six_is_described) {
    constexpr std::size_t d = 6;
    Matrix simplex = identity(d);
    simplex.emplace_back(d);
    std::vector<Union> unions{{simplex}};
    for (std::size_t axis = 0; axis < 4; ++axis) {
        unions.push_back({mapped(cross_polytope_of(d, 1), identity(d), scaled(unit_vector(d, axis), 9))});
    }
    const CutSet found = ham_sandwich_cuts(measures_of(unions));
    BOOST_TEST((found.dimension() == 1 && found.components() == 1U));
    const ExactCut exact = found.cuts().at(0).exact();
    const AlgebraicPoint point(exact.generator, {exact.parametrisation.begin(), exact.parametrisation.end()});
    const Formula formula = found.description();
    BOOST_TEST(formula.holds([&](const Polynomial& p) { return point.sign_of(p); }));
    BOOST_TEST(!formula(approximate(found.cuts()[0])));
}

BOOST_AUTO_TEST_CASE(a_description_that_would_be_too_long_is_refused) {
    Random random;
    const CutSet found =
        ham_sandwich_cuts(measures_of({{random.solid(12, 13, 9)}, {random.solid(12, 13, 9, Point(12, 99))}}));
    BOOST_TEST(found.dimension() == 10);
    const auto names_the_cause = [](const Undecided& error) {
        return std::string(error.what()).starts_with("the cap function is too large");
    };
    BOOST_CHECK_EXCEPTION(found.description(), Undecided, names_the_cause);
}

BOOST_AUTO_TEST_SUITE_END()
