#include "cuts/structure.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The pieces together with their mirror images, moved to `center`.
Measure symmetric(const std::vector<std::vector<Point>>& pieces, const Point& center) {
    Matrix mirror = identity(center.size());
    for (Vector& row : mirror)
        row = scaled(row, -1);
    std::vector<std::vector<Point>> all;
    for (const std::vector<Point>& piece : pieces)
        all.insert(all.end(), {mapped(piece, identity(center.size()), center), mapped(piece, mirror, center)});
    return union_of_hulls(all);
}

/// Two cubes, one above and one below the center.
Measure with_gap(const Point& center) {
    Point low(center.size(), -1);
    Point high(center.size(), 1);
    low.back() = 1;
    high.back() = 3;
    return symmetric({box(low, high)}, center);
}

Measure symmetric_hull(Random& random, std::size_t count, const Point& center) {
    std::vector<Point> points;
    for (const Point& point : random.solid(center.size(), count, 1000))
        points.insert(points.end(), {point, scaled(point, -1)});
    return Measure::convex_hull(mapped(points, identity(center.size()), center));
}

/// Also checks the samples, and the description at hyperplanes with small coordinates.
std::pair<int, std::size_t> dimension_and_components(const std::vector<Measure>& measures, const CutOptions& options) {
    const CutSet found = ham_sandwich_cuts(measures, options);
    for (const Cut& cut : found.cuts())
        BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, {}));
    Random random;
    const Formula formula = found.description();
    for (int probe = 0; probe < 100 && options.shortcuts; ++probe) {
        const Vector hyperplane = extended(random.nonzero_vector(measures[0].dimension(), 2), random.integer(-2, 2));
        BOOST_TEST(formula(hyperplane) == found.contains(hyperplane), "at " << to_string(hyperplane));
    }
    return {found.dimension(), found.components().value_or(0)};
}

void compare_with_the_general_method(std::size_t d, int count) {
    Random random;
    int with_gaps = 0;
    for (int round = 0; round < count; ++round) {
        std::vector<Measure> measures;
        for (long m = random.integer(1, 3); m > 0; --m) {
            std::vector<std::vector<Point>> pieces(d == 2 ? random.integer(1, 2) : 1);
            for (std::vector<Point>& piece : pieces)
                piece = random.solid(d, d + 1, 1, random.vector(d, 3));
            measures.push_back(symmetric(pieces, random.vector(d, 1)));
        }
        const bool oriented = round % 2 == 0;
        const auto [dimension, components] = dimension_and_components(measures, {.oriented = oriented});
        const auto general = dimension_and_components(measures, {.oriented = oriented, .shortcuts = false});
        BOOST_TEST(dimension == general.first, "round " << round);
        BOOST_TEST((components == general.second || (d > 2 && general.second == 0)), "round " << round);
        with_gaps += dimension == static_cast<int>(d) ? 1 : 0;
    }
    BOOST_TEST(with_gaps > count / 4);
}

} // namespace

BOOST_AUTO_TEST_SUITE(symmetry)

BOOST_AUTO_TEST_CASE(gaps_agree_with_the_general_method) {
    compare_with_the_general_method(2, 150 * repeats());
    if (repeats() > 1) // each takes the general method seconds
        compare_with_the_general_method(3, 4 * repeats());
}

// A straight path within all gaps that it starts in leads each cut to one that holds the first axis.
BOOST_AUTO_TEST_CASE(gaps_along_a_line_in_high_dimensions) {
    for (const std::size_t d : {4, 5}) {
        std::vector<Measure> measures;
        for (long place = 1; place < 4; ++place)
            measures.push_back(with_gap(scaled(unit_vector(d, 0), place)));
        BOOST_TEST((dimension_and_components(measures, {.oriented = true}) == std::pair<int, std::size_t>(d, 1)));
    }
}

// The centers span a level hyperplane, and all cuts lead to that or to its reverse.
BOOST_AUTO_TEST_CASE(a_gap_that_four_measures_share) {
    std::vector<Measure> measures{with_gap(Point(4))};
    for (std::size_t axis = 0; axis < 3; ++axis)
        measures.push_back(with_gap(scaled(unit_vector(4, axis), 9)));
    BOOST_TEST((dimension_and_components(measures, {}) == std::pair<int, std::size_t>(4, 1)));
    BOOST_TEST((dimension_and_components(measures, {.oriented = true}) == std::pair<int, std::size_t>(4, 2)));
}

