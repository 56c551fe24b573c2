#include "cuts/singular_cuts.hpp"
#include "methods.hpp"
#include "peaks/bending.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Over the cube [-1, 1]^(d - 1), with its tip at the last unit vector.
std::vector<Point> pyramid(std::size_t d) {
    std::vector<Point> corners{unit_vector(d, d - 1)};
    for (const Point& corner : cube(Point(d - 1)))
        corners.push_back(extended(corner, 0));
    return corners;
}

Union stretched(std::vector<Point> corners, const Vector& factors) {
    for (Point& corner : corners)
        for (std::size_t i = 0; i < corner.size(); ++i)
            corner[i] *= factors[i];
    return {corners};
}

std::vector<Point> swapped(std::vector<Point> corners, std::size_t first, std::size_t second) {
    for (Point& corner : corners)
        std::swap(corner[first], corner[second]);
    return corners;
}

/// Their images along the second axis mirror each other, and their cuts form a cone at one direction of that mirror.
std::vector<Union> crossed_pyramids(const Rational& depth = 1) {
    return {{pyramid(4)}, stretched(swapped(pyramid(4), 0, 3), {1, 2, depth, 1})};
}

/// For a hyperplane in true coordinates.
NearCut place_of(const Vector& hyperplane, const Frame& frame) {
    const Vector image = product(frame.on_hyperplanes(), hyperplane);
    const Vector normal(image.begin(), image.end() - 1);
    const Directions<double> box = charted(middle_of(enclosing(normal)), 0);
    return {box.center, box.axis, (image.back() / abs(normal[box.axis])).to_double(), 0x1p-13};
}

std::optional<SingularCut> near_the_cone(const CutProblem& problem, Terrain& terrain) {
    const NearCut place = place_of({-1, 0, number("0.804212"), -1, number("-0.656836")}, *terrain.frame());
    Terrain::Scratch scratch;
    SingularCuts guesses(problem, terrain, {});
    std::optional<SingularCut> found = guesses.near(place, scratch);
    BOOST_TEST(!guesses.near(place, scratch));
    return found;
}

Bends sum_of_squares(const std::vector<std::pair<double, Block>>& terms) {
    Bends sum(terms[0].second.size(), Block(terms[0].second.size()));
    for (const auto& [factor, form] : terms)
        for (std::size_t i = 0; i < form.size(); ++i)
            add_scaled(sum[i], form, form[i] * factor);
    return sum;
}

} // namespace

BOOST_AUTO_TEST_SUITE(singular_cuts)

BOOST_AUTO_TEST_CASE(an_irrational_cone_is_found_with_its_relation) {
    const CutProblem problem(measures_of(crossed_pyramids()), {Rational(1, 4)});
    Terrain terrain = terrain_of(problem);
    const SingularCut found = near_the_cone(problem, terrain).value();
    BOOST_TEST((problem.is_cut(found.cut, {}) && found.cut.ratio(2, 0).degree() > 1));
    const SingularCut::Relation& relation = found.relations.at(1);
    BOOST_TEST((found.relations[0].empty() && relation.size() == 2U));
    BOOST_TEST((relation.at(0).second.excludes_zero() && !relation[0].second.misses(-relation.at(1).second)));
    Terrain::Scratch scratch;
    BOOST_TEST(station_at_apex(terrain, found, scratch, {}).value().most_dimensions == 2);
}

BOOST_AUTO_TEST_CASE(a_cut_that_is_only_nearly_singular_is_refused) {
    const CutProblem problem(measures_of(crossed_pyramids(1 + number("1e-9"))), {Rational(1, 4)});
    Terrain terrain = terrain_of(problem);
    BOOST_TEST(!near_the_cone(problem, terrain));
}

BOOST_AUTO_TEST_CASE(crossed_pyramids_are_counted) {
    const Matrix skew{{1, 1, 0, 0}, {0, 1, 2, 0}, {0, 0, 1, -1}, {1, 0, 0, 3}};
    check_answer(measures_of(crossed_pyramids(), skew, {5, 0, -2, 1}), Vector(2, Rational(1, 4)), 2, 1);
}

