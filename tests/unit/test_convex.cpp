#include "cap/convex_solid.hpp"
#include "cuts/components.hpp"
#include "cuts/surveyed_cuts.hpp"
#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "methods.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

constexpr long coordinate_bits = 8;

CapTree<double> tree_of(const Measure& measure, const Rational& alpha) {
    return CapTree<double>({measure.data().boundary, coordinate_bits, measure.mass(), alpha, true});
}

/// Its first coordinates.
Measure shadow_of(const Measure& measure, std::size_t d) {
    Matrix rows = identity(measure.dimension());
    rows.resize(d);
    return d < measure.dimension() ? projected(measure, rows, {}) : measure;
}

Quantile<double> quantile_of(const CapTree<double>& tree, const Short<double>& u) {
    CapTree<double>::Scratch scratch;
    return enclose_quantile<double>([&](double t) { return tree.at(u, t, scratch); }, {-16, 16}, 0, 1e-11);
}

/// Which shares of the bounds a step from the center uses: for the quantile, and for its gradient along `v`.
std::pair<double, double> shares_used(const CapTree<double>& tree, const Bending& bending, const Short<double>& center,
                                      const Short<double>& step, const Short<double>& v) {
    const std::size_t d = center.size();
    Short<double> u = center;
    std::ranges::transform(u, step, u.begin(), std::plus());
    const Quantile<double> from = quantile_of(tree, center);
    const Quantile<double> to = quantile_of(tree, u);
    const double bend = to.offset.middle() - from.offset.middle() - dot(from.centroid.data(), step.data(), d);
    double squares = 0;
    double drift = 0;
    for (std::size_t i = 0; i < d; ++i) {
        squares += v[i] * dot(bending.ellipsoid[i].data(), v.data(), d);
        drift += abs(v[i]) * bending.drift[i].magnitude();
    }
    const double change = dot(to.centroid.data(), v.data(), d) - dot(from.centroid.data(), v.data(), d);
    return {bend / (bend > 0 ? bending.offset.high : bending.offset.low),
            abs(change) / (std::sqrt(squares * bending.scale) + drift)};
}

double between(Random& random, double size) { return size * static_cast<double>(random.integer(-1000, 1000)) / 1000; }

/// Simplices whose centroids are near zero.
std::vector<Measure> nearly_concentric(Random& random, std::size_t d, std::size_t count) {
    std::vector<Measure> measures;
    while (measures.size() < count) {
        std::vector<Point> points = random.solid(d, d + 1, 10);
        Vector shift = random.vector(d, 2);
        for (const Point& point : points)
            add_multiple(shift, point, Rational(-1, static_cast<long>(d + 1)));
        measures.push_back(Measure::convex_hull(mapped(points, identity(d), shift)));
    }
    return measures;
}

} // namespace

BOOST_AUTO_TEST_SUITE(convex_solids)

// That of a simplex with n vertices is the scatter of those, over n (n + 1).
BOOST_AUTO_TEST_CASE(the_covariance_of_a_simplex_and_of_its_images_is_enclosed) {
    Random random;
    for (int round = 0; round < 20 * repeats(); ++round) {
        const long n = 3 + round % 5;
        const std::size_t d = n - 1 - round % 2;
        const std::vector<Point> points = random.solid(n - 1, n, 250);
        Vector mean(n - 1);
        for (const Point& point : points)
            add_multiple(mean, point, Rational(1, n));
        const auto found = tree_of(shadow_of(Measure::convex_hull(points), d), Rational(1, 2)).covariance();
        for (std::size_t i = 0; i < d * d; ++i) {
            Rational exact;
            for (const Point& point : points)
                exact += (point[i / d] - mean[i / d]) * (point[i % d] - mean[i % d]) / (n * (n + 1));
            exact = exact.shifted(-2 * coordinate_bits);
            const Interval<double>& entry = found[i / d][i % d];
            BOOST_TEST((to_rational(entry.low) <= exact && exact <= to_rational(entry.high)), "round " << round);
            BOOST_TEST(entry.width() < 1e-6, "round " << round);
        }
    }
}

