#include "cuts/junction.hpp"
#include "methods.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The lines through the origin with a small slope halve both, except for the slopes between 0 and `apart`.
std::vector<Measure> with_close_components(const Rational& apart) {
    const Union slivers{{{0, 0}, {2, 0}, {2, apart}},
                        {{0, 0}, {-2, -apart}, {-2, -2 * apart}},
                        box({1, 1}, {2, 2}),
                        box({1, -2}, {2, -1})};
    return measures_of({{cube({0, 0})}, slivers});
}

Block normal_in_frame(const Vector& normal, const Terrain& terrain) {
    return enclosing(product(terrain.frame()->on_normals, normal));
}

const Vector corner_shares{Rational(15, 37), Rational(1, 3)};

/// Each measure is two tetrahedra with a common corner. A singular cut passes through both corners.
std::vector<Measure> two_bow_ties() {
    return measures_of(
        {{{{0, 1, -1}, {3, 3, -2}, {2, 0, 0}, {3, 0, -2}}, {{0, 1, -1}, {-3, 2, 1}, {-2, -1, 1}, {-2, 0, -2}}},
         {{{0, 1, 0}, {3, 1, -1}, {2, 1, -1}, {2, -1, -1}}, {{0, 1, 0}, {-4, 2, 0}, {-2, -1, -1}, {-2, 3, 1}}}});
}

/// The plane z = -1 touches all four pieces.
std::vector<Measure> pieces_on_one_plane() {
    return measures_of(
        {{{{-1, 0, -1}, {-1, 2, -1}, {1, 2, 0}, {2, 0, -1}}, {{-1, 1, -1}, {-1, 4, -1}, {-5, 0, -1}, {-4, 0, -3}}},
         {{{0, 0, -1}, {0, -2, 2}, {2, 2, 2}, {-2, -1, 2}}, {{-1, -1, -1}, {2, -1, -1}, {0, 2, -1}, {-1, 1, -3}}}});
}

} // namespace

BOOST_AUTO_TEST_SUITE(junctions)

BOOST_AUTO_TEST_CASE(a_junction_stops_short_of_another_component) {
    for (const long parts : {20, 200, 1000}) {
        const Rational apart(1, parts);
        const CutProblem problem(with_close_components(apart), {Rational(1, 2)});
        BOOST_TEST_REQUIRE((problem.is_cut(Vector{-apart, 1, 0}) && !problem.is_cut(Vector{-apart / 2, 1, 0})));
        Terrain terrain = terrain_of(problem);
        CellMemory memory(problem, false);
        Junctions junctions(memory, terrain, {});
        const Station station = junctions.at({0, 1, 0}, 1).value();
        BOOST_TEST(station.reaches(normal_in_frame({apart / 64, 1}, terrain), true));
        BOOST_TEST(!station.reaches(normal_in_frame({-apart, 1}, terrain), true));
    }
}

BOOST_AUTO_TEST_CASE(there_is_none_off_the_cuts_or_with_too_low_a_dimension) {
    const CutProblem problem(with_close_components(Rational(1, 20)), {Rational(1, 2)});
    Terrain terrain = terrain_of(problem);
    CellMemory memory(problem, false);
    Junctions junctions(memory, terrain, {});
    BOOST_TEST(!junctions.at({1, 0, 0}, 1));
    BOOST_TEST(!junctions.at({0, 1, 0}, 0));
}

// This one needs a blow-up.
BOOST_AUTO_TEST_CASE(a_cut_through_two_pinches_has_a_junction) {
    const CutProblem problem(two_bow_ties(), corner_shares);
    Terrain terrain = terrain_of(problem);
    CellMemory memory(problem, false);
    BOOST_TEST(Junctions(memory, terrain, {}).at({-1, 1, 0, 1}, 1).has_value());
}

// The cells alone give these counts too, in far more time.
BOOST_AUTO_TEST_CASE(curves_are_counted_through_cuts_without_a_slice) {
    check_answer(pieces_on_one_plane(), {Rational(1, 5), Rational(5, 8)}, 1, 1);
    check_answer(two_bow_ties(), corner_shares, 1, 1);
}

BOOST_AUTO_TEST_SUITE_END()
