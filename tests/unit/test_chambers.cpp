#include "number/polynomial_tools.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>
#include <set>

using namespace capvol;
using namespace capvol::testing;

namespace {

std::vector<Chamber> listed(Chambers chambers) {
    std::vector<Chamber> all;
    while (std::optional<Chamber> chamber = chambers.next())
        all.push_back(std::move(*chamber));
    return all;
}

bool has(const std::vector<Chamber>& chambers, const Chamber& chamber) {
    return std::find(chambers.begin(), chambers.end(), chamber) != chambers.end();
}

Vector random_point_of(const Chamber& chamber, Random& random) {
    Vector point(chamber.interior_point().size());
    for (const Vector& ray : chamber.rays())
        add_multiple(point, ray, random.integer(1, 1000));
    return point;
}

} // namespace

BOOST_AUTO_TEST_SUITE(chambers)

BOOST_AUTO_TEST_CASE(known_counts) {
    const auto count = [](const std::vector<Measure>& measures) {
        return listed(SlicingArrangement(measures).chambers()).size();
    };
    BOOST_TEST(count({planar_pair()[0]}) == 8U);
    BOOST_TEST(count({planar_pair()[1]}) == 36U);
    BOOST_TEST(count(planar_pair()) == 74U);
    BOOST_TEST(count({sandwich()[2]}) == 104U);
    BOOST_TEST(count(sandwich()) == 4460U);
}

BOOST_AUTO_TEST_CASE(each_wall_has_a_neighbour_across_it) {
    const SlicingArrangement arrangement(planar_pair());
    const std::vector<Chamber> all = listed(arrangement.chambers());
    for (const Chamber& chamber : all) {
        BOOST_TEST((arrangement.chamber_at(chamber.interior_point()) == chamber));
        const std::vector<Vector> walls = chamber.inequalities();
        const std::vector<Chamber> neighbours = chamber.neighbours();
        for (std::size_t i = 0; i < walls.size(); ++i) {
            // Only wall i fails at this point, so none is redundant.
            for (std::size_t j = 0; j < walls.size(); ++j)
                BOOST_TEST(dot(walls[j], neighbours[i].interior_point()).sign() == (i == j ? -1 : 1));
            BOOST_TEST((has(all, neighbours[i]) && has(neighbours[i].neighbours(), chamber)));
        }
    }
}

BOOST_AUTO_TEST_CASE(the_triangles_cap) {
    const CapFunction cap = SlicingArrangement({planar_pair()[0]}).chamber_at({2, 3, -1}).cap_function(0);
    const Polynomial sum = Polynomial::linear_form({1, 1, 1});
    BOOST_TEST((cap.numerator * 2 == sum * sum));
    BOOST_TEST(cap.denominator.to_string(hyperplane_variables(2)) == "u1*u2");
}

BOOST_AUTO_TEST_CASE(functions_agree_with_clipping_on_random_chambers) {
    Random random;
    for (int round = 0; round < 40 * repeats(); ++round) {
        const std::size_t d = 1 + round % 4;
        // On a small grid, edges are parallel and faces flat.
        const std::vector<Point> points =
            mapped(random.solid(d, d + 3, round % 8 < 4 ? 1 : 20), random.invertible_matrix(d, 2), Point(d));
        const std::vector<Chamber> all = listed(SlicingArrangement({Measure::convex_hull(points)}).chambers());
        for (int pick = 0; pick < 4; ++pick) {
            const Chamber& chamber = all[random.integer(0, static_cast<long>(all.size()) - 1)];
            const CapFunction cap = chamber.cap_function(0);
            const Vector x = random_point_of(chamber, random);
            BOOST_TEST(cap.denominator(x) > 0);
            BOOST_TEST(cap.numerator(x) / cap.denominator(x) ==
                           clipped_volume(points, {x.begin(), x.end() - 1}, x.back()),
                       "round " << round);
            BOOST_TEST(gcd(cap.numerator, cap.denominator).is_constant());
        }
    }
}

BOOST_AUTO_TEST_CASE(functions_of_unions_hold_on_whole_chambers) {
    Random random;
    const Measure touching = union_of_hulls({box({0, 0, 0}, {3, 3, 1}), {{1, 1, 1}, {4, 1, 1}, {1, 2, 1}, {1, 1, 3}}});
    const Measure overlapping = union_of_hulls({{{0, 0}, {4, 0}, {0, 4}}, box({1, 1}, {5, 2})});
    BOOST_TEST(SlicingArrangement({touching}).vertices().size() == 12U);
    for (const Measure& measure : {touching, overlapping}) {
        for (const Chamber& chamber : listed(SlicingArrangement({measure}).chambers())) {
            const CapFunction cap = chamber.cap_function(0);
            const Vector x = random_point_of(chamber, random);
            BOOST_TEST(cap.numerator(x) / cap.denominator(x) == measure.cap({x.begin(), x.end() - 1}, x.back()));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_box_selects_the_chambers_that_it_meets) {
    Random random;
    const SlicingArrangement arrangement(planar_pair());
    const std::vector<Chamber> some = listed(arrangement.chambers_meeting_box({10, -3, -4}, {11, 5, 4}));
    std::set<std::vector<bool>> seen;
    for (int probe = 0; probe < 20'000; ++probe) {
        const Vector x{Rational(random.integer(10'001, 10'999), 1000), Rational(random.integer(-2999, 4999), 1000),
                       Rational(random.integer(-3999, 3999), 1000) + Rational(1, 7919)};
        std::vector<bool> inside;
        for (const Point& vertex : arrangement.vertices())
            inside.push_back(dot(vertex, x) < x[2]);
        seen.insert(inside);
    }
    BOOST_TEST(seen.size() == some.size());
    for (const Chamber& chamber : some)
        BOOST_TEST(seen.contains(chamber.vertices_in_cap()));
    CHECK_REFUSED(arrangement.chambers_meeting_box({0, 0, 0}, {1, 0, 1}), "below its high end");
}

BOOST_AUTO_TEST_CASE(a_locus_selects_the_chambers_that_it_meets) {
    BOOST_TEST(listed(SlicingArrangement({planar_pair()[0]}).chambers_meeting_loci()).size() == 6U);
    const Rational alpha(2, 7);
    const Measure measure = planar_pair()[1];
    const SlicingArrangement arrangement({measure});
    const std::vector<Chamber> some = listed(arrangement.chambers_meeting_loci({alpha}));
    std::set<std::vector<bool>> seen;
    for (long i = -150; i <= 150; ++i) {
        for (const Vector& u : Matrix{{150, i}, {-150, i}, {i, 150}, {i, -150}}) {
            const Chamber chamber =
                arrangement.chamber_at(extended(u, quantile(measure, u, alpha).low.enclose(90).midpoint()));
            BOOST_TEST(has(some, chamber));
            seen.insert(chamber.vertices_in_cap());
        }
    }
    BOOST_TEST(seen.size() == some.size());
}

BOOST_AUTO_TEST_CASE(exact_quantiles) {
    const QuantileInterval root = quantile(planar_pair()[0], {1, 1}, Rational(1, 2));
    BOOST_TEST((root.low == root.high && root.low == RealAlgebraic::root_of({-1, 8, 2}, 0, 1)));
    const QuantileInterval gap = quantile(sandwich()[0], {0, 0, 2}, Rational(1, 2));
    BOOST_TEST((gap.low == Rational(-2) && gap.high == Rational(2)));
}

BOOST_AUTO_TEST_SUITE_END()
