#include "cap/moving_cap.hpp"
#include "cuts/nearly_singular.hpp"
#include "methods.hpp"
#include "number/powers.hpp"

using namespace capvol;
using namespace capvol::testing;

namespace {

bool holds(const Ball& ball, const Rational& x) { return arb_contains_fmpq(ball.get(), x.get()) != 0; }

TaylorModel line(const Rational& middle, const Rational& slope, long terms) {
    return TaylorModel::line(to_ball(middle), to_ball(slope)).approximation(terms);
}

/// Copies of a solid along a line. Before they are jolted, all hyperplanes along it that cut one cut the others.
std::vector<Measure> jolted_row(const std::vector<Point>& solid, std::size_t count, const Rational& size,
                                Random& random, const char* density = nullptr) {
    std::vector<Measure> measures;
    for (std::size_t m = 0; m < count; ++m) {
        const Vector shift = scaled(unit_vector(solid[0].size(), 0), 9 * static_cast<long>(m));
        Piece piece{.shape = ConvexHull{jolted(mapped(solid, identity(shift.size()), shift), size, random)}};
        if (density != nullptr)
            piece.density = parse_density(density);
        measures.emplace_back(std::vector<Piece>{piece});
    }
    return measures;
}

/// Nothing if boxes remain.
std::optional<Answer> searched(const ProblemPointer& problem, bool is_narrowed, std::size_t open_boxes) {
    Search search(frame_of(*problem), !problem->is_symmetric(), 1, {});
    if (is_narrowed)
        search.expect_near_degeneracy(600);
    if (search.advance({open_boxes, 1024, 1'500'000'000}) != Obstacle::none)
        return std::nullopt;
    return assemble(problem, search, nullptr, !problem->is_symmetric(), {});
}

void check_against_boxes_alone(const ProblemPointer& problem) {
    check_same_cuts(searched(problem, true, 100'000).value(), searched(problem, false, 1'000'000).value());
}

} // namespace

BOOST_AUTO_TEST_SUITE(near_curves)

BOOST_AUTO_TEST_CASE(a_taylor_model_encloses_a_rational_function) {
    const WorkingPrecision precision(128);
    const auto function = [](const auto& a, const auto& b) { return a * a * b / (a + b) - a / b; };
    for (const long terms : {2, 5, 30}) {
        const TaylorModel model = function(line(1, Rational(1, 4), terms), line(2, Rational(-1, 2), terms));
        for (long step = -8; step <= 8; ++step) {
            const Rational z(step, 8);
            const Rational value = function(1 + z / 4, 2 - z / 2);
            BOOST_TEST((holds(model.range(), value) && holds(model.range_on(to_ball(z)), value)));
            BOOST_TEST(holds(model.narrowed(0.5).range_on(to_ball(z)), function(1 + z / 8, 2 - z / 4)));
        }
        BOOST_TEST(model.range_on(to_ball(Rational(1))).has_correct_bits(50) == (terms == 30));
    }
    const TaylorModel with_a_pole = line(1, 0, 8) / line(1, 2, 8);
    BOOST_TEST(arb_is_finite(with_a_pole.range().get()) == 0);
    BOOST_TEST(holds(with_a_pole.coefficient(7), -128));
}

// The planes pass very near to one, two or three corners of a tetrahedron, and through them.
BOOST_AUTO_TEST_CASE(a_moving_cap_bounds_what_near_corners_add) {
    const WorkingPrecision precision(256);
    const Rational tiny = power(2, -20);
    for (const char* density : {"1", "1 + x + y*y"}) {
        const Measure measure({Piece{.shape = ConvexHull{tetrahedron()}, .density = parse_density(density)}});
        const Frame frame({measure}, {Rational(1, 3)});
        const UnitMeasure& unit = frame.measures[0].unit;
        Matrix corners;
        for (const Point& corner : tetrahedron())
            corners.push_back(extended(frame.unit_point(frame.measures[0], corner), -1));
        for (const Matrix& through : {Matrix{corners[0], {1, 2, 0, 0}, {0, 1, 3, 1}},
                                      Matrix{corners[0], corners[1], difference(corners[2], scaled(corners[3], -1))},
                                      Matrix{corners[0], corners[1], corners[2]}}) {
            Vector plane = kernel(through, 4).at(0);
            const std::size_t axis =
                std::ranges::max_element(plane.begin(), plane.end() - 1, {}, [](const Rational& x) { return abs(x); }) -
                plane.begin();
            plane = scaled(plane, 1 / abs(plane[axis]));
            MovingPlane moving{{}, line(plane[3], tiny, 12)};
            for (std::size_t i = 0; i < 3; ++i) {
                moving.u.push_back(line(plane[i], 0, 12));
                plane[i] = moving.u[i].coefficient(0).midpoint();
            }
            plane[3] = moving.t.coefficient(0).midpoint();
            BOOST_TEST(arb_is_finite(MovingCap(unit, axis, moving, {}).excess(moving).get()) == 0);

            const MovingCap cap(unit, axis, moving, to_ball(tiny));
            const Vector u = product(transposed(frame.linear), VectorView(plane).first(3));
            const Rational level = dot(u, tetrahedron()[0]) - dot(plane, corners[0]) * frame.measures[0].size;
            for (const int side : {-1, 1}) { // a plane that rests there shows just the error of the formula
                MovingPlane resting{moving.u, line(plane[3] + side * tiny, 0, 12)};
                const Rational shift = resting.t.coefficient(0).midpoint() - plane[3];
                const Rational excess =
                    measure.cap(u, level + shift * frame.measures[0].size) / measure.mass() - Rational(1, 3);
                BOOST_TEST((holds(cap.excess(moving), excess) && holds(cap.excess(resting), excess)));
                BOOST_TEST(cap.excess(resting).has_correct_bits(4));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(arcs_keep_the_cuts_that_boxes_alone_find) {
    Random random;
    const Rational size = power(2, -9); // with less, boxes alone can take minutes
    const auto check = [](const std::vector<Measure>& measures, const Rational& share) {
        check_against_boxes_alone(std::make_shared<const CutProblem>(measures, Vector(measures.size(), share)));
    };
    for (int trial = 0; trial < repeats(); ++trial) {
        check(jolted_row(random.solid(3, 5, 4), 3, size, random), Rational(1, 3));
        check(jolted_row(random.solid(3, 4, 4), 4, size, random), Rational(1, 2));
        check(jolted_row(random.solid(3, 4, 4), 3, 4 * size, random, "6 + y"), Rational(1, 2));
        check(jolted_row(cross_polytope_of(3, 2), 3, size, random), Rational(1, 2));
    }
}

BOOST_AUTO_TEST_CASE(an_arc_may_be_led_by_a_pivot) {
    Random random;
    const Rational size = power(2, -13);
    const std::vector<Measure> measures = measures_of(
        {{cube({0, 0, 0})}, {random.solid(3, 4, 2, {1, 7, 0})}, {jolted(cross_polytope_of(3, 2), size, random)}});
    check_against_boxes_alone(
        std::make_shared<const CutProblem>(measures, Vector(3, Rational(1, 2)), Pivots{{0, Point(3)}}));
}

BOOST_AUTO_TEST_CASE(a_change_far_below_the_rounding_of_doubles_is_seen) {
    std::vector<Union> row;
    for (const long x : {0, 9, 18})
        row.push_back({mapped(regular_tetrahedron(), identity(3), {x, x / 3, 0})});
    row[1][0][2][1] += number("1e-20");
    const auto problem = std::make_shared<const CutProblem>(measures_of(row), Vector(3, Rational(1, 2)));
    BOOST_TEST(!searched(problem, false, 20'000));
    const Answer found = searched(problem, true, 20'000).value();
    check_same_cuts(found, by_cells(problem->measures, problem->alpha, unlimited));
    check_answer(problem->measures, problem->alpha, 0, found.samples.size());
}

BOOST_AUTO_TEST_CASE(coarse_and_fine_rounding_are_both_noticed) {
    Random random;
    for (const char* size : {"1e-6", "1e-16"}) {
        const CutProblem problem(jolted_row(tetrahedron(), 3, number(size), random), Vector(3, Rational(1, 2)));
        Search search(frame_of(problem), false, 1, {});
        search.advance({2000, DBL_MANT_DIG, 1'000'000'000});
        BOOST_TEST(search.seems_near_a_curve(600));
    }
}

BOOST_AUTO_TEST_CASE(a_true_curve_is_left_to_other_methods) {
    Random random;
    const auto problem =
        std::make_shared<const CutProblem>(jolted_row(random.solid(3, 4, 4), 3, 0, random), Vector(3, Rational(1, 2)));
    Search search(frame_of(*problem), false, 1, {});
    BOOST_TEST((search.advance({8000, DBL_MANT_DIG, 1'000'000'000}) == Obstacle::too_many_boxes));
    BOOST_TEST(!search.seems_near_a_curve(600));
    BOOST_TEST(!searched(problem, true, 20'000));
}

BOOST_AUTO_TEST_CASE(on_a_line_there_are_no_curves) {
    check_answer(measures_of({Union{box({0}, {3})}, Union{box({-1}, {5})}}), Vector(2, Rational(1, 3)), 0, 1);
}

// Second derivatives in doubles sharpen the bounds with more bits. The quantiles at the corners must stay within them.
BOOST_AUTO_TEST_CASE(bounds_from_rough_curvature_hold) {
    using Fine = Examiner<BigFloat>;
    Random random;
    const WorkingPrecision precision(192);
    for (int trial = 0; trial < 12 * repeats(); ++trial) {
        const Frame frame({union_of_hulls({random.solid(3, 6, 5)}), union_of_hulls({random.solid(3, 4, 2)})},
                          {Rational(1, 3), Rational(1, 2)});
        const Fine plain(frame);
        const Fine sharp(frame, std::make_shared<const Examiner<double>>(frame));
        const BigFloat radius = RealTraits<BigFloat>::shifted(1, -20 - 4 * (trial % 12));
        const auto coordinate = [&] { return RealTraits<BigFloat>::nearest(Rational(random.integer(1, 996), 997)); };
        const Directions<BigFloat> box{0, {-1, coordinate(), -coordinate()}, {0, radius, radius}};
        Fine::Scratch scratch;
        const QuantileBound<BigFloat> bound = sharp.tight_box(box, scratch).quantiles[1];
        BOOST_TEST((bound.gradient[1].width() < plain.tight_box(box, scratch).quantiles[1].gradient[1].width()));
        for (const int corner : {0, 1, 2, 3}) {
            Short<BigFloat> u = box.center;
            u[1] += box.wide_radius(1) * (corner % 2 == 0 ? 1 : -1);
            u[2] += box.wide_radius(2) * (corner / 2 == 0 ? 1 : -1);
            const Quantile<BigFloat> there = plain.quantile_at(1, u, bound.offset.middle(), 0, scratch);
            BOOST_TEST(!there.offset.misses(bound.moved(bound.offset, box.center, u)));
            for (std::size_t i = 0; i < 3; ++i)
                BOOST_TEST(!bound.gradient[i].misses(there.centroid[i]));
        }
    }
}

// The cuts of the exact shapes are three circles, which cross. Rounding parts them in one way or the other.
BOOST_AUTO_TEST_CASE(curves_that_nearly_cross_are_counted) {
    Random random;
    const auto problem = std::make_shared<const CutProblem>(
        measures_of({{cube({0, 0, 0})}, {jolted(regular_tetrahedron(), number("1e-12"), random)}}),
        Vector(2, Rational(1, 2)), Pivots{{0, Point(3)}});
    const Answer found = by_more_bits(problem, frame_of(*problem), false, {}).value();
    BOOST_TEST(found.dimension == 1);
    BOOST_TEST(found.components.value() == by_cells(problem->measures, problem->alpha, unlimited).components.value());
}

BOOST_AUTO_TEST_SUITE_END()
