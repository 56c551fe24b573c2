#include "support.hpp"

#include "depth/pencil.hpp"
#include "measure/projection.hpp"
#include "number/linear_program.hpp"
#include "number/simplest.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

Rational share(const Measure& measure, const Vector& u, const Point& x) {
    return measure.cap(u, dot(u, x)) / measure.mass();
}

/// Even in the first rounds, then with a density.
Measure random_measure(Random& random, std::size_t d, int round) {
    std::vector<Piece> pieces;
    for (std::vector<Point>& hull : random.hulls(d, 2, 9))
        pieces.push_back({ConvexHull{std::move(hull)}, "",
                          round % 3 == 2 ? std::optional(parse_density("1 + x1^2")) : std::nullopt});
    return Measure(std::move(pieces));
}

Point among_vertices(Random& random, const Measure& measure, long count) {
    const std::vector<Point> vertices = vertices_of(measure);
    Point mean(measure.dimension());
    for (long i = 0; i < count; ++i)
        add_multiple(mean, vertices[random.integer(0, std::ssize(vertices) - 1)], Rational(1, count));
    return mean;
}

void check_exactly(const Depth& depth, const Rational& value) {
    const Rational tiny = Rational(1).shifted(-200);
    BOOST_TEST(depth.is_at_least(value));
    BOOST_TEST(!depth.is_at_least(value + tiny));
    BOOST_TEST((depth.compare(value) == 0 && depth.compare(value - tiny) > 0));
    BOOST_TEST(depth.enclose(300).contains(value));
    BOOST_TEST((depth.exact() == RealAlgebraic(value)));
}

} // namespace

BOOST_AUTO_TEST_SUITE(depth)

BOOST_AUTO_TEST_CASE(linear_programs_give_the_optimum_and_its_reason) {
    const Matrix rows{{-1, 0, 10}, {0, -1, 10}, {-1, -2, 4}, {-3, -1, 6}, {1, 1, 100}};
    const Optimum optimum = maximise({1, 1}, rows, 2, {}).value();
    BOOST_TEST(optimum.point == (Vector{Rational(8, 5), Rational(6, 5)}));
    BOOST_TEST(std::ranges::is_permutation(optimum.binding, std::vector<std::size_t>{2, 3}));
    BOOST_TEST(!maximise({1, 0}, {{-1, 0, 1}, {1, 0, -2}}, 1, {}).has_value());
}