BOOST_AUTO_TEST_CASE(a_density_must_be_symmetric_too) {
    const auto with_density = [](const char* density) {
        const Measure weighted({Piece{.shape = ConvexHull{cube({1, 0}, 2)}, .density = parse_density(density)}});
        return std::vector{weighted, Measure::convex_hull(cross_polytope_of(2, 1)), with_gap({2, 0})};
    };
    for (const char* density : {"1 + y*y", "9 + x*y - y", "9 + x*y", "3 + y", "3 + x"})
        BOOST_TEST((dimension_and_components(with_density(density), {}) ==
                    dimension_and_components(with_density(density), {.shortcuts = false})));
    const auto is_a_pivot = [&](const char* density) {
        return reduce(std::make_shared<const CutProblem>(with_density(density), Vector()), false, {})
            .problem->pivots.contains(0);
    };
    BOOST_TEST((is_a_pivot("1 + y*y") && is_a_pivot("9 + x*y - y") && !is_a_pivot("9 + x*y")));
}

BOOST_AUTO_TEST_CASE(gaps_that_only_touch) {
    // The line y = 1 is the top of one gap and the bottom of the other.
    const std::vector<Measure> measures{symmetric({box({-9, 1}, {9, 2})}, {0, 0}),
                                        symmetric({box({-9, 1}, {9, 2})}, {0, 2})};
    BOOST_TEST((dimension_and_components(measures, {}) == std::pair<int, std::size_t>(0, 2)));
}

BOOST_AUTO_TEST_CASE(a_bridge_without_width_hides_no_gap) {
    const std::vector<Point> ring{{-3, -1}, {-1, -1}, {-1, 0}, {1, 0},  {1, -1}, {3, -1},
                                  {3, 1},   {1, 1},   {1, 0},  {-1, 0}, {-1, 1}, {-3, 1}};
    const Measure squares({Piece{Polygon{{ring}}}}, {.check = false});
    BOOST_TEST((dimension_and_components({squares}, {}) == std::pair<int, std::size_t>(2, 1)));
}

// Only the center matters, so the answer is that of a cube in its place: three circles that cross.
BOOST_AUTO_TEST_CASE(a_large_symmetric_solid_in_a_singular_problem) {
    Random random;
    const std::vector<Measure> measures{Measure::convex_hull(regular_tetrahedron()),
                                        symmetric_hull(random, 3000, {0, 0, 0})};
    BOOST_TEST((dimension_and_components(measures, {}) == std::pair<int, std::size_t>(1, 1)));
}

// A sample of 300,000 directions shows one region on each side of the set.
BOOST_AUTO_TEST_CASE(a_simplex_and_a_cube_with_one_centroid_in_dimension_four) {
    Random random;
    Matrix simplex = identity(4);
    simplex.emplace_back(4, -1);
    for (const Matrix& linear : {identity(4), random.invertible_matrix(4, 3)}) {
        const Vector shift = random.vector(4, 9);
        const std::vector<Measure> measures{
            Measure::convex_hull(mapped(simplex, linear, shift)),
            Measure::convex_hull(mapped(box(Point(4, -1), Point(4, 1)), linear, shift))};
        BOOST_TEST((dimension_and_components(measures, {}) == std::pair<int, std::size_t>(2, 1)));
    }
}

BOOST_AUTO_TEST_CASE(exact_coordinates_need_just_the_center) {
    Random random;
    const Measure solid = Measure::convex_hull({{0, 0, 0}, {7, 0, 1}, {1, 5, 0}, {2, 1, 9}});
    const Matrix centers{{3000, 1, 2}, {5, 4000, 70}};
    const auto generator = [&](std::size_t points, bool shortcuts) {
        const CutSet found = ham_sandwich_cuts(
            {solid, symmetric_hull(random, points, centers[0]), symmetric_hull(random, points, centers[1])},
            {.shortcuts = shortcuts});
        BOOST_TEST_REQUIRE(found.cuts().size() == 1U);
        const ExactCut exact = found.cuts()[0].exact();
        BOOST_TEST(found.contains(exact.generator, exact.parametrisation));
        return exact.generator;
    };
    BOOST_TEST((generator(3000, true) == generator(4, false)));
}

BOOST_AUTO_TEST_SUITE_END()
