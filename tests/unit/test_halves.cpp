#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

BOOST_AUTO_TEST_SUITE(halves)

// On so small a grid, pieces touch and overlap, and the hyperplane often runs along their faces and edges.
BOOST_AUTO_TEST_CASE(a_clipped_union_is_valid_and_has_the_mass_of_the_cap) {
    Random random;
    for (int round = 0; round < 200 * repeats(); ++round) {
        const std::size_t d = round % 4 == 0 ? 3 : 2;
        std::vector<std::vector<Point>> hulls;
        for (long count = random.integer(1, d == 2 ? 8 : 3); count > 0; --count) {
            const Point corner = random.vector(d, d == 2 ? 2 : 1);
            hulls.push_back(random.integer(0, 1) == 0 ? random.solid(d, d + 1, 1, corner)
                                                      : box(difference(corner, Point(d, 1)), corner));
        }
        const Measure measure = union_of_hulls(hulls);
        const Vector u = random.nonzero_vector(d, 1 + round % 2);
        const Rational t(random.integer(-2, 2), 2);
        const std::vector<Piece> pieces = clipped_support(measure, u, t);
        BOOST_TEST_CONTEXT("round " << round) {
            Rational mass;
            BOOST_CHECK_NO_THROW(mass = pieces.empty() ? 0 : Measure(pieces).mass());
            BOOST_TEST(mass == measure.cap(u, t));
        }
    }
}

BOOST_AUTO_TEST_CASE(holes_stay_holes) {
    const auto square = [](long low, long high) {
        return std::vector<Point>{{low, low}, {high, low}, {high, high}, {low, high}};
    };
    const Measure nested({Piece{Polygon{{square(0, 20), square(1, 9)}}}, Piece{Polygon{{square(2, 8), square(3, 7)}}}});
    const std::vector<Piece> pieces = clipped_support(nested, {1, 0}, 10);
    BOOST_TEST_REQUIRE(pieces.size() == 2U);
    BOOST_TEST(Measure({pieces[0]}).mass() == 20);
    BOOST_TEST(Measure({pieces[1]}).mass() == 136);
    CHECK_REFUSED(clipped_support(Measure::convex_hull({{0}, {1}}), {1}, 0), "dimension 2 or 3");
}

BOOST_AUTO_TEST_SUITE_END()
