#include "cuts/station_samples.hpp"
#include "methods.hpp"
#include "number/real_signs.hpp"
#include "search/frame_slabs.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Two simplices on opposite sides of x_1 = 0, which have these corners there.
Union touching(Random& random, std::vector<Point> first, std::vector<Point> second) {
    const std::size_t d = first[0].size();
    Union pieces{std::move(first), std::move(second)};
    for (std::size_t side = 0; side < 2; ++side) {
        const std::size_t given = pieces[side].size();
        do {
            pieces[side].resize(given);
            while (pieces[side].size() <= d)
                pieces[side].emplace_back(random.vector(d, 2))[0] = random.integer(2, 4) * (side == 0 ? 1 : -1);
        } while (affine_basis(pieces[side]).size() <= d);
    }
    return pieces;
}

/// At a common corner, a corner and an edge, edges that overlap, edges that cross, or a corner and a triangle.
Union contact(Random& random, std::size_t d, int kind) {
    const auto at = [&](long y, long z) {
        Point point(d);
        point[1] = y;
        point[2] = z;
        return point;
    };
    const std::vector<Union> corners{{{at(0, 0)}, {at(0, 0)}},
                                     {{at(0, 0)}, {at(-1, 0), at(2, 0)}},
                                     {{at(-1, 0), at(1, 0)}, {at(0, 0), at(3, 0)}},
                                     {{at(-1, 0), at(2, 0)}, {at(0, -2), at(0, 1)}},
                                     {{at(0, 0)}, {at(-1, -1), at(2, -1), at(0, 2)}}};
    return touching(random, corners[kind % 5][0], corners[kind % 5][1]);
}

Rational share_of_the_first(const Union& pieces) {
    return union_of_hulls({pieces[0]}).mass() / union_of_hulls(pieces).mass();
}

/// The boxes [0, 1]^3 and [-1, 0]^3.
Union bow_tie() { return {box({0, 0, 0}, {1, 1, 1}), box({-1, -1, -1}, {0, 0, 0})}; }

/// Around a hyperplane in true coordinates.
std::pair<Directions<double>, Slab<double>> place_around(const Vector& hyperplane, const Frame& frame) {
    constexpr double radius = 0x1p-10;
    const Vector image = product(frame.on_hyperplanes(), hyperplane);
    const Vector normal(image.begin(), image.end() - 1);
    const Directions<double> box = charted(middle_of(enclosing(normal)), radius);
    Slab<double> slab = slab_at(box.center, (image.back() / abs(normal[box.axis])).to_double());
    slab.radius = box.radius;
    slab.thickness = radius;
    return {box, slab};
}

std::optional<Point> pinch_of(const Union& pieces, const Rational& share, const Vector& hyperplane) {
    const Terrain terrain = terrain_of(CutProblem(measures_of({pieces}), {share}));
    const auto [box, slab] = place_around(hyperplane, *terrain.frame());
    return terrain.support(0).pinch(box, slab);
}

} // namespace

BOOST_AUTO_TEST_SUITE(contacts)