// Without its ties, the survey needs a station wherever other curves cross those.
BOOST_AUTO_TEST_CASE(stations_at_crossings_agree_with_the_algebra) {
    Random random;
    int irrational = 0;
    for (int round = 0; round < 8 * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const std::vector<Point> corners = random.solid(3, 4, 4);
            const std::vector<Measure> measures = measures_of({{corners}, mirror_image({corners})});
            const CutProblem problem(measures, {Rational(1, random.integer(3, 5))});
            Terrain terrain = terrain_of(problem);
            SingularCuts guesses(problem, terrain, {});
            Survey survey(
                terrain, Wedge({}, *terrain.frame()), true, 1, {}, [](const Tie&, bool) { return std::nullopt; },
                std::bind_front(&SingularCuts::near, &guesses));
            if (survey.advance({5000, DBL_MANT_DIG, 100'000'000}) != Obstacle::none)
                continue;
            const StationGroups found = group_stations(survey, terrain, true, 100'000'000, {}, {});
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = problem.alpha});
            BOOST_TEST(found.groups.size() >= known.components().value());
            BOOST_TEST((!found.are_apart || found.groups.size() == known.components()));
            irrational += found.are_apart && std::ranges::any_of(survey.stations(), [](const Station& station) {
                              return station.exact && !station.exact->rational();
                          });
        }
    }
    BOOST_TEST(irrational >= 2);
}

BOOST_AUTO_TEST_CASE(a_matrix_is_definite_only_if_all_in_its_box_are) {
    BOOST_TEST(is_definite({{2, 1, 9}, {1, 1, 9}, {9, 9, 0}}, {0, 1}));
    BOOST_TEST(is_definite({{-2, 9, 1}, {9, 5, 9}, {1, 9, -1}}, {2, 0}));
    BOOST_TEST(!is_definite({{1, 0}, {0, -1}}, {0, 1}));
    const Interval<double> up_to_two(0, 2);
    BOOST_TEST(!is_definite({{2, up_to_two}, {up_to_two, 1}}, {0, 1}));
    BOOST_TEST(!is_definite({{4, 3, -3}, {3, 4, 3}, {-3, 3, 4}}, {0, 1, 2}));
}

BOOST_AUTO_TEST_CASE(a_saddle_must_show_in_the_levels_of_the_height) {
    const Frame frame(measures_of({{pyramid(4)}}), {Rational(1, 3)});
    const Wedge wedge({}, frame);
    const Directions<double> box = cube_around({0.3, -0.6, 0.1, 1}, 3, 0x1p-12);
    const Block up = wedge.height_row(box);
    const Block first{up[1], -up[0], 0.0, 0.0};
    const Block second{up[2], 0.0, -up[0], 0.0};
    const Block flat(4);
    BOOST_TEST(is_a_saddle(flat, sum_of_squares({{1, first}, {-1, second}}), box, wedge));
    // The lower sheet of a hyperboloid around this cone has a peak.
    BOOST_TEST(!is_a_saddle(flat, sum_of_squares({{1, first}, {1, second}, {-5, up}}), box, wedge));
    // The levels are curved more than these zeros are.
    BOOST_TEST(!is_a_saddle(up, sum_of_squares({{1e-3, first}, {-1e-3, second}}), box, wedge));
}

// No station reaches the cone's tip, so the trails avoid it. They must not take its two sheets for components.
BOOST_AUTO_TEST_CASE(a_saddle_hides_a_cone_but_parts_nothing) {
    const CutProblem problem(measures_of(crossed_pyramids()), {Rational(1, 4)});
    Terrain terrain = terrain_of(problem);
    Survey survey = plain_survey(terrain, true, problem.mirrors({}));
    const Effort effort{20'000, DBL_MANT_DIG, 1'000'000'000, 0x1p-16};
    BOOST_TEST((survey.advance(effort) == Obstacle::precision));
    survey.take_all_steps();
    BOOST_TEST_REQUIRE((survey.advance({effort.open_boxes, effort.bits, effort.work}) == Obstacle::none));
    BOOST_TEST(survey.dimension() == 2);
    const StationGroups found = group_stations(survey, terrain, true, 300'000'000, {}, {});
    const auto is_its_own_image = [](bool meets_the_wall) { return meets_the_wall; };
    BOOST_TEST((!found.are_apart ||
                (found.groups.size() == 1 && std::ranges::all_of(found.groups[0].walls, is_its_own_image))));
}

