#include "capvol/chambers.hpp"
#include "cuts/nearly_singular.hpp"
#include "methods.hpp"
#include "search/near_symmetry.hpp"

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The hull of some points and their opposites about (1/3, ..., 1/3), each moved by about `size`.
Measure nearly_symmetric_hull(std::vector<Point> points, const Rational& size, Random& random) {
    const std::size_t d = points[0].size();
    for (const Point& point : std::vector(points))
        points.push_back(scaled(point, -1));
    return Measure::convex_hull(jolted(mapped(points, identity(d), Vector(d, Rational(1, 3))), size, random));
}

/// By stereographic projection.
std::vector<Point> on_a_sphere(std::size_t d, std::size_t count, Random& random) {
    std::vector<Point> points;
    while (points.size() < count) {
        const Vector x = scaled(random.vector(d - 1, 100), Rational(1, 151));
        points.push_back(scaled(extended(scaled(x, 2), 1 - dot(x, x)), 1 / (1 + dot(x, x))));
    }
    return points;
}

/// Rounding divides their opposite faces in different ways.
const std::vector<Point> half_a_skew_box{{3, 1, 2}, {3, 2, -1}, {2, -2, 2}, {2, -1, -1}};
const std::vector<Point> half_a_prism{{2, 0, 1}, {1, 2, 1}, {-1, 2, 1}, {-2, 0, 1}, {-1, -2, 1}, {1, -2, 1}};

ProblemPointer concentric(std::size_t count, const Rational& size, Random& random) {
    const std::array halves{half_a_skew_box, half_a_prism, identity(3)};
    std::vector<Measure> measures;
    while (measures.size() < count)
        measures.push_back(nearly_symmetric_hull(halves[measures.size()], size, random));
    return std::make_shared<const CutProblem>(measures, Vector());
}

/// In unit coordinates, to far more bits than any bound has.
Rational exact_unit_quantile(const Measure& measure, const Frame& frame, const Short<double>& u) {
    const Vector through_the_origin = frame.hyperplane_in_input(u, 0);
    const Vector normal(through_the_origin.begin(), through_the_origin.end() - 1);
    Rational t = quantile(measure, normal, Rational(1, 2)).low.enclose(600).midpoint() - through_the_origin.back();
    for (std::size_t i = 0; i < u.size(); ++i)
        t -= to_rational(u[i]) * frame.measures[0].center[i];
    return t / frame.measures[0].size;
}

/// `moves` is how far the vertices are from symmetric ones.
void check_bounds_of(const Measure& measure, const Rational& moves, Random& random) {
    constexpr double radius = 0x1p-14;
    const WorkingPrecision precision(256);
    const Frame frame({measure}, {Rational(1, 2)});
    const NearSymmetry symmetry = NearSymmetry::of(frame.measures[0].unit, {}).value();
    const Examiner<double> examiner(frame);
    NearSymmetry::Scratch scratch;
    for (int trial = 0; trial < 6; ++trial) {
        const Directions<double> box = charted(middle_of(enclosing(random.vector(frame.dimension(), 1000))), radius);
        QuantileBound<BigFloat> bound = widened(examiner.fresh_box(box).quantiles)[0];
        BOOST_TEST_REQUIRE(symmetry.tighten(widened(box), bound, examiner.tree(0), scratch));
        for (const double step : {0.0, radius, -radius}) {
            Short<double> u = box.center;
            u[(box.axis + 1 + trial % (u.size() - 1)) % u.size()] += step;
            const Interval<BigFloat> range = bound.moved(bound.offset, widened(box.center), widened(u));
            const Rational exact = exact_unit_quantile(measure, frame, u);
            BOOST_TEST((to_rational(range.low) <= exact && exact <= to_rational(range.high)));
            BOOST_TEST(to_rational(range.width()) < moves * to_rational(radius) / 16);
        }
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(near_symmetry)

BOOST_AUTO_TEST_CASE(bounds_hold_the_quantiles_far_within_the_asymmetry) {
    Random random;
    for (const Rational& size : {number("1e-6"), number("1e-17"), number("1e-40")})
        for (const std::vector<Point>& half :
             {on_a_sphere(2, 5, random), on_a_sphere(3, 12, random), half_a_skew_box, half_a_prism, identity(4)})
            check_bounds_of(nearly_symmetric_hull(half, size, random), size, random);
}

BOOST_AUTO_TEST_CASE(bounds_hold_for_two_opposite_pieces) {
    Random random;
    const Rational size = number("1e-17");
    const std::vector<Point> piece{{1, -9, -8}, {1, 9, -8}, {1, 0, 9}, {2, 0, 1}};
    const std::vector<Point> thin = mapped(piece, identity(3), {Rational(-99, 100), 0, 0});
    check_bounds_of(union_of_hulls({jolted(thin, size, random),
                                    jolted(mapped(thin, times(identity(3), -1), Vector(3)), size, random)}),
                    size, random);
}

BOOST_AUTO_TEST_CASE(it_needs_a_half_of_nearly_symmetric_measures_with_one_center) {
    Random random;
    const Rational size = number("1e-12");
    const Measure box = nearly_symmetric_hull(half_a_skew_box, size, random);
    const auto is_used = [&](const Measure& other, const Rational& alpha) {
        return !near_symmetries_of(Frame({box, other}, {Rational(1, 2), alpha}), {}).empty();
    };
    const auto around = [&](const std::vector<Point>& points, const Rational& place) {
        return Measure::convex_hull(jolted(mapped(points, identity(3), Vector(3, place)), size, random));
    };
    BOOST_TEST(is_used(around(cube({0, 0, 0}), Rational(1, 3)), Rational(1, 2)));
    BOOST_TEST(!is_used(around(cube({0, 0, 0}), Rational(1, 3)), Rational(1, 3)));
    BOOST_TEST(!is_used(around(cube({0, 0, 0}), Rational(1, 2)), Rational(1, 2)));
    BOOST_TEST(!is_used(around(regular_tetrahedron(), Rational(1, 3)), Rational(1, 2)));
    BOOST_TEST(!is_used(nearly_symmetric_hull(half_a_prism, Rational(1, 10), random), Rational(1, 2)));
}

BOOST_AUTO_TEST_CASE(the_cuts_are_those_of_the_plain_search) {
    Random random;
    for (int trial = 0; trial < 3; ++trial) {
        const ProblemPointer problem = concentric(3, number("1e-3"), random);
        Search search(frame_of(*problem), false, 1, {});
        BOOST_TEST_REQUIRE((search.advance({1'000'000, DBL_MANT_DIG, 3'000'000'000}) == Obstacle::none));
        check_same_cuts(by_near_symmetry(problem, frame_of(*problem), false, {}).value(),
                        assemble(problem, search, nullptr, false, {}));
    }
}

// To first order the cuts do not depend on the size of the moves.
BOOST_AUTO_TEST_CASE(doubles_and_six_digits_give_alike_sets) {
    Random random;
    for (const std::size_t count : {3, 2}) {
        Random same = random;
        const CutSet coarse = ham_sandwich_cuts(concentric(count, number("1e-6"), same)->measures);
        BOOST_TEST(coarse.dimension() == 3 - static_cast<int>(count));
        const ProblemPointer fine = concentric(count, number("1e-16"), random);
        check_answer(fine->measures, fine->alpha, coarse.dimension(), coarse.components().value());
    }
}

BOOST_AUTO_TEST_SUITE_END()