BOOST_AUTO_TEST_CASE(floors_are_below_the_shares_and_of_second_order) {
    Random random;
    for (int round = 0; round < 60 * repeats(); ++round) {
        const std::size_t d = 2 + round % 4 % 3;
        const Measure measure = random_measure(random, d, round);
        const Pencil pencil(std::make_shared<const UnitCap>(measure), among_vertices(random, measure, 7));
        DirectionCell box = all_directions(d)[random.integer(0, 2 * static_cast<long>(d) - 1)];
        for (long halvings = random.integer(0, 20 * static_cast<long>(d - 1)); halvings > 0; --halvings)
            box = halves_of(box).at(random.integer(0, 1));
        Rational least = 1;
        std::vector<Short<double>> normals = corners_of(box.center, box.radius);
        normals.push_back(box.center);
        for (const Short<double>& u : normals)
            least = std::min(least, pencil.share(pencil.cap().true_normal(to_rationals(u))));
        const double radius = std::ranges::max(box.radius);
        BOOST_TEST(to_rational(pencil.floor_over(box)) <= least, "round " << round);
        BOOST_TEST(pencil.floor_over(box) >= least.to_double() - 1e3 * radius * radius - 1e-9, "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(the_hessian_encloses_differences_of_the_gradient) {
    Random random;
    const WorkingPrecision precision(200);
    int enclosed = 0;
    for (int round = 0; round < 30 * repeats(); ++round) {
        const std::size_t d = 2 + round % 2;
        const Measure measure = random_measure(random, d, round);
        const Pencil pencil(std::make_shared<const UnitCap>(measure), among_vertices(random, measure, 7));
        DirectionCell box{0, {round % 4 < 2 ? 1.0 : -1.0}, {0.0}};
        for (std::size_t i = 1; i < d; ++i) {
            box.center.push_back(static_cast<double>(random.integer(-999, 999)) / 1009);
            box.radius.push_back(std::ldexp(1.0, -static_cast<int>(random.integer(4, 24))));
        }
        const auto hessian = pencil.cap().hessian(box, pencil.unit_point());
        enclosed += hessian ? 1 : 0;
        for (std::size_t j = 1; hessian && j < d; ++j) {
            Vector moved = to_rationals(box.center);
            moved[j] += to_rational(box.radius[j]);
            const Balls before = pencil.enclose(to_rationals(box.center)).second;
            const Balls after = pencil.enclose(moved).second;
            for (std::size_t i = j; i < d; ++i) {
                const double slope = (after[i] - before[i]).to_double() / box.radius[j];
                BOOST_TEST(!(*hessian)[i * d + j].misses(Interval<double>::around(slope, 1e-30)), "round " << round);
            }
        }
    }
    BOOST_TEST(enclosed > 20 * repeats());
}

BOOST_AUTO_TEST_CASE(a_projected_measure_has_the_shares_of_its_source) {
    Random random;
    for (int round = 0; round < 30 * repeats(); ++round) {
        const std::size_t d = 2 + round % 4 % 3;
        const Measure measure = random_measure(random, d, round);
        Matrix rows = random.invertible_matrix(d, 2);
        rows.resize(random.integer(1, static_cast<long>(d) - 1));
        const Vector w = random.nonzero_vector(rows.size(), 5);
        const Point x = among_vertices(random, measure, 3);
        BOOST_TEST(share(projected(measure, rows, {}), w, product(rows, x)) ==
                   share(measure, product(transposed(rows), w), x));
    }
}

// It is 4 times the product of the two smallest barycentric coordinates.
BOOST_AUTO_TEST_CASE(a_triangle_has_its_known_depth) {
    Random random;
    for (int round = 0; round < 20 * repeats(); ++round) {
        const std::vector<Point> corners = random.solid(2, 3, round % 2 == 0 ? 9 : 1'000'000'000);
        Vector weights{random.integer(0, 4), random.integer(1, 4), random.integer(1, 4)};
        weights = scaled(weights, 1 / (weights[0] + weights[1] + weights[2]));
        const Point x = product(transposed(corners), weights);
        std::ranges::sort(weights);
        check_exactly(halfspace_depth(Measure::convex_hull(corners), x), 4 * weights[0] * weights[1]);
    }
}

BOOST_AUTO_TEST_CASE(degenerate_minima_are_exact_in_any_coordinates) {
    struct Case {
        std::vector<std::vector<Point>> hulls;
        Point point;
        Rational depth;
    };
    const Rational half(1, 2);
    const Rational quarter(1, 4);
    const std::vector<Point> cube = box({0, 0, 0}, {1, 1, 1});
    const std::vector<Case> cases{
        {{cube}, {half, half, half}, half},
        {{cube}, {quarter, half, half}, quarter},
        {{cube}, {quarter, quarter, half}, Rational(1, 8)},
        {{cube}, {0, half, half}, 0},
        {{cube}, {number("1e400"), 0, 0}, 0},
        {{box({0, 0}, {1, 1}), box({2, 0}, {4, 1})}, {Rational(7, 4), half}, Rational(1, 3)},
        {{box({0, 0}, {2, 1}), box({0, 1}, {1, 2})}, {1, 1}, Rational(1, 3)},
        {{tetrahedron()}, {1, 1, 2}, quarter},
        {{tetrahedron()}, {Rational(9, 10), Rational(9, 10), Rational(21, 10)}, Rational(17, 80)},
        {{box({0, 0, 0, 0}, {1, 1, 1, 1})}, {quarter, quarter, half, half}, Rational(1, 8)},
        {{{{0}, {1}}, {{2}, {5}}}, {Rational(3, 2)}, quarter},
    };
    Random random;
    for (const Case& known : cases) {
        const std::size_t d = known.point.size();
        for (const Matrix& linear : {identity(d), random.invertible_matrix(d, 5)}) {
            const Vector shift = random.vector(d, 100);
            std::vector<std::vector<Point>> hulls;
            for (const std::vector<Point>& hull : known.hulls)
                hulls.push_back(mapped(hull, linear, shift));
            BOOST_TEST_CONTEXT(to_string(known.point))
            check_exactly(halfspace_depth(union_of_hulls(hulls), mapped({known.point}, linear, shift)[0]), known.depth);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_witness_attains_the_depth_and_no_halfspace_is_lower) {
    Random random;
    const Rational tiny = Rational(1).shifted(-90);
    for (int round = 0; round < 24 * repeats(); ++round) {
        const std::size_t d = 2 + round % 4 % 3;
        const Measure measure = random_measure(random, d, d < 4 ? round : 0);
        const Point x = among_vertices(random, measure, 11);
        const Depth depth = halfspace_depth(measure, x);
        const Ball value = depth.enclose(100);
        Vector u;
        for (const Ball& entry : depth.witness(100).halfspace.normal)
            u.push_back(entry.midpoint());
        BOOST_TEST(abs(share(measure, u, x) - value.midpoint()) < tiny, "round " << round);
        for (int i = 0; i < 40; ++i) {
            Vector other = scaled(u, Rational(1).shifted(i));
            add_multiple(other, random.nonzero_vector(d, 99), Rational(1, 7));
            BOOST_TEST(share(measure, other, x) >= value.lower(), "round " << round);
        }
    }
}

BOOST_AUTO_TEST_CASE(irrational_depths_have_their_minimal_polynomials) {
    const Measure squares = union_of_hulls({box({0, 0}, {1, 1}), box({2, 0}, {3, 1})});
    BOOST_TEST(halfspace_depth(squares, {1, Rational(1, 2)}).exact().minimal_polynomial() == (Vector{-1, 0, 8}));
    const Depth depth =
        halfspace_depth(Measure::convex_hull(tetrahedron()), {Rational(1, 2), Rational(1, 2), Rational(9, 4)});
    BOOST_TEST(depth.enclose(80).decimal(18) == "0.0699958053140871845");
    BOOST_TEST(depth.exact().enclose(2000).overlaps(depth.enclose(2000)));
    BOOST_TEST((depth.exact().degree() == 3 && depth.exact_witness().degree() == 3));
}

BOOST_AUTO_TEST_CASE(a_centerpoint_is_deep_also_where_the_theorem_is_tight) {
    Random random;
    std::vector<Measure> measures{union_of_hulls({box({0, 0}, {1, 1}), box({10, 0}, {11, 1}), box({5, 9}, {6, 10})})};
    for (int round = 0; round < 12 * repeats(); ++round)
        measures.push_back(random_measure(random, 2 + round % 4 % 3, round));
    for (const Measure& measure : measures)
        BOOST_TEST(halfspace_depth(measure, centerpoint(measure)).is_at_least(1 / Rational(measure.dimension() + 1)));
}

BOOST_AUTO_TEST_CASE(the_deepest_point_is_where_it_is_known_to_be) {
    // The prism's depth falls only quadratically along its axis.
    const Measure prism =
        Measure::convex_hull({{-1, -1, 0}, {2, -1, 0}, {-1, 2, 0}, {-1, -1, 1}, {2, -1, 1}, {-1, 2, 1}});
    BOOST_TEST(deepest_point(prism).point == (Point{0, 0, Rational(1, 2)}));
    const Rational tolerance = number("1e-25");
    const DeepestPoint found = deepest_point(union_of_hulls({box({0, 0}, {2, 1}), box({0, 1}, {1, 2})}), tolerance);
    for (const Rational& x : found.point) // (1 + sqrt(5)) / 4
        BOOST_TEST(abs(x - RealAlgebraic::root_of({-1, -2, 4}, 0, 1).enclose(200).midpoint()) <= 2 * tolerance);
    const Measure three = union_of_hulls({box({0, 0}, {1, 1}), box({10, 0}, {11, 1}), box({5, 9}, {6, 10})});
    BOOST_TEST((deepest_point(three).depth.compare(Rational(1, 3)) == 0));
}

BOOST_AUTO_TEST_CASE(no_point_is_deeper_than_the_bound) {
    Random random;
    for (int round = 0; round < 9 * repeats(); ++round) {
        const Measure measure = random_measure(random, 1 + round % 4 % 3, round);
        const DeepestPoint found = deepest_point(measure);
        const Rational depth = found.depth.enclose(64).lower();
        BOOST_TEST((depth <= found.depth_bound && found.depth_bound < depth + number("1e-6")), "round " << round);
        BOOST_TEST(floating_body(measure, found.depth_bound + number("1e-12")).is_empty(), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(bad_points_and_directions_are_refused) {
    const Measure solid = Measure::convex_hull(tetrahedron());
    CHECK_REFUSED(halfspace_depth(solid, {1, 1}), "the point has 2 coordinates");
    CHECK_REFUSED(halfspace_depth(solid, {1, 1, 1}, {{0, 0, 0}}), "direction 1 is zero");
    CHECK_REFUSED(halfspace_depth(solid, {1, 1, 1}, {{1, 2, 3}, {2, 4, 6}}), "direction 2 depends linearly");
    CHECK_REFUSED(halfspace_depth(solid, {1, 1, 1}, identity(3)), "at most 2 directions");
    CHECK_REFUSED(deepest_point(solid, 0), "the tolerance must be");
}

BOOST_AUTO_TEST_SUITE_END()
