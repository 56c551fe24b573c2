#include "cuts/surveyed_cuts.hpp"
#include "measure/coarse_chain.hpp"
#include "measure/measure_data.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Mirror i swaps the coordinates i and i + 1, and the last one turns the last coordinate. `mirrors` has their bits.
Union images_of(const std::vector<Point>& piece, unsigned mirrors) {
    Union images{piece};
    std::set<std::set<Point>> seen{{piece.begin(), piece.end()}};
    for (std::size_t next = 0; next < images.size(); ++next) {
        for (std::size_t i = 0; i < piece[0].size(); ++i) {
            std::vector<Point> image = images[next];
            for (Point& x : image)
                x[i] = i + 1 == x.size() ? -x[i] : std::exchange(x[i + 1], x[i]);
            if ((mirrors >> i & 1U) != 0 && seen.emplace(image.begin(), image.end()).second)
                images.push_back(std::move(image));
        }
    }
    return images;
}

/// A hull, or a union of cubes that may overlap or lie apart.
Union kept_by(unsigned mirrors, std::size_t d, Random& random) {
    if (random.integer(0, 3) == 0)
        return images_of(cube(random.vector(d, 3), Rational(random.integer(2, 5), 2)), mirrors);
    for (std::vector<Point> points;;) {
        for (const std::vector<Point>& image : images_of({random.vector(d, 4)}, mirrors))
            points.push_back(image[0]);
        if (affine_basis(points).size() > d)
            return {points};
    }
}

std::size_t generator_count(const std::vector<Union>& unions, const std::vector<Point>& points = {}) {
    Random random;
    const Matrix linear = random.invertible_matrix(unions[0][0][0].size(), 3);
    const Vector shift = random.vector(linear.size(), 99);
    return reflections_keeping(measures_of(unions, linear, shift), mapped(points, linear, shift), {}).generators.size();
}

/// Returns how many of the problems that the wedge counted have several components.
int compare_wedges_with_the_algebra(std::size_t d, int count) {
    Random random;
    int several = 0;
    for (int round = 0; round < count; ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const auto mirrors = static_cast<unsigned>(random.integer(1, d == 2 ? 3 : 6));
            std::vector<Union> unions(round % 3 == 0 ? d : 2);
            for (Union& pieces : unions)
                pieces = kept_by(mirrors, d, random);
            const std::vector<Measure> measures =
                measures_of(unions, random.invertible_matrix(d, 2), random.vector(d, 9));
            const Vector alpha{Rational(1, round % 2 == 0 ? 2 : random.integer(3, 4))};
            const bool oriented = round % 4 != 0;
            const auto problem = std::make_shared<const CutProblem>(measures, alpha);
            const ReflectionGroup group = reflections_keeping(measures, {}, {});
            BOOST_TEST_REQUIRE(!group.generators.empty());
            SurveyedCuts survey(problem, std::make_shared<const Frame>(measures, problem->alpha), oriented, {}, {},
                                group);
            const std::optional<Answer> found = survey.advance({5000, DBL_MANT_DIG, 20'000'000});
            if (!found || !found->components)
                continue;
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .oriented = oriented});
            BOOST_TEST(found->dimension == known.dimension());
            BOOST_TEST(*found->components == known.components().value_or(*found->components));
            std::set<Vector> different;
            for (const Cut& cut : sorted_cuts(found->samples, oriented)) {
                BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
                Vector rough = scaled(approximate(cut), 1'000'003);
                std::ranges::transform(rough, rough.begin(), [](const Rational& x) { return x.rounded(0); });
                different.insert(std::move(rough));
            }
            BOOST_TEST(different.size() == *found->components);
            several += known.components() > 1U ? 1 : 0;
        }
    }
    return several;
}

} // namespace

BOOST_AUTO_TEST_SUITE(mirrors)

BOOST_AUTO_TEST_CASE(chains_are_equal_just_if_their_regions_are) {
    Random random;
    int equal = 0;
    for (int round = 0; round < 150 * repeats(); ++round) {
        const std::size_t d = 1 + round % 3;
        const Union first = grid_union(random, d);
        Union second = grid_union(random, d);
        second.insert(second.end(), first.rbegin(), first.rend());
        const Measure part = union_of_hulls(first);
        const Measure whole = union_of_hulls(second);
        const bool is_all = part.mass() == whole.mass();
        BOOST_TEST(are_equal_chains(part.data().boundary, whole.data().boundary, {}) == is_all, "round " << round);
        equal += is_all ? 1 : 0;
    }
    BOOST_TEST(equal > 5 * repeats());
    const Measure halves = union_of_hulls({box({0, 0, 0, 0}, {1, 2, 2, 2}), box({1, 0, 0, 0}, {2, 2, 2, 2})});
    BOOST_TEST(are_equal_chains(halves.data().boundary, Measure::convex_hull(cube({1, 1, 1, 1})).data().boundary, {}));
}

