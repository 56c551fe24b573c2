#include "measure/measure_data.hpp"
#include "methods.hpp"
#include "peaks/apex.hpp"
#include "peaks/sector_cap.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// A hull that the half turn about the first axis keeps, and a copy that is scaled along the others and shifted. One
/// vertex alone is lowest on that axis.
CutProblem spindles(const Rational& second, const Rational& third, const Vector& shift = Vector(3)) {
    const std::vector<Point> corners{{-7, 0, 0}, {0, 2, 0}, {0, -2, 0}, {1, 0, 3}, {1, 0, -3}};
    const Matrix stretch{{1, 0, 0}, {0, second, 0}, {0, 0, third}};
    return {measures_of({{corners}, {mapped(corners, stretch, shift)}}), {Rational(1, 5)}};
}

/// Guesses the cut across the first axis, whose offset must be irrational.
SimpleCut across_the_axis(Terrain& terrain) {
    const Vector axis = unit_vector(terrain.dimension(), 0);
    const Short<double> u = middle_of(enclosing(product(terrain.frame()->on_normals, axis)));
    Terrain::Scratch scratch;
    SimpleCuts guesses(terrain, {});
    SimpleCut cut = guesses.near(u, 0.123456, 0x1p-20, scratch).value();
    BOOST_TEST((cut.normal == axis && cut.offset.degree() > 1));
    BOOST_TEST(!guesses.near(u, 0.123456, 0x1p-20, scratch));
    return cut;
}

} // namespace

BOOST_AUTO_TEST_SUITE(apex)

// A copy that is wider in all directions has the lower quantile beside the axis. Otherwise the difference is a saddle.
BOOST_AUTO_TEST_CASE(an_irrational_cut_across_an_axis_is_alone_or_a_crossing) {
    for (const bool is_wider : {true, false}) {
        Terrain terrain = terrain_of(spindles(2, is_wider ? 3 : Rational(1, 2)));
        Terrain::Scratch scratch;
        const Station station = station_at_apex(terrain, across_the_axis(terrain), scratch, {}).value();
        BOOST_TEST(station.most_dimensions == (is_wider ? 0 : 1));
    }
}

// The slices' centroids differ, so a curve of cuts passes.
BOOST_AUTO_TEST_CASE(a_regular_cut_across_an_axis_is_no_apex) {
    Terrain terrain = terrain_of(spindles(2, 3, {0, 1, 0}));
    Terrain::Scratch scratch;
    BOOST_TEST(!station_at_apex(terrain, across_the_axis(terrain), scratch, {}));
}

BOOST_AUTO_TEST_CASE(offsets_that_nearly_agree_make_no_cut) {
    Terrain terrain = terrain_of(spindles(2, 3, {number("1e-40"), 0, 0}));
    const Short<double> u = middle_of(enclosing(product(terrain.frame()->on_normals, unit_vector(3, 0))));
    Terrain::Scratch scratch;
    BOOST_TEST(!SimpleCuts(terrain, {}).near(u, 0.123456, 0x1p-20, scratch));
}

// The vertex is above the offset by less than 10^-100.
BOOST_AUTO_TEST_CASE(stand_ins_surround_the_offset_and_no_vertex) {
    const RealAlgebraic offset = RealAlgebraic::root_of({-2, 0, 1}, 1, 2);
    RealAlgebraic refined = offset;
    refined.refine(400);
    const CutProblem problem(measures_of({{{{0, 0}, {3, 1}, {refined.upper(), 2}}}}), {});
    const Matrix stand_ins = stand_ins_for({{1, 0}, offset}, Rational(1, 2), terrain_of(problem));
    BOOST_TEST(std::set(stand_ins.begin(), stand_ins.end()).size() == 3U);
    BOOST_TEST(stand_ins.front()[0] == 2);
    BOOST_TEST((RealAlgebraic(stand_ins.front()[2] / 2) < offset && offset < RealAlgebraic(stand_ins.back()[2] / 2)));
    BOOST_TEST(stand_ins.back()[2] / 2 < refined.upper());
}

// Differences of an order above the degree vanish. The offsets are between two levels of the vertices.
BOOST_AUTO_TEST_CASE(the_stand_ins_are_just_enough_for_the_gradient) {
    Random random;
    for (std::size_t d = 2; d <= 4; ++d) {
        const Measure solid = Measure::convex_hull(random.solid(d, d + 3, 9));
        const Boundary& chain = solid.data().boundary;
        const Frame frame({solid}, {Rational(1, 3)});
        const Vector normal = random.nonzero_vector(d, 1'000'000);
        const Rational level = quantile(solid, normal, Rational(1, 3)).low.enclose(64).midpoint().rounded(0);
        Matrix stand_ins;
        for (std::size_t i = 1; i <= chain.corners_per_facet() + 2; ++i)
            stand_ins.push_back(extended(normal, level + Rational(static_cast<long>(i), 100)));
        Vector list = exact_gradients(chain, frame, stand_ins, 0);
        while (list.size() > d) {
            BOOST_TEST(!is_zero(list));
            list = difference(VectorView(list).subspan(d), VectorView(list).first(list.size() - d));
        }
        BOOST_TEST(is_zero(list));
    }
}

// The first axis joins the middles of two edges of both. The dimensions and counts are the algebra's.
BOOST_AUTO_TEST_CASE(tetrahedra_with_one_axis_are_surveyed) {
    const auto check = [](const Rational& width, const Rational& depth, const Rational& share, int dimension,
                          std::size_t components) {
        const Union first{{{0, 1, 0}, {0, -1, 0}, {1, 0, 1}, {1, 0, -1}}};
        const Union second{{{0, width, 0}, {0, -width, 0}, {1, 0, depth}, {1, 0, -depth}}};
        const auto problem = std::make_shared<const CutProblem>(measures_of({first, second}), Vector{share});
        const Answer found = surveyed(problem, true).value();
        BOOST_TEST((found.dimension == dimension && found.components == components));
        for (const Cut& cut : sorted_cuts(found.samples, true))
            BOOST_TEST(nearly_cuts(approximate(cut, 400), problem->measures, problem->alpha));
    };
    check(3, 7, Rational(1, 7), 0, 2);
    check(2, 7, Rational(1, 5), 1, 2);
    check(3, Rational(1, 2), Rational(1, 7), 1, 1);
    check(3, Rational(1, 5), Rational(1, 3), 1, 3);
}

// Their cuts form a cone at the one across the first axis, whose offset is irrational.
BOOST_AUTO_TEST_CASE(bipyramids_along_two_axes_are_decided) {
    std::vector<Point> upright{{0, 0, 0, 2}, {0, 0, 0, -2}};
    std::vector<Point> lying{{0, 0, 1, 0}, {0, 0, -1, 0}};
    for (const Point& corner : regular_tetrahedron()) {
        upright.push_back(extended(corner, 0));
        lying.push_back({corner[0], corner[1], 0, corner[2]});
    }
    const std::vector<Measure> measures = measures_of({{upright}, {lying}});
    const Vector alpha(2, Rational(1, 3));
    const CutSet cuts = ham_sandwich_cuts(measures, {.alpha = alpha});
    BOOST_TEST((cuts.dimension() == 2 && cuts.components() == 1U));
    BOOST_TEST(nearly_cuts(approximate(cuts.cuts().at(0)), measures, alpha));
}

BOOST_AUTO_TEST_SUITE_END()
