#include "methods.hpp"
#include "peaks/rosettes.hpp"

using namespace capvol;
using namespace capvol::testing;

// Each hyperplane through the axis of a half turn halves a solid. So for concentric solids each axis gives a tie.

namespace {

ProblemPointer halving(const std::vector<Union>& solids) {
    return std::make_shared<const CutProblem>(measures_of(solids), Vector());
}

/// With the half turns about the three coordinate axes.
Union with_three_axes(const Matrix& seeds) {
    Union solid(1);
    for (const Point& p : seeds)
        solid[0].insert(solid[0].end(), {p, {-p[0], -p[1], p[2]}, {-p[0], p[1], -p[2]}, {p[0], -p[1], -p[2]}});
    return solid;
}

/// With those about the two diagonals of z = 0 as well.
Union twisted_prism(const Point& p) { return with_three_axes({p, {-p[1], p[0], p[2]}}); }

Directions<double> around(const Vector& normal, const Terrain& terrain) {
    return charted(middle_of(enclosing(product(terrain.frame()->on_normals, normal))), 0x1p-10);
}

/// The algebra gets just the ties.
void check_one_curve_by_the_survey(const ProblemPointer& problem) {
    const auto solve_tie = [](const ProblemPointer& part, const PartLimits& /*limits*/) {
        CellMemory memory(*part, false);
        return std::optional(by_cells(part, memory));
    };
    SurveyedCuts cuts(problem, frame_of(*problem), false, {}, solve_tie);
    const Answer found = cuts.advance({20'000, DBL_MANT_DIG, 600'000'000}).value();
    BOOST_TEST((found.dimension == 1 && found.components == 1U));
}

} // namespace

BOOST_AUTO_TEST_SUITE(half_turns)

BOOST_AUTO_TEST_CASE(two_ties_hold_the_cuts_around_their_crossing) {
    const ProblemPointer problem = halving(
        {with_three_axes({{1, 2, 3}}), with_three_axes({{-2, 1, 1}}), with_three_axes({{3, 1, 2}, {-1, 4, 1}})});
    check_one_curve_by_the_survey(problem);

    const Terrain terrain = terrain_of(*problem);
    const auto hold_all_cuts = [&](const Vector& first, const Vector& second, const Vector& normal) {
        Terrain::Scratch scratch;
        return Tie(kernel({first}, 3), terrain, {})
            .holds_all_cuts_with(Tie(kernel({second}, 3), terrain, {}), around(normal, terrain), terrain, scratch);
    };
    BOOST_TEST(hold_all_cuts({0, 1, 0}, {0, 0, 1}, {1, 0, 0}));
    BOOST_TEST(!hold_all_cuts({0, 1, 0}, {0, 0, 1}, {0, 1, 0}));
    BOOST_TEST(!hold_all_cuts({0, 1, 0}, {0, 1, 1}, {1, 0, 0}));
}

BOOST_AUTO_TEST_CASE(four_ties_hold_the_cuts_around_their_meeting) {
    const auto hold_all_cuts = [](const Union& second, long solved_ties, const Vector& normal) {
        const ProblemPointer problem = halving({twisted_prism({3, 1, 2}), second});
        const Terrain terrain = terrain_of(*problem);
        Terrain::Scratch scratch;
        Rosettes rosettes(terrain, {});
        rosettes.look_near(terrain.examiner().tight_box(around({0, 0, 1}, terrain), scratch),
                           [&](const Vector& /*normal*/) { return solved_ties-- > 0; });
        return rosettes.hold_all_cuts(terrain.examiner().tight_box(around(normal, terrain), scratch), scratch);
    };
    const Union other = twisted_prism({1, 4, 1});
    BOOST_TEST((hold_all_cuts(other, 4, {0, 0, 1}) && hold_all_cuts(other, 4, {1, 2, 40})));
    BOOST_TEST(!hold_all_cuts(other, 4, {1, 0, 0})); // in another chamber
    BOOST_TEST(!hold_all_cuts(other, 3, {0, 0, 1}));
    BOOST_TEST(!hold_all_cuts(twisted_prism({3, 1, 2}), 9, {0, 0, 1})); // all are cuts
    BOOST_TEST(hold_all_cuts(twisted_prism({6, 2, 4}), 9, {0, 0, 1}));  // the same excess, but another slope
}

BOOST_AUTO_TEST_CASE(twisted_prisms_are_counted) {
    check_one_curve_by_the_survey(
        halving({twisted_prism({3, 1, 2}), twisted_prism({1, 4, 1}), twisted_prism({2, 1, 3})}));
}

// Where their other cuts cross the ties, the two gradients differ by a few thousandths of the distance from them.
BOOST_AUTO_TEST_CASE(stations_reach_a_flat_crossing_with_a_tie) {
    const auto with_a_threefold_axis = [](long x, long y, long z) {
        return Union{{{x, y, z}, {-y, x - y, z}, {y - x, -x, z}, {y, x, -z}, {x - y, -y, -z}, {-x, y - x, -z}}};
    };
    check_one_curve_by_the_survey(halving({with_a_threefold_axis(6, 2, 2), with_a_threefold_axis(7, 1, 3)}));
}

BOOST_AUTO_TEST_SUITE_END()
