#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

std::vector<Measure> two_tetrahedra() {
    return {Measure::convex_hull(tetrahedron()),
            Measure::convex_hull(mapped(tetrahedron(), {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}, {3, 3, 3}))};
}

std::vector<Measure> cubes_at(const std::vector<Point>& centers) {
    std::vector<Measure> cubes;
    cubes.reserve(centers.size());
    for (const Point& center : centers)
        cubes.push_back(Measure::convex_hull(
            mapped(box(Point(center.size(), -1), Point(center.size(), 1)), identity(center.size()), center)));
    return cubes;
}

} // namespace

BOOST_AUTO_TEST_SUITE(flats)

BOOST_AUTO_TEST_CASE(a_flat_has_the_least_share_of_the_halfspaces_that_hold_it) {
    const Measure solid = two_tetrahedra()[0];
    BOOST_TEST((halfspace_depth(solid, {1, 1, 0}, {{0, 0, 1}}).exact() == RealAlgebraic(Rational(7, 27))));
    BOOST_TEST((halfspace_depth(solid, {0, 0, 3}, {{1, 1, 0}, {1, 2, 0}}).exact() == RealAlgebraic(Rational(1, 8))));
    const Depth slanted = halfspace_depth(solid, {Rational(29, 10), 2, 0}, {{-1, -1, 1}});
    BOOST_TEST(slanted.enclose(80).decimal(18) == "0.251775044310408620");
    const std::vector<Ball> u = slanted.witness(80).halfspace.normal;
    BOOST_TEST(abs(u[2].midpoint() - u[0].midpoint() - u[1].midpoint()) < number("1e-20"));
    BOOST_TEST(
        (halfspace_depth(cubes_at({{1, 2, 3, 4}})[0], {0, 0, 0, 0}, {{1, 2, 3, 4}}).compare(Rational(1, 2)) == 0));
}

BOOST_AUTO_TEST_CASE(random_measures_have_a_center_transversal) {
    Random random;
    for (int round = 0; round < 2 * repeats(); ++round) {
        for (std::size_t d = 1; d <= 4; ++d) {
            for (std::size_t k = 1; k <= d; ++k) {
                std::vector<Measure> measures;
                while (measures.size() < k)
                    measures.push_back(union_of_hulls(random.hulls(d, round % 2 == 0 ? 1 : k < d ? 4 : 2, 1000)));
                const DeepFlat found = center_transversal(measures);
                BOOST_TEST_CONTEXT("round " << round << ", d = " << d << ", k = " << k) {
                    if (const Cut* cut = std::get_if<Cut>(&found)) {
                        BOOST_TEST((k == d && nearly_cuts(approximate(*cut), measures, Vector(k, Rational(1, 2)))));
                        continue;
                    }
                    const Flat& flat = std::get<Flat>(found);
                    BOOST_TEST(flat.directions.size() == k - 1);
                    for (const Measure& measure : measures)
                        BOOST_TEST(
                            halfspace_depth(measure, flat.point, flat.directions).is_at_least(1 / Rational(d - k + 2)));
                }
            }
        }
    }
}