// All have one shadow on the last axis. Beside it, a copy that is wider in both directions has no cut in common.
BOOST_AUTO_TEST_CASE(a_tie_of_mirrors_is_touched_or_crossed) {
    for (const bool is_wider : {true, false}) {
        const Union copy = stretched(pyramid(3), {2, is_wider ? 3 : Rational(1, 3), 1});
        const CutProblem problem(measures_of({{pyramid(3)}, copy}), {Rational(1, 3)});
        Terrain terrain = terrain_of(problem);
        const Wedge wedge(problem.mirrors({}), *terrain.frame());
        const Tie tie({unit_vector(3, 2)}, terrain, {});
        BOOST_TEST((wedge.has_face(tie.basis()) && !wedge.has_face({{1, 1, 0}, {0, 0, 1}})));
        const NearCut axis = place_of(unit_vector(4, 2), *terrain.frame());
        Terrain::Scratch scratch;
        const Box<double> box = inspect(terrain, cube_around(axis.u, axis.axis, 0x1p-14), scratch).value();
        BOOST_TEST(tie.is_only_touched(box, terrain, scratch) == is_wider);
    }
}

// The six planes that swap or negate two coordinates are ties, and three of them cross on each diagonal.
BOOST_AUTO_TEST_CASE(an_icosahedron_and_its_mirror_image_are_counted) {
    std::vector<Point> corners;
    for (const Point& signs : cube(Point(2)))
        corners.insert(corners.end(),
                       {{0, signs[0], 2 * signs[1]}, {signs[0], 2 * signs[1], 0}, {2 * signs[1], 0, signs[0]}});
    check_answer(measures_of({{corners}, {swapped(corners, 0, 1)}}), Vector(2, Rational(1, 3)), 1, 1);
}

// Two of the curves only touch their tie, which takes the sieve.
BOOST_AUTO_TEST_CASE(an_antiprism_and_a_narrower_copy_are_counted) {
    std::vector<Point> corners;
    for (const Point& corner : cube(Point(2)))
        corners.push_back(extended(corner, -1));
    for (const Point& corner : cross_polytope_of(2, Rational(3, 2)))
        corners.push_back(extended(corner, 1));
    check_answer(measures_of({{corners}, stretched(corners, {1, Rational(1, 2), 1})}), Vector(2, Rational(1, 5)), 1, 1);
}

BOOST_AUTO_TEST_CASE(ties_are_joined_only_where_they_share_a_cut) {
    const CutProblem problem(measures_of({{pyramid(4)}, {pyramid(4)}}), {Rational(1, 3)}); // all subspaces are ties
    const Terrain terrain = terrain_of(problem);
    const SolvePart solve = [](const ProblemPointer& part, const PartLimits&) {
        return by_cells(part->measures, part->alpha);
    };
    const auto part = [&](std::size_t first, std::size_t second) {
        return part_on({{unit_vector(4, first), unit_vector(4, second)}, terrain, {}}, problem, solve, {}).value();
    };
    const auto are_joined = [&](const std::vector<PartOnTie>& parts, const CutList& others) {
        return joined_ties(parts, others, problem, {}, terrain, solve, {}).size() == parts.size();
    };
    BOOST_TEST(!are_joined({part(0, 1), part(2, 3)}, {}));
    BOOST_TEST(are_joined({part(0, 1), part(2, 3), part(1, 2)}, {}));
    BOOST_TEST(are_joined({part(0, 1)}, part(0, 1).cuts.samples));
    BOOST_TEST(!are_joined({part(0, 1)}, part(2, 3).cuts.samples));
}

BOOST_AUTO_TEST_SUITE_END()