BOOST_AUTO_TEST_CASE(reflections_are_found_in_affine_images) {
    const Union box_4d{cube(Point(4))};
    BOOST_TEST(generator_count({box_4d, {cross_polytope_of(4, 3)}}) == 4U);
    BOOST_TEST(generator_count({box_4d, {cube({1, 1, 1, 1})}}) == 3U);
    BOOST_TEST(generator_count({box_4d}, {{1, 2, 0, 0}}) == 2U);
    BOOST_TEST(generator_count({box_4d}, {{1, 2, 3, 4}}) == 0U);
    BOOST_TEST(generator_count({{cube(Point(4)), cube({1, 1, 0, 0})}}) == 4U);
}

BOOST_AUTO_TEST_CASE(the_pieces_of_a_solid_do_not_hide_its_mirrors) {
    const std::vector<Point> corners = cross_polytope_of(4, 1);
    Union orthants;
    for (const Point& signs : cube(Point(4))) {
        std::vector<Point>& simplex = orthants.emplace_back(1, Point(4));
        for (std::size_t i = 0; i < 4; ++i)
            simplex.push_back(scaled(corners[2 * i], signs[i]));
    }
    BOOST_TEST(generator_count({orthants}) == 4U);
}

BOOST_AUTO_TEST_CASE(a_coarse_chain_has_the_caps_of_its_union) {
    Random random;
    for (int round = 0; round < 40 * repeats(); ++round) {
        const std::size_t d = 1 + round % 4;
        Union pieces = grid_union(random, d);
        pieces.push_back(cube(random.vector(d, 1)));
        const Measure measure = union_of_hulls(pieces);
        const Measure coarse = Measure::from_data({"", coarsened(measure.data().boundary, {}), measure.mass()});
        for (int probe = 0; probe < 4; ++probe) {
            const Vector u = random.nonzero_vector(d, 5);
            const Rational t(random.integer(-9, 9), 3);
            BOOST_TEST(coarse.cap(u, t) == measure.cap(u, t), "round " << round);
        }
    }
    const Measure halves = union_of_hulls({box({0, 0, 0, 0}, {2, 2, 2, 2}), box({1, 0, 0, 0}, {3, 2, 2, 2})});
    BOOST_TEST(coarsened(halves.data().boundary, {}).used_points().size() == 16U);
}

// A pinwheel has the corners of its mirror image.
BOOST_AUTO_TEST_CASE(symmetric_corners_are_not_enough) {
    Union pinwheel{{{0, 0}, {2, 0}, {2, 2}}};
    while (pinwheel.size() < 4)
        pinwheel.push_back(mapped(pinwheel.back(), {{0, -1}, {1, 0}}, {0, 0}));
    BOOST_TEST(generator_count({pinwheel}) == 0U);
    const Measure slanted({Piece{ConvexHull{cube({0, 0})}, "", parse_density("2 + x + y/2")}});
    BOOST_TEST(reflections_keeping({slanted}, {}, {}).generators.empty());
}

BOOST_AUTO_TEST_CASE(a_wedge_agrees_with_the_algebra_in_the_plane) {
    BOOST_TEST(compare_wedges_with_the_algebra(2, 200 * repeats()) > 30 * repeats());
}

BOOST_AUTO_TEST_CASE(a_wedge_agrees_with_the_algebra_in_space) {
    BOOST_TEST(compare_wedges_with_the_algebra(3, 24 * repeats()) > 2 * repeats());
}

// The cross-polytope's quantile is the nearer one towards its 8 vertices and the farther one elsewhere.
BOOST_AUTO_TEST_CASE(a_cube_and_a_cross_polytope_have_a_sphere_of_cuts_around_each_axis) {
    Random random;
    const std::vector<Measure> measures = measures_of({{cube(Point(4))}, {cross_polytope_of(4, Rational(11, 5))}},
                                                      random.invertible_matrix(4, 3), random.vector(4, 99));
    const CutSet found = ham_sandwich_cuts(measures, {.alpha = {Rational(1, 4)}});
    BOOST_TEST((found.dimension() == 2 && found.components() == 8U));
    for (const Cut& cut : found.cuts())
        BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, {Rational(1, 4)}));
    const ExactCut exact = found.cuts().back().exact();
    BOOST_TEST(found.contains(exact.generator, exact.parametrisation));
}

BOOST_AUTO_TEST_SUITE_END()
