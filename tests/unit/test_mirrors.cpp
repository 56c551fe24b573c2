#include "measure/coarse_chain.hpp"
#include "measure/measure_data.hpp"
#include "methods.hpp"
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

Union hull_kept_by(unsigned mirrors, std::size_t d, Random& random) {
    for (std::vector<Point> points;;) {
        for (const std::vector<Point>& image : images_of({random.vector(d, 4)}, mirrors))
            points.push_back(image[0]);
        if (affine_basis(points).size() > d)
            return {points};
    }
}

/// A hull, or a union of cubes that may overlap or lie apart.
Union kept_by(unsigned mirrors, std::size_t d, Random& random) {
    return random.integer(0, 3) == 0 ? images_of(cube(random.vector(d, 3), Rational(random.integer(2, 5), 2)), mirrors)
                                     : hull_kept_by(mirrors, d, random);
}

std::size_t generator_count(const std::vector<Union>& unions, const std::vector<Point>& points = {}) {
    Random random;
    const Matrix linear = random.invertible_matrix(unions[0][0][0].size(), 3);
    const Vector shift = random.vector(linear.size(), 99);
    return reflections_keeping(measures_of(unions, linear, shift), mapped(points, linear, shift), {}).generators.size();
}

std::vector<Union> with_mirrors(Random& random, std::size_t d, int round) {
    const auto mirrors = static_cast<unsigned>(random.integer(1, d == 2 ? 3 : 6));
    std::vector<Union> unions(round % 3 == 0 ? d : 2);
    for (Union& pieces : unions)
        pieces = kept_by(mirrors, d, random);
    return unions;
}

/// The tie is a mirror, or crosses one, or a mirror swaps two ties.
std::vector<Union> with_mirrors_and_ties(Random& random, std::size_t d, int round) {
    const auto last_mirror = 1U << (d - 1);
    if (round % 3 == 2) {
        std::vector<Point> corners;
        while (corners.empty() || affine_basis(corners).size() <= d) {
            const Point x = random.vector(d, 3);
            for (const Point& start : Matrix{{x[0], x[1]}, {x[1], x[0]}, {-x[0], -x[1]}, {-x[1], -x[0]}})
                std::ranges::copy(start, corners.emplace_back(x).begin());
        }
        return {{corners}, mirror_image({corners})};
    }
    std::vector<Union> unions(2, hull_kept_by(round % 3 == 0 || d == 2 ? last_mirror : 1, d, random));
    const long stretch = random.integer(2, 3);
    for (std::vector<Point>& piece : unions[1])
        for (Point& corner : piece)
            corner.back() *= stretch;
    return unions;
}

/// The algebra takes what the survey leaves after this work.
std::optional<Answer> in_a_wedge(const ProblemPointer& problem, bool oriented, std::size_t work) {
    const ReflectionGroup group = problem->mirrors({});
    BOOST_TEST_REQUIRE(!group.generators.empty());
    const auto solve = [&](const ProblemPointer& part, const PartLimits&) { return surveyed(part, oriented); };
    SurveyedCuts survey(problem, frame_of(*problem), oriented, {}, solve, group);
    try {
        const std::optional<Answer> found = survey.advance({5000, DBL_MANT_DIG, work});
        return found ? found : survey.with_algebra(3e6);
    } catch (const Undecided&) {
        return std::nullopt;
    }
}

/// Returns how many of the problems that the wedge counted have several components.
int compare_wedges_with_the_algebra(std::size_t d, int count, decltype(with_mirrors)& draw = with_mirrors) {
    Random random;
    int several = 0;
    for (int round = 0; round < count; ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const std::vector<Union> unions = draw(random, d, round);
            const std::vector<Measure> measures =
                measures_of(unions, random.invertible_matrix(d, 2), random.vector(d, 9));
            const Vector alpha{Rational(1, round % 2 == 0 ? 2 : random.integer(3, 4))};
            const bool oriented = round % 4 != 0;
            const auto problem = std::make_shared<const CutProblem>(measures, alpha);
            const std::optional<Answer> found = in_a_wedge(problem, oriented, round % 5 == 4 ? 10'000 : 20'000'000);
            if (!found)
                continue;
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .oriented = oriented});
            check_against(*found, known, *problem, oriented);
            several += found->components > 1U ? 1 : 0;
        }
    }
    return several;
}

/// Over a triangle with three mirrors, from -height to height.
Union prism(const Rational& height) {
    Union solid(1);
    for (const Point& corner : Matrix{{-1, -1}, {2, -1}, {-1, 2}})
        solid[0].insert(solid[0].end(), {extended(corner, -height), extended(corner, height)});
    return solid;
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

BOOST_AUTO_TEST_CASE(a_wedge_with_ties_agrees_with_the_algebra_in_the_plane) {
    BOOST_TEST(compare_wedges_with_the_algebra(2, 45 * repeats(), with_mirrors_and_ties) > 15 * repeats());
}

// The planes parallel to the first axis are one curve of cuts. The other two curves are each other's reverses.
BOOST_AUTO_TEST_CASE(a_wedge_counts_the_components_on_a_tie_and_off_it) {
    const Union solid{{{-1, -4, 0}, {4, -2, 0}, {-2, -1, 2}, {-2, -1, -2}}};
    const auto problem = std::make_shared<const CutProblem>(measures_of({solid, mirror_image(solid)}), Vector());
    for (const bool oriented : {true, false}) {
        const Answer found = in_a_wedge(problem, oriented, 20'000'000).value();
        BOOST_TEST(found.components.value_or(0) == (oriented ? 3U : 2U));
        check_against(found, ham_sandwich_cuts(problem->measures, {.oriented = oriented}), *problem, oriented);
    }
}

BOOST_AUTO_TEST_CASE(the_images_of_solved_cells_have_the_cuts_of_their_own_equations) {
    Random random;
    int compared = 0;
    for (int round = 0; round < 12 * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const auto draw = round % 4 == 3 ? with_mirrors_and_ties : with_mirrors;
            const std::vector<Measure> measures =
                measures_of(draw(random, 3, round), random.invertible_matrix(3, 2), random.vector(3, 9));
            const auto problem = std::make_shared<const CutProblem>(measures, Vector{Rational(1, 2 + round % 2)});
            try {
                CellMemory memory(*problem, true);
                const Answer found = by_cells(problem, memory, 3e6);
                const CutSet known = ham_sandwich_cuts(measures, {.alpha = problem->alpha, .shortcuts = false});
                check_against(found, known, *problem, !problem->is_symmetric());
                ++compared;
            } catch (const Undecided&) { // too large for a quick test
            }
        }
    }
    BOOST_TEST(compared > 4 * repeats());
}

BOOST_AUTO_TEST_CASE(a_cell_is_solved_once_for_all_its_images_and_turns) {
    const auto problem = std::make_shared<const CutProblem>(measures_of({prism(1), prism(2)}), Vector{Rational(1, 2)});
    CellMemory folding(*problem, true);
    const Answer found = by_cells(problem, folding, 2.5e6);
    CellMemory without(*problem, false);
    BOOST_CHECK_THROW(by_cells(problem, without, 5e6), Undecided);
    const Answer known = by_cells(problem, without, 5e6);
    BOOST_TEST((found.dimension == known.dimension && found.components == known.components));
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
