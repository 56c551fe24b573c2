#include "cap/ball_cap.hpp"
#include "cap/sharp_cap.hpp"
#include "measure/measure_data.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

constexpr long grid_bits = 8;

/// One hull, with a density or without, or two hulls that may overlap. The vertices have at most 8 bits.
Measure random_measure(Random& random, std::size_t d) {
    const std::size_t count = d + (d <= 3 ? 20 : 3);
    if (random.integer(0, 2) == 0) {
        const Polynomial slope = Polynomial::linear_form(random.vector(d, 9)) * Rational(1, 1000);
        return Measure({Piece{ConvexHull{random.solid(d, d + 3, 250)}, "", slope * slope + Polynomial(d, 1)}});
    }
    if (d > 3 || random.integer(0, 1) == 0)
        return Measure::convex_hull(random.solid(d, count, 250));
    return union_of_hulls({random.solid(d, count, 99, Point(d, 50)), random.solid(d, count, 99, Point(d, -50))});
}

UnitMeasure as_unit(const Measure& measure, const Rational& alpha) {
    return {measure.data().boundary, grid_bits, measure.mass(), alpha};
}

/// The share of the cap for a hyperplane in unit coordinates.
Rational share_at(const Measure& measure, const Vector& u, const Rational& t) {
    return measure.cap(u, t.shifted(grid_bits)) / measure.mass();
}

Rational dyadic(Random& random, long bits) { return Rational(random.integer(-1000, 1000)).shifted(-10 - bits); }

Vector chart_direction(Random& random, std::size_t d) {
    Vector u(d);
    for (Rational& x : u)
        x = dyadic(random, 0);
    u[0] = random.integer(0, 1) == 0 ? 1 : -1;
    return u;
}

template <class Real>
Short<Real> as_reals(const Vector& v) {
    Short<Real> result;
    for (const Rational& x : v)
        result.push_back(RealTraits<Real>::nearest(x));
    return result;
}

template <class Real>
bool holds(const Interval<Real>& x, const Rational& exact, const Rational& slack = 0) {
    return to_rational(x.low) - slack <= exact && exact <= to_rational(x.high) + slack;
}

template <class Real>
void check_point_enclosures(long correct_bits) {
    Random random;
    for (int round = 0; round < 25 * repeats(); ++round) {
        const std::size_t d = 1 + round % 5;
        const Measure measure = random_measure(random, d);
        const Rational alpha(1, 3);
        const CapTree<Real> tree(as_unit(measure, alpha));
        typename CapTree<Real>::Scratch scratch;
        for (int probe = 0; probe < 10; ++probe) {
            const Vector u = chart_direction(random, d);
            const Rational t =
                probe == 0 ? dot(u, measure.data().boundary.grid_point(0)).shifted(-grid_bits) : dyadic(random, 0);
            const Interval<Real> excess = tree.at(as_reals<Real>(u), RealTraits<Real>::nearest(t), scratch).excess;
            BOOST_TEST(holds(excess, (share_at(measure, u, t) - alpha) * dot(u, u)), "round " << round);
            BOOST_TEST(to_rational(excess.width()) < Rational(1).shifted(-correct_bits));
        }
    }
}

using CentroidBound = decltype(&CapTree<double>::centroids);

/// Checks the enclosure, if there is one, at a hyperplane of the slab. The centroid of a slice is minus the ratio of
/// the cap's derivatives, taken here from exact caps 2^-200 apart.
bool encloses_a_centroid(CentroidBound enclose, const Measure& measure, const Slab<double>& slab, const Vector& u,
                         const Rational& t) {
    const Rational share = share_at(measure, u, t);
    if (share == 0 || share == 1)
        return false;
    CapTree<double>::Scratch scratch;
    const auto centroids = (CapTree<double>(as_unit(measure, share)).*enclose)(slab, scratch);
    const Rational step = Rational(1).shifted(-200);
    const Rational rise = share_at(measure, u, t + step) - share;
    for (std::size_t i = 0; centroids && i < u.size(); ++i) {
        Vector turned = u;
        turned[i] += step;
        BOOST_TEST(holds((*centroids)[i], (share - share_at(measure, turned, t)) / rise, Rational(1).shifted(-150)));
    }
    return centroids.has_value();
}

