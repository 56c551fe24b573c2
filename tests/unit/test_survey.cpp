#include "cap/shadow.hpp"
#include "cuts/station_samples.hpp"
#include "measure/measure_data.hpp"
#include "methods.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

void check_description(const Formula& formula, const CutSet& known, Random& random) {
    for (int probe = 0; probe < 100; ++probe) {
        const Vector line = extended(random.nonzero_vector(2, 2), Rational(random.integer(-6, 6), 2));
        BOOST_TEST(formula(line) == known.contains(line), "at " << to_string(line));
    }
}

/// Each share occurs with each remainder of the round by 3, which chooses the kind of problem.
Rational share_in(int round) { return {1, round % 2 == 0 ? 2 : 2 + (round / 2 + round / 6) % 3}; }

std::vector<Union> on_a_grid(Random& random, std::size_t d, int round) {
    std::vector<Union> unions(d - 1 + (round % 5 + 2) / 3);
    for (std::size_t m = 0; m < unions.size(); ++m)
        unions[m] = m % 2 == 1 && round % 3 == 0 ? mirror_image(unions[m - 1]) : grid_union(random, d);
    return unions;
}

std::vector<Union> with_a_tied_pair(Random& random, std::size_t d, int round) {
    std::vector<Union> unions = tied_pair(random, d, round / 2);
    if (round % 3 < static_cast<int>(d) - 1)
        unions.push_back(grid_union(random, d));
    return unions;
}

/// The first two have the share in the hyperplanes through the origin that miss their ends.
std::vector<Union> with_columns(Random& random, std::size_t d, int round) {
    const Rational share = share_in(round);
    std::vector<Union> unions{column(random, d, 6, share), column(random, d, 3 * random.integer(1, 3), share)};
    if (round % 8 == 2)
        unions[round / 8 % 2] = {cube(Vector(d))};
    if (round % 3 < static_cast<int>(d) - 1)
        unions.push_back(grid_union(random, d));
    return unions;
}

/// Returns how many of the problems the survey decided.
int compare_with_the_algebra(std::size_t d, int count,
                             const std::function<std::vector<Union>(Random&, std::size_t, int)>& draw = on_a_grid) {
    Random random;
    int decided = 0;
    for (int round = 0; round < count; ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const std::vector<Union> unions = draw(random, d, round);
            const Vector alpha{share_in(round)};
            const bool oriented = round % 4 == 0;
            const std::vector<Measure> measures = measures_of(unions);
            const std::optional<Answer> found = surveyed(std::make_shared<const CutProblem>(measures, alpha), oriented);
            if (!found)
                continue;
            ++decided;
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .oriented = oriented});
            BOOST_TEST(found->dimension == known.dimension());
            BOOST_TEST(found->samples.size() >= known.components().value_or(0));
            if (found->components && known.components())
                BOOST_TEST(*found->components == *known.components());
            for (const Cut& cut : sorted_cuts(found->samples, true))
                BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
            if (d == 2 && round % 2 == 0)
                check_description(found->describe({}), known, random);
        }
    }
    BOOST_TEST_MESSAGE("decided " << decided << " of " << count);
    return decided;
}

} // namespace

BOOST_AUTO_TEST_SUITE(survey)

BOOST_AUTO_TEST_CASE(agrees_with_the_algebra_in_the_plane) {
    BOOST_TEST(compare_with_the_algebra(2, 300 * repeats()) > 250 * repeats());
}

BOOST_AUTO_TEST_CASE(agrees_with_the_algebra_in_space) {
    BOOST_TEST(compare_with_the_algebra(3, 30 * repeats()) > 20 * repeats());
}

BOOST_AUTO_TEST_CASE(agrees_with_the_algebra_on_tied_pairs) {
    BOOST_TEST(compare_with_the_algebra(2, 96 * repeats(), with_a_tied_pair) > 80 * repeats());
    BOOST_TEST(compare_with_the_algebra(3, 8 * repeats(), with_a_tied_pair) > 4 * repeats());
}

BOOST_AUTO_TEST_CASE(agrees_with_the_algebra_on_columns) {
    BOOST_TEST(compare_with_the_algebra(2, 96 * repeats(), with_columns) > 60 * repeats());
    BOOST_TEST(compare_with_the_algebra(3, 5 * repeats(), with_columns) > repeats());
}

// The planes parallel to the first axis are one curve of cuts, which others cross. The counts are the algebra's.
BOOST_AUTO_TEST_CASE(curves_that_cross_a_tie_are_counted) {
    const auto components = [](const Union& solid, const Rational& share) {
        const auto pair = std::make_shared<const CutProblem>(measures_of({solid, mirror_image(solid)}), Vector{share});
        return surveyed(pair, true).value_or(Answer()).components.value_or(0);
    };
    BOOST_TEST(components({{{0, -5, -3}, {2, -3, 2}, {-3, -3, -1}, {3, 1, -4}}}, Rational(1, 3)) == 1U);
    BOOST_TEST(components({{{-1, 1, 1}, {-2, -3, -1}, {4, 0, 0}, {0, 1, -1}}}, Rational(1, 5)) == 3U);
}