// Each measure is three small equal cubes, so most lines have a depth of 0 or just 1/3.
BOOST_AUTO_TEST_CASE(a_transversal_is_found_where_the_depth_only_reaches_the_level) {
    Random random;
    for (int round = 0; round < 4 * repeats(); ++round) {
        std::vector<Measure> measures;
        while (measures.size() < 2) {
            std::vector<std::vector<Point>> cubes;
            for (const Point& corner : {random.vector(3, 99), random.vector(3, 99), random.vector(3, 99)})
                cubes.push_back(box(difference(corner, Point(3, 1)), corner));
            measures.push_back(union_of_hulls(cubes));
        }
        BOOST_TEST(DeepFlats(measures, 1).contains(std::get<Flat>(center_transversal(measures))), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(rational_cuts_and_lines_through_centers_are_exact) {
    const Flat line = std::get<Flat>(center_transversal(cubes_at({{0, 1}, {7, 4}})));
    BOOST_TEST((line.directions[0][0] * 3 == line.directions[0][1] * 7 && 7 * line.point[1] - 3 * line.point[0] == 7));
    const DeepFlats halving(cubes_at({{0, 0, 1}, {7, 3, 2}, {14, 6, 3}}), 1, {Rational(1, 2)});
    BOOST_TEST(halving.contains(std::get<Flat>(halving.sample().value())));
}

// The lines of depth 1/4 for a square pass through a region within 1/2 of its center, and touch it on the axes.
BOOST_AUTO_TEST_CASE(emptiness_is_proved_just_where_no_flat_is_deep) {
    for (const std::size_t d : {2, 3, 4}) {
        for (const char* offset : {"0.9", "1.1"}) {
            std::vector<Point> centers(3, Point(d));
            centers[0][0] = -200;
            centers[1][1] = number(offset);
            centers[2][0] = 200;
            const DeepFlats lines(cubes_at(centers), 1, {Rational(1, 4)});
            BOOST_TEST(lines.sample().has_value() == (number(offset) < 1), "dimension " << d << ", offset " << offset);
        }
    }
    BOOST_TEST(!DeepFlats(cubes_at({{0, 0}, {9, 0}, {0, 9}}), 1).sample().has_value());
    BOOST_TEST(!DeepFlats(cubes_at({{0, 0}, {9, 0}}), 0).sample().has_value());
    BOOST_TEST(!DeepFlats(cubes_at({{0, 0, 0}}), 1, {number("0.51")}).sample().has_value());
}

BOOST_AUTO_TEST_CASE(the_vertical_deep_lines_are_those_of_the_paper) {
    const DeepFlats lines(two_tetrahedra(), 1, {Rational(1, 4)});
    const ParallelFlats vertical = lines.with_direction({{0, 0, 1}});
    const Formula formula = vertical.region.description();
    const Formula all_lines = lines.description();
    BOOST_TEST((formula.is_quantifier_free() && !all_lines.is_quantifier_free()));
    BOOST_TEST(vertical.axes == (std::vector<std::size_t>{0, 1}));
    for (long i = 6; i <= 21; ++i) {
        for (long j = 6; j <= 21; ++j) {
            const Rational p(i, 9);
            const Rational q(j, 9);
            const bool is_deep =
                std::min(p, q) * (6 - p - q) * (6 - p - q) >= 8 && (3 - std::max(p, q)) * (p + q) * (p + q) >= 8;
            BOOST_TEST((formula({p, q}) == is_deep && vertical.region.contains({p, q}) == is_deep &&
                        all_lines({0, 0, p, q}) == is_deep),
                       p << ", " << q);
        }
    }
    // The line (3, 3, s) is in the halfspace x + y >= t, which for t just above 4.04 has a little less than 1/4 of P.
    const Formula& body = all_lines.parts()[0];
    BOOST_TEST((!body({0, 0, 3, 3, -1, -1, 0, number("-4.05")}) && body({0, 0, 3, 3, -1, -1, 0, number("-4.03")})));
    BOOST_TEST(body({1, 0, 3, 3, -1, -1, 0, number("-4.05")}));
}

BOOST_AUTO_TEST_CASE(regions_that_touch_have_a_lower_dimension) {
    BOOST_TEST(DeepFlats(cubes_at({{0, 0}, {1, 0}}), 0, {Rational(1, 4)}).with_direction({}).region.dimension() == 0);
    const std::vector<Point> upper = box({0, 1}, {1, 2});
    const Measure ell = union_of_hulls({box({0, 0}, {2, 1}), upper});
    const Measure mirrored = union_of_hulls({box({0, 1}, {2, 2}), box({0, 0}, {1, 1})});
    const FloatingBody segment = DeepFlats({ell, mirrored}, 0).with_direction({}).region;
    BOOST_TEST(segment.dimension() == 1);
    BOOST_TEST(
        (segment.description()({Rational(3, 4), 1}) && !segment.description()({Rational(3, 4), number("1.001")})));
}

BOOST_AUTO_TEST_CASE(bad_dimensions_are_refused) {
    CHECK_REFUSED(DeepFlats(two_tetrahedra(), 3), "must be below");
    CHECK_REFUSED(DeepFlats(two_tetrahedra(), 1).with_direction({}), "these flats have 1 direction");
    CHECK_REFUSED(DeepFlats(two_tetrahedra(), 1).description({5}), "a chart is");
    CHECK_REFUSED(center_transversal(cubes_at({{0}, {1}})), "at most 1 measure");
}

BOOST_AUTO_TEST_SUITE_END()