void check_centroids(CentroidBound enclose, long most_halvings) {
    Random random;
    int checked = 0;
    for (int round = 0; round < 120 * repeats(); ++round) {
        const std::size_t d = 2 + round % 3;
        const Measure measure = random_measure(random, d);
        const Vector center = chart_direction(random, d);
        const Rational radius = Rational(1).shifted(-random.integer(4, most_halvings));
        Vector shear = chart_direction(random, d);
        Rational t = dyadic(random, 2);
        Slab<double> slab{as_reals<double>(center), t.to_double(), Short<double>(d, radius.to_double()),
                          as_reals<double>(shear), radius.to_double()};
        slab.radius[0] = 0;
        Vector u = center; // a corner of the slab
        for (std::size_t i = 1; i < d; ++i)
            u[i] += random.integer(0, 1) == 0 ? radius : -radius;
        t += dot(shear, difference(u, center)) + (round % 2 == 0 ? radius : -radius);
        BOOST_TEST_CONTEXT("round " << round) {
            checked += encloses_a_centroid(enclose, measure, slab, u, t) ? static_cast<int>(d) : 0;
        }
    }
    BOOST_TEST(checked > 150 * repeats());
}

} // namespace

BOOST_AUTO_TEST_SUITE(caps)

BOOST_AUTO_TEST_CASE(known_caps) {
    BOOST_TEST(planar_pair()[0].cap({2, 3}, -1) == Rational(4, 3));
    BOOST_TEST(sandwich()[0].cap({0, 0, 1}, Rational(-1, 2)) == 40);
    BOOST_TEST(sandwich()[1].mass() == Rational(127, 6));
    BOOST_TEST(sandwich()[2].cap({0, 0, -1}, 0) == 0);
    BOOST_TEST(sandwich()[2].cap({0, 0, 1}, 0) == 28);
    CHECK_REFUSED(sandwich()[0].cap({0, 0, 0}, 1), "zero");
    CHECK_REFUSED(sandwich()[0].cap({1, 0}, 1), "dimension is 3");
}