BOOST_AUTO_TEST_CASE(equal_cuts_are_merged_and_near_ones_are_not) {
    const auto problem = std::make_shared<const CutProblem>(planar_pair(), Vector());
    CutList cuts;
    for (const Vector& line : Matrix{{1, 2, 3}, {2, 4, 6}, {-3, -6, -9}, {1, 2, 3 + number("1e-200")}, {1, 2, -3}})
        cuts.push_back(std::make_shared<CutData>(problem, AlgebraicPoint(line)));
    BOOST_TEST((distinct_cuts(cuts, true, {}) == CutList{cuts[0], cuts[2], cuts[3], cuts[4]}));
    BOOST_TEST((distinct_cuts(cuts, false, {}) == CutList{cuts[0], cuts[3], cuts[4]}));
}

BOOST_AUTO_TEST_CASE(a_cut_of_thin_measures_has_a_sharp_direction_in_their_frame) {
    const Matrix squeeze{{1, 1}, {1, 1 + number("1e-100")}};
    const std::vector<Measure> measures = measures_of({{cube({0, 0})}, {cube({5, 1})}}, squeeze, {0, 0});
    const auto problem = std::make_shared<const CutProblem>(measures, Vector());
    const Frame frame(measures, problem->alpha);
    CutData cut(problem, AlgebraicPoint(frame.hyperplane_in_input({1, 0.5}, 0)));
    const Block u = cut.direction_in(frame, {});
    BOOST_TEST((!(u[1] / u[0]).misses(0.5) && width_of({u}) < 0x1p-40));
}

BOOST_AUTO_TEST_CASE(a_vain_search_for_a_sample_ends_with_the_time) {
    const auto problem = std::make_shared<const CutProblem>(measures_of({{cube({0, 0})}, {cube({9, 0})}}), Vector());
    Terrain terrain = terrain_of(*problem);
    const Station without_a_cut{cube_around({1, 0}, 0, 0x1p-8), 0, 0, 0};
    const Station at_the_cut{cube_around({0, 1}, 1, 0x1p-8), 0, 0, 0};
    const Deadline over = Deadline::after(1).shortened_to(0);
    BOOST_TEST(sample_in({without_a_cut}, problem, terrain, {}) == nullptr);
    BOOST_CHECK_THROW(sample_in({without_a_cut}, problem, terrain, over), Undecided);
    BOOST_TEST(sample_in({at_the_cut}, problem, terrain, over) != nullptr);
}

BOOST_AUTO_TEST_CASE(bounds_by_edges_hold_both_ends_of_each_quantile) {
    Random random;
    int gaps_seen = 0;
    int narrowed = 0;
    for (int round = 0; round < 12 * repeats(); ++round) {
        const std::size_t d = 2 + round % 3;
        const std::vector<Point> piece = random.solid(d, d + 1, 2);
        const std::vector<Measure> measures =
            measures_of({{piece, mapped(piece, identity(d), scaled(random.nonzero_vector(d, 1), 9))}});
        const Vector alpha{Rational(1, 2 + round % 2)};
        Terrain terrain = terrain_of({measures, alpha});
        Terrain::Scratch scratch;
        for (int probe = 0; probe < 20; ++probe) {
            Short<double> center{1};
            Short<double> u{1};
            while (u.size() < d) {
                center.push_back(static_cast<double>(random.integer(-16, 16)) / 16);
                u.push_back(center.back() + static_cast<double>(random.integer(-2, 2)) / 64);
            }
            Box<double> box = terrain.examiner().fresh_box(cube_around(center, 0, 0x1p-5));
            terrain.examiner().is_emptied_by_slabs(box, scratch);
            const double before = width_of({box.quantiles[0].gradient});
            terrain.is_emptied_by_slabs(box, scratch);
            narrowed += width_of({box.quantiles[0].gradient}) < before / 2 ? 1 : 0;

            const QuantileBound<double> bound = terrain.examiner().placed(box)[0];
            const Interval<double> range = bound.moved(bound.offset, center, u);
            Vector normal = terrain.frame()->hyperplane_in_input(u, range.low);
            const Rational least = normal.back();
            normal.pop_back();
            const auto [low, high] = quantile(measures[0], normal, alpha[0], {});
            BOOST_TEST((low >= least && high <= terrain.frame()->hyperplane_in_input(u, range.high).back()));
            BOOST_TEST((low == high || !bound.single));
            gaps_seen += low == high ? 0 : 1;
        }
    }
    BOOST_TEST((gaps_seen > 20 && narrowed > 20));
}

BOOST_AUTO_TEST_CASE(shadows_are_equal_just_if_all_their_caps_are) {
    const auto shadow = [](const std::vector<Point>& corners) {
        return Shadow(Measure::convex_hull(corners).data().boundary, {{0, 1}});
    };
    // Their widths grow alike with the height, though no corners match.
    const Shadow triangle = shadow({{0, 0}, {1, 0}, {5, 2}});
    BOOST_TEST(triangle.equals(shadow({{-7, 0}, {9, 0}, {0, 2}}), {}));
    BOOST_TEST(!triangle.equals(shadow({{0, 2}, {1, 2}, {5, 0}}), {}));
    BOOST_TEST(!triangle.center_of_symmetry({}).has_value());
    BOOST_TEST((shadow({{0, 0}, {3, 1}, {1, 2}}).center_of_symmetry({}) == Point{1}));
}

BOOST_AUTO_TEST_SUITE_END()