BOOST_AUTO_TEST_CASE(pieces_have_a_gap_just_if_they_do_not_touch) {
    Random random;
    for (int round = 0; round < 30 * repeats(); ++round) {
        const std::size_t d = 3 + round % 3;
        Union pieces = contact(random, d, round);
        const Rational share = share_of_the_first(pieces);
        const Matrix linear = random.invertible_matrix(d, 2);
        const auto has_a_gap = [&] {
            const Terrain terrain = terrain_of(CutProblem(measures_of({pieces}, linear, Vector(d)), {share}));
            return !terrain.support(0).possible_gaps().value().empty();
        };
        BOOST_TEST(!has_a_gap(), "round " << round);
        for (Point& corner : pieces[0])
            corner[0] += number("1e-30");
        BOOST_TEST(has_a_gap(), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(a_gap_counts_only_where_it_is) {
    Union pieces = bow_tie();
    pieces.push_back(box({0, 0, 5}, {1, 1, 6}));
    const Terrain terrain = terrain_of(CutProblem(measures_of({pieces}), {Rational(1, 3)}));
    const auto may_meet = [&](const Vector& hyperplane) {
        return terrain.support(0).may_meet_a_gap(place_around(hyperplane, *terrain.frame()).second);
    };
    BOOST_TEST((may_meet({0, 0, -1, -3}) && may_meet({0, 0, -1, -5}) && may_meet({0, 0, -1, -1})));
    BOOST_TEST((!may_meet({1, 1, 1, 0}) && !may_meet({0, 0, 1, 3})));
}

BOOST_AUTO_TEST_CASE(a_pinch_needs_the_share_and_empty_slices) {
    const Rational half(1, 2);
    BOOST_TEST((pinch_of(bow_tie(), half, {1, 2, 3, 0}) == Point(3)));
    BOOST_TEST(!pinch_of(bow_tie(), Rational(1, 3), {1, 2, 3, 0}));
    BOOST_TEST(!pinch_of(bow_tie(), half, {-1, 2, 4, 0})); // it halves them, but crosses both
    BOOST_TEST(!pinch_of(bow_tie(), half, {0, 2, 3, 0}));
    Union apart = bow_tie();
    apart[0] = mapped(apart[0], identity(3), {number("1e-30"), 0, 0});
    BOOST_TEST(!pinch_of(apart, half, {1, 2, 3, 0}));
}

BOOST_AUTO_TEST_CASE(a_sample_through_a_pinch_has_exact_coordinates) {
    const auto problem = std::make_shared<const CutProblem>(
        measures_of(
            {{{{0, 0}, {3, 1}, {2, -1}}, {{0, 0}, {-2, 2}, {-2, number("-1/2")}}}, {{{-1, 4}, {2, 5}, {0, 8}}}}),
        Vector{Rational(1, 2), Rational(1, 3)});
    const Answer found = surveyed(problem, true).value();
    BOOST_TEST((found.dimension == 0 && found.components == 2U));
    for (const std::shared_ptr<CutData>& sample : found.samples) {
        const AlgebraicPoint cut = sample->exact({});
        BOOST_TEST((problem->is_cut(cut, {}) && cut.coordinates()[2].is_zero()));
    }
}

// The same pieces a little apart have these cuts too, but their dimension is one more.
BOOST_AUTO_TEST_CASE(the_survey_agrees_with_the_algebra_on_touching_pieces) {
    Random random;
    int counted = 0;
    for (int round = 0; round < 30 * repeats(); ++round) {
        Union pieces = touching(random, {{0, 0}}, round % 2 == 0 ? Matrix{{0, 0}} : Matrix{{0, -1}, {0, 2}});
        if (round % 3 == 0)
            pieces[0] = mapped(pieces[0], identity(2), {Rational(1, 16), 0});
        const Vector alpha{share_of_the_first(pieces), Rational(1, 3)};
        const auto problem = std::make_shared<const CutProblem>(
            measures_of({pieces, {random.solid(2, 3, 3, random.vector(2, 4))}}), alpha);
        if (const std::optional<Answer> found = surveyed(problem, true)) {
            const Answer known = by_cells(problem->measures, alpha);
            BOOST_TEST((found->dimension == known.dimension &&
                        found->components.value_or(*known.components) == known.components),
                       "round " << round);
            counted += found->components && found->dimension >= 0 ? 1 : 0;
        }
    }
    BOOST_TEST(counted >= 15);
}

BOOST_AUTO_TEST_CASE(touching_pieces_and_a_far_solid_have_a_sphere_of_cuts) {
    Random random;
    for (int round = 0; round < 10 * repeats(); ++round) {
        const std::size_t d = 3 + round % 2;
        const Union pieces = contact(random, d, round);
        const Union far{random.solid(d, d + 1, 2, scaled(unit_vector(d, d - 1), 12))};
        BOOST_TEST_CONTEXT("round " << round) {
            check_answer(measures_of({pieces, far}), {share_of_the_first(pieces), Rational(1, 4)},
                         static_cast<int>(d) - 2, 1);
        }
    }
}

BOOST_AUTO_TEST_CASE(weighted_pieces_have_a_gap_just_if_they_do_not_touch) {
    Random random;
    for (const long apart : {0, 1}) {
        const Measure heavy({Piece{ConvexHull{box({0, 0, 0, apart}, {1, 1, 1, apart + 1})}, "", parse_density("2")},
                             Piece{ConvexHull{box({-1, -1, -1, -1}, {0, 0, 0, 0})}}});
        const std::vector<Measure> measures{heavy, union_of_hulls({random.solid(4, 5, 2, {12, -12, 0, 0})})};
        const Vector alpha{Rational(1, 3), Rational(1, 4)};
        const CutSet cuts = ham_sandwich_cuts(measures, {.alpha = alpha});
        BOOST_TEST((cuts.dimension() == 2 + apart && cuts.components() == 1U));
        BOOST_TEST(nearly_cuts(approximate(cuts.cuts().at(0)), measures, alpha));
    }
}

BOOST_AUTO_TEST_CASE(a_curve_is_followed_around_its_corners) {
    check_answer(
        measures_of(
            {{{{-1, -1, 0}, {1, -1, 0}, {1, -2, 2}, {-2, 0, 2}}, {{0, -1, 0}, {3, -1, 0}, {1, -2, -2}, {2, -1, -3}}},
             {{{0, -2, 0}, {0, 1, 0}, {4, 0, 0}, {4, -1, 2}}, {{0, -1, -2}, {0, -1, 1}, {-3, -1, 0}, {-2, -3, 1}}}}),
        {Rational(8, 17), Rational(4, 7)}, 1, 1);
}

BOOST_AUTO_TEST_CASE(withdrawn_stations_leave_their_cuts_in_open_boxes) {
    const CutProblem problem(sandwich(), {Rational(1, 2)});
    Terrain terrain = terrain_of(problem);
    Survey survey = plain_survey(terrain, false);
    BOOST_TEST_REQUIRE((survey.advance({20'000, DBL_MANT_DIG, 1'000'000'000}) == Obstacle::none));
    const std::vector<Station> stations = survey.stations();
    BOOST_TEST((survey.withdraw(stations) && survey.stations().empty() && !survey.withdraw(stations)));
    for (const Station& station : stations)
        BOOST_TEST(std::ranges::any_of(survey.remaining(), [&](const Region& region) {
            return region.may_hold(on_unit_cube(station.direction()), false);
        }));
}

// The sieve cannot be asked about directions beyond a chart's border.
BOOST_AUTO_TEST_CASE(thinning_spares_the_stations_that_overhang_their_chart) {
    Random random;
    int overhanging = 0;
    for (int round = 0; round < 40; ++round) {
        const CutProblem problem(measures_of({{random.solid(3, 4, 4)}, {random.solid(3, 4, 4)}}), {Rational(1, 3)});
        Terrain terrain = terrain_of(problem);
        Survey survey = plain_survey(terrain, true);
        survey.advance({2000, DBL_MANT_DIG, 3'000'000});
        const auto overhangs = [](const Station& station) {
            const auto is_beyond = [](double x) { return abs(x) > 1; };
            return station.radius() < 0x1p-9 && std::ranges::any_of(station.reach.center, is_beyond);
        };
        const long before = std::ranges::count_if(survey.stations(), overhangs);
        survey.keep_small_stations_near({});
        BOOST_TEST(std::ranges::count_if(survey.stations(), overhangs) == before);
        BOOST_TEST(survey.small_reaches().empty());
        overhanging += before > 0 ? 1 : 0;
    }
    BOOST_TEST(overhanging > 0);
}

// One of the stations is at a cut that takes off just tips.
BOOST_AUTO_TEST_CASE(a_station_without_a_sample_is_left_to_the_sieve) {
    const std::vector<Point> first{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, -1, -1}};
    const auto moved = [&](const Vector& factors, const Vector& shift) {
        return mapped(first, {{factors[0], 0, 0}, {0, factors[1], 0}, {0, 0, factors[2]}}, shift);
    };
    check_answer(measures_of({{moved({1, 1, 1}, {0, 3, 0}), moved({1, 1, 1}, {0, -3, 0})},
                              {moved({3, 1, 1}, {3, 0, 3}), moved({3, 1, 1}, {-3, 0, 3})},
                              {moved({1, -1, 1}, {0, 0, 4}), moved({1, -1, 1}, {0, 0, -4})}}),
                 Vector(3, Rational(1, 2)), 3, 4);
}

BOOST_AUTO_TEST_CASE(a_linear_factor_is_dropped_over_any_number_of_rays) {
    Matrix rays;
    for (long x = 0; x < 40; ++x)
        rays.push_back({1, x, x * x});
    BOOST_TEST(surely_keeps_its_sign(Polynomial::linear_form({1, 0, 0}), rays));
    BOOST_TEST(surely_keeps_its_sign(Polynomial::linear_form({0, -1, 0}), rays));
    BOOST_TEST(!surely_keeps_its_sign(Polynomial::linear_form({-1, 1, 0}), rays));
}

BOOST_AUTO_TEST_CASE(an_exact_sample_is_listed_once) {
    const auto problem = std::make_shared<const CutProblem>(measures_of({bow_tie()}), Vector{Rational(1, 2)});
    CutList cuts;
    for (const Vector& cut : Matrix{{1, 0, 0, 0}, {0, 1, 0, 0}, {2, 0, 0, 0}, {0, -1, 0, 0}})
        cuts.push_back(std::make_shared<CutData>(problem, AlgebraicPoint(cut)));
    BOOST_TEST((without_exact_repeats(cuts, true).size() == 3U && without_exact_repeats(cuts, false).size() == 2U));
}

BOOST_AUTO_TEST_SUITE_END()