BOOST_AUTO_TEST_CASE(quantiles_bend_no_more_than_their_bounds) {
    Random random;
    int checked = 0;
    for (int round = 0; round < 120 * repeats(); ++round) {
        const std::size_t d = 2 + round % 4;
        const std::size_t source = d + (round % 3 == 0 ? 1 : 0);
        const Measure solid = Measure::convex_hull(random.solid(source, source + 1 + round % 3, 250));
        const CapTree<double> tree = tree_of(shadow_of(solid, d), Rational(random.integer(1, 9), 10));
        Short<double> center{1};
        Short<double> radius{0};
        while (center.size() < d) {
            center.push_back(between(random, 1));
            radius.push_back(std::ldexp(1, static_cast<int>(-random.integer(2, 5))));
        }
        const std::optional<Bending> bending = ConvexSolid(tree).bending(center, radius);
        for (int probe = 0; bending && probe < 8; ++probe, ++checked) {
            Short<double> corner;
            Short<double> v;
            for (std::size_t i = 0; i < d; ++i) {
                corner.push_back(random.integer(0, 1) == 0 ? radius[i] : -radius[i]);
                v.push_back(probe == 0 ? center[i] : between(random, 1)); // along the center, just the drift is left
            }
            const auto [of_offset, of_gradient] = shares_used(tree, *bending, center, corner, v);
            BOOST_TEST((of_offset <= 1 && of_gradient <= 1), "round " << round);
        }
    }
    BOOST_TEST(checked > 800 * repeats());
}

// At its median, the second derivative is 9/14 of the bound.
BOOST_AUTO_TEST_CASE(a_triangle_needs_most_of_the_bounds) {
    const CapTree<double> tree = tree_of(Measure::convex_hull({{-200, 0}, {200, 0}, {0, 100}}), Rational(1, 2));
    const Bending bending = ConvexSolid(tree).bending({1, 0}, {0, 0x1p-10}).value();
    const auto [of_offset, of_gradient] = shares_used(tree, bending, {1, 0}, {0, 0x1p-10}, {0, 1});
    BOOST_TEST(of_offset == 9.0 / 14, boost::test_tools::tolerance(0.01));
    BOOST_TEST(of_gradient == 9.0 / 14, boost::test_tools::tolerance(0.01));
}

BOOST_AUTO_TEST_CASE(a_blurred_row_holds_the_gradients_at_the_corners) {
    Random random;
    double greatest_share = 0;
    for (int round = 0; round < 20 * repeats(); ++round) {
        const std::vector<Measure> solid{Measure::convex_hull(random.solid(4, 5, 99))};
        const Vector alpha{Rational(1, 2 + round % 3)};
        Terrain terrain = terrain_of({solid, alpha});
        Terrain::Scratch scratch;
        const Short<double> center{between(random, 1), between(random, 1), 1, between(random, 1)};
        Box<double> box = terrain.examiner().fresh_box(cube_around(center, 2, 0x1p-4));
        BOOST_TEST_REQUIRE(!terrain.examiner().is_emptied_by_convexity(box, scratch));
        const QuantileBounds<double> placed = terrain.examiner().placed(box);
        const Slab<double> slab = Terrain::slab_of_cuts(box.directions, placed);
        View view = terrain.view(box.directions, placed, slab, false);
        const Blur blur = terrain.blur(view, box, slab.shear).at(0);
        for (const Point& signs : cube(Point(3))) {
            const Block step{signs[0].to_double(), signs[1].to_double(), signs[2].to_double(), 0.0};
            const Short<double> u{center[0] + step[0].low / 16, center[1] + step[1].low / 16, 1,
                                  center[3] + step[2].low / 16};
            const Short<double> gradient = terrain.level(0, u, 0, 1e-9, scratch).centroid;
            const Interval<double> change = value_of(form_of({gradient.begin(), gradient.end()}, slab.shear, 2), step) -
                                            value_of(view.rows[0][0], step);
            Interval<double> squares;
            for (std::size_t i = 0; i < blur.size(); ++i)
                squares += value_of(blur[i], step) * step[i];
            greatest_share = std::max(greatest_share, std::max(change.low, -change.high) / std::sqrt(squares.high));
        }
    }
    BOOST_TEST(greatest_share <= 1);
    BOOST_TEST(greatest_share > 0.15);
}