BOOST_AUTO_TEST_CASE(caps_agree_with_clipping_and_add_up_to_the_mass) {
    Random random;
    for (int round = 0; round < 100 * repeats(); ++round) {
        const std::size_t d = 1 + round % 5;
        const std::vector<Point> points =
            mapped(random.solid(d, d + 3, 2), random.invertible_matrix(d, 1), random.vector(d, 1));
        const Measure measure = Measure::convex_hull(points);
        const Vector u = random.nonzero_vector(d, 2);
        const Rational t = round % 2 == 0 ? dot(u, points[0]) : Rational(random.integer(-9, 9), 7);
        BOOST_TEST(measure.cap(u, t) == clipped_volume(points, u, t), "round " << round);
        BOOST_TEST(measure.cap(u, t) + measure.cap(scaled(u, -1), -t) == measure.mass(), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(enclosures_in_doubles_contain_the_exact_cap) { check_point_enclosures<double>(28); }

BOOST_AUTO_TEST_CASE(enclosures_in_big_floats_contain_the_exact_cap) {
    const WorkingPrecision precision(200);
    check_point_enclosures<BigFloat>(175);
}

BOOST_AUTO_TEST_CASE(balls_contain_the_exact_cap) {
    Random random;
    const WorkingPrecision precision(100);
    for (int round = 0; round < 40 * repeats(); ++round) {
        const std::size_t d = 1 + round % 4;
        const Measure measure = random_measure(random, d);
        const UnitMeasure unit = as_unit(measure, Rational(1, 3));
        Vector u = chart_direction(random, d);
        u.back() += Rational(1).shifted(-99);
        const Rational t = dyadic(random, 1);
        const BallCap cap(unit, 0, to_balls(u), to_ball(t));
        const Interval<BigFloat> excess = cap.at(as_reals<BigFloat>(u), RealTraits<BigFloat>::nearest(t)).excess;
        BOOST_TEST(holds(excess, share_at(measure, u, t) - unit.alpha), "round " << round);
        BOOST_TEST(to_rational(excess.width()) < Rational(1).shifted(-80));
    }
}

BOOST_AUTO_TEST_CASE(slab_enclosures_contain_the_exact_centroids) { check_centroids(&CapTree<double>::centroids, 40); }

BOOST_AUTO_TEST_CASE(enclosures_by_corners_contain_the_exact_centroids) {
    check_centroids(&CapTree<double>::centroids_by_corners, 9);
}

// Across a mirror both corners have the same values, so only the bound on the interpolation covers the middle.
BOOST_AUTO_TEST_CASE(enclosures_by_corners_contain_the_centroids_on_a_mirror) {
    Random random;
    int checked = 0;
    for (int round = 0; round < 24 * repeats(); ++round) {
        const std::size_t d = 3 + round % 2;
        std::vector<Point> points = random.solid(d, d + 1, 250);
        const std::vector<Point> images = mirror_image({points})[0];
        points.insert(points.end(), images.begin(), images.end());
        Vector u = chart_direction(random, d);
        u[1] = std::exchange(u[0], 0);
        const Rational t = dyadic(random, 3);
        Slab<double> slab{as_reals<double>(u), t.to_double(), Short<double>(d, 0.0), Short<double>(d, 0.0), 0};
        slab.radius[0] = 0x1p-8;
        checked += encloses_a_centroid(&CapTree<double>::centroids_by_corners, Measure::convex_hull(points), slab, u, t)
                       ? 1
                       : 0;
    }
    BOOST_TEST(checked > 12 * repeats());
}

BOOST_AUTO_TEST_CASE(corners_bound_centroids_far_better_than_a_slab) {
    Matrix simplex = identity(5);
    simplex.push_back(Vector(5, -1));
    const CapTree<double> tree({Measure::convex_hull(simplex).data().boundary, 0, Rational(1, 20), Rational(1, 2)});
    Slab<double> slab{{1, 0.5, 0.25, -0.5, -0.75}, 0, Short<double>(5, 0x1p-9), Short<double>(5, 0.0), 0x1p-14};
    slab.radius[0] = 0;
    CapTree<double>::Scratch scratch;
    BOOST_TEST(8 * tree.centroids_by_corners(slab, scratch).value()[1].width() <
               tree.centroids(slab, scratch).value()[1].width());
}

BOOST_AUTO_TEST_CASE(a_sharp_cap_places_a_quantile_to_the_last_bits) {
    Random random;
    int placed = 0;
    for (int round = 0; round < 60 * repeats(); ++round) {
        const std::size_t d = 2 + round % 3;
        const Measure measure = random_measure(random, d);
        const Vector u = chart_direction(random, d);
        const Rational t = dyadic(random, 2) + Rational(1, 3).shifted(-20);
        const Rational share = share_at(measure, u, t);
        if (std::min(share, 1 - share) < Rational(1, 100) ||
            share == share_at(measure, u, t + Rational(1).shifted(-40)))
            continue;
        const UnitMeasure unit = as_unit(measure, share);
        const WorkingPrecision precision(sharp_bits);
        const CapTree<double> tree(unit);
        const CapTree<BigFloat> precise(unit);
        CapTree<double>::Scratch scratch;
        SharpCap<double> sharp(tree, &precise, scratch);
        const auto cap = [&](double offset) { return sharp(as_reals<double>(u), offset); };
        const Interval<double> offset = enclose_quantile<double>(cap, {-8, 8}, 0, 0).offset;
        BOOST_TEST(holds(offset, t), "round " << round);
        BOOST_TEST(offset.width() < 1e-15, "round " << round);
        ++placed;
    }
    BOOST_TEST(placed > 10 * repeats());
}

BOOST_AUTO_TEST_CASE(a_quantile_enclosure_spans_a_gap) {
    const Measure measure = union_of_hulls({{{0}, {32}}, {{64}, {128}}});
    const CapTree<double> tree(as_unit(measure, Rational(1, 3)));
    CapTree<double>::Scratch scratch;
    const auto cap = [&](double t) { return tree.at({1.0}, t, scratch); };
    const Interval<double> gap = enclose_quantile<double>(cap, {-1, 1}, 0.9, 1e-6).offset;
    BOOST_TEST((gap.low <= 0.125 && gap.high >= 0.25 && gap.width() < 0.126));
}

BOOST_AUTO_TEST_SUITE_END()