// The two discs around (1, 0) and (0, 1) meet one line through zero from the radius 1 / sqrt 2 on.
BOOST_AUTO_TEST_CASE(blurred_rows_are_independent_until_they_may_be_parallel) {
    const std::vector<Hull> rows{{Block{1.0, 0.0}}, {Block{0.0, 1.0}}};
    const auto discs = [](double squared_radius) {
        return std::vector<Blur>(2, {Block{squared_radius, 0.0}, Block{0.0, squared_radius}});
    };
    BOOST_TEST(are_independent(rows, discs(0.49)));
    BOOST_TEST(!are_independent(rows, discs(0.51)));
}

BOOST_AUTO_TEST_CASE(the_row_of_the_height_holds_on_its_box) {
    Random random;
    const Measure solid = Measure::convex_hull(mapped(cube(Point(4)), random.invertible_matrix(4, 3), Vector(4)));
    const Frame frame({solid}, {Rational(1, 3)});
    for (const Wedge& wedge : {Wedge({}, frame), Wedge(reflections_keeping({solid}, {}, {}), frame)}) {
        for (int round = 0; round < 200; ++round) {
            const Directions<double> box =
                cube_around({between(random, 1), -1, between(random, 1), between(random, 1)}, 1, 0.25);
            Short<double> corner = box.center;
            for (std::size_t i = 0; i < corner.size(); ++i)
                corner[i] += box.radius[i] * static_cast<double>(random.integer(-1, 1));
            const Block over_box = wedge.height_row(box);
            const Block at_corner = wedge.height_row(cube_around(corner, 1, 0));
            for (std::size_t i = 0; i < over_box.size(); ++i)
                BOOST_TEST(!over_box[i].misses(at_corner[i]), "round " << round);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_survey_agrees_with_patches_that_do_not_use_convexity) {
    Random random;
    int compared = 0;
    for (int round = 0; round < 4 * repeats(); ++round) {
        const auto problem =
            std::make_shared<const CutProblem>(nearly_concentric(random, 4, 3), Vector{Rational(1, 2)});
        Frame plain(problem->measures, problem->alpha);
        SurveyedCuts survey(problem, std::make_shared<const Frame>(plain), false, {}, {});
        const std::optional<Answer> found = survey.advance({20'000, DBL_MANT_DIG, 100'000'000});
        for (PlacedMeasure& measure : plain.measures)
            measure.unit.is_log_concave = false;
        Search search(std::make_shared<const Frame>(plain), false, 0, {});
        if (!found || search.advance({20'000, DBL_MANT_DIG, 100'000'000}) != Obstacle::none)
            continue;
        const Answer known = assemble(problem, search, nullptr, false, {});
        BOOST_TEST((found->dimension == known.dimension && found->components == known.components), "round " << round);
        ++compared;
    }
    BOOST_TEST(compared >= 2 * repeats());
}

BOOST_AUTO_TEST_CASE(an_unfinished_survey_has_a_cut_to_show) {
    Random random;
    int shown = 0;
    for (int round = 0; round < 3; ++round) {
        const auto problem =
            std::make_shared<const CutProblem>(nearly_concentric(random, 4, 2), Vector{Rational(1, 2)});
        SurveyedCuts survey(problem, std::make_shared<const Frame>(problem->measures, problem->alpha), false, {}, {});
        BOOST_TEST(!survey.some_cut());
        if (survey.advance({20'000, DBL_MANT_DIG, 5'000'000}) || !survey.some_cut())
            continue;
        const Cut cut = sorted_cuts({survey.some_cut()}, false).at(0);
        BOOST_TEST(nearly_cuts(approximate(cut, 400), problem->measures, problem->alpha));
        ++shown;
    }
    BOOST_TEST(shown > 0);
}

BOOST_AUTO_TEST_SUITE_END()
