#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

Piece piece(std::vector<Point> vertices, const std::string& density) {
    return {ConvexHull{std::move(vertices)}, "", parse_density(density)};
}

Measure weighted(std::vector<Point> vertices, const std::string& density) {
    return Measure({piece(std::move(vertices), density)});
}

/// A hull with a product of affine functions as its density, and a polytope of a higher dimension with the same caps:
/// each factor is the length of one more axis.
struct Lifted {
    Lifted(Random& random, std::size_t d, std::size_t factors, const Point& center = {})
        : base(random.solid(d, d + 2, 3, center)), lift(base), density(d, 1) {
        for (std::size_t k = 0; k < factors; ++k) {
            const Vector slope = random.nonzero_vector(d, 2);
            Rational lowest = dot(slope, base[0]);
            for (const Point& vertex : base)
                lowest = std::min(lowest, dot(slope, vertex));
            const Polynomial factor = Polynomial::linear_form(slope) - Polynomial(d, lowest);
            density *= factor;
            for (const Point& vertex : std::exchange(lift, {})) {
                lift.push_back(extended(vertex, 0));
                lift.push_back(extended(vertex, factor({vertex.begin(), vertex.begin() + static_cast<long>(d)})));
            }
        }
    }

    Measure measure() const { return Measure({Piece{ConvexHull{base}, "", density}}); }

    Rational cap(Vector u, const Rational& t) const {
        u.resize(lift[0].size());
        return Measure::convex_hull(lift).cap(u, t);
    }

    std::vector<Point> base;
    std::vector<Point> lift;
    Polynomial density;
};

const Polygon& hook() {
    static const Polygon shape{{{{0, 0}, {4, 0}, {4, 1}, {1, 1}, {1, 4}, {0, 4}}}};
    return shape;
}

} // namespace

BOOST_AUTO_TEST_SUITE(densities)

BOOST_AUTO_TEST_CASE(known_masses) {
    BOOST_TEST(weighted(box({0, 0, 0}, {1, 1, 1}), "x*y^2*z**3").mass() == Rational(1, 24));
    BOOST_TEST(weighted(box({0, 0}, {Rational(1, 3), 1}), "-(-3)*x1/0.5 + 1e-1").mass() == Rational(11, 30));
    BOOST_TEST(Measure({Piece{hook(), "", parse_density("x")}}).mass() == Rational(19, 2));
    const Measure mixed({piece(box({0, 0}, {2, 1}), "x"), piece(box({1, 0}, {3, 1}), "x"),
                         piece(box({3, 0}, {4, 1}), "5"), piece(box({4, 0}, {9, 1}), "0")});
    BOOST_TEST(mixed.mass() == Rational(19, 2));
    BOOST_TEST(mixed.cap({2, 0}, 7) == 7);
}

BOOST_AUTO_TEST_CASE(caps_and_their_functions_agree_with_a_lifted_polytope) {
    Random random;
    for (int round = 0; round < 27 * repeats(); ++round) {
        const std::size_t d = 1 + round % 3;
        const Lifted shape(random, d, 1 + round / 3 % (d == 3 ? 2 : 3));
        const Measure measure = shape.measure();
        const Vector u = random.nonzero_vector(d, 1000);
        const Rational t = (dot(u, shape.base[0]) + dot(u, shape.base[1])) / 2 + Rational(1, 7);
        const Rational expected = shape.cap(u, t);
        BOOST_TEST(measure.cap(u, t) == expected, "round " << round);
        const CapFunction function = SlicingArrangement({measure}).chamber_at(extended(u, t)).cap_function(0);
        BOOST_TEST(function.numerator(extended(u, t)) == expected * function.denominator(extended(u, t)),
                   "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(random_measures_have_a_halving_cut) {
    Random random;
    for (int round = 0; round < 12 * repeats(); ++round) {
        const std::size_t d = 1 + round % 3;
        std::vector<Measure> measures;
        while (measures.size() < d)
            measures.push_back(Lifted(random, d, 1 + round % 2, random.vector(d, 4)).measure());
        const CutSet found = ham_sandwich_cuts(measures);
        BOOST_TEST(!found.cuts().empty(), "round " << round);
        for (const Cut& cut : found.cuts())
            BOOST_TEST(nearly_cuts(approximate(cut), measures, Vector(d, Rational(1, 2))), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(degenerate_sets) {
    const Measure valley = weighted(box({-1, -1}, {1, 1}), "(x - y)^2");
    const CutSet pencil = ham_sandwich_cuts({valley, weighted(box({-1, -2}, {1, 2}), "3")});
    BOOST_TEST(pencil.dimension() == 1);
    BOOST_TEST(pencil.components().value() == 1U);
    // The symmetry of the support must not count: this density halves at x = 1/sqrt(2).
    const CutSet off_center = ham_sandwich_cuts({weighted({{0}, {1}}, "x")});
    BOOST_TEST(off_center.cuts().at(0).exact().degree() == 2U);
    BOOST_TEST(ham_sandwich_cuts({weighted({{0}, {1}}, "x"), weighted({{0}, {1}}, "1/2")}).dimension() == -1);
    BOOST_TEST(ham_sandwich_cuts({weighted({{-1}, {1}}, "x^2")}).contains({1, 0}));
}

BOOST_AUTO_TEST_CASE(huge_and_tiny_densities_change_no_cut) {
    const auto first_cut = [](const std::string& factor) {
        const std::vector<Measure> measures{weighted(box({0, 0}, {1, 2}), factor + "*(1 + x*y)"),
                                            weighted(box({3, 0}, {5, 1}), factor)};
        return ham_sandwich_cuts(measures).cuts().at(0).enclose(128).offset.decimal(25);
    };
    BOOST_TEST(first_cut("1e900") == first_cut("1"));
    BOOST_TEST(first_cut("1e-900") == first_cut("1"));
}

BOOST_AUTO_TEST_CASE(the_sign_is_decided_on_the_piece_alone) {
    const auto on_hook = [](const char* density) { return Measure({Piece{hook(), "", parse_density(density)}}); };
    BOOST_TEST(on_hook("(x - 2)^2 + (y - 2)^2 - 1").mass() > 0); // negative in the notch, and zero where it touches
    BOOST_TEST(on_hook("(3*x - 1)^2 + (7*y - 2)^4").mass() > 0);
    CHECK_REFUSED(on_hook("(x - 2)^2 + (y - 2)^2 - 1.000000001"), "negative at");
    CHECK_REFUSED(on_hook("(3*x - 1)^2 + (7*y - 2)^2 - 1e-30"), "negative at");
    CHECK_REFUSED(weighted(box({0, 0}, {1, 1}), "-x^2*(x - 1)^2*(2*x - 1)^2"), "negative at");
    BOOST_TEST(weighted(box({0, 0, 0}, {1, 1, 1}), "(3*x - 1)^2 + (3*y - z)^2").mass() == Rational(17, 6));
    CHECK_REFUSED(weighted(box({0, 0, 0}, {1, 1, 1}), "(3*x - 1)^2 + (3*y - z)^2 - 1e-20"), "negative at");
    CHECK_REFUSED(weighted({{0}, {1}}, "(3*x - 1)^2 - 1e-40"), "negative at");
}

BOOST_AUTO_TEST_CASE(bad_densities_are_refused) {
    const std::vector<Point> square = box({0, 0}, {2, 2});
    CHECK_REFUSED(weighted(square, "x - x"), "mass is zero");
    CHECK_REFUSED(weighted(square, "z"), "has x3, but the dimension is 2");
    CHECK_REFUSED(Measure({piece(square, "1"), piece(box({1, 1}, {3, 3}), "2")}), "piece 1 and piece 2");
    for (const char* text : {"", "1 +", "(x", "2 x", "x^-1", "1/x", "1/0", "exp(x)", "x0", "1; system(\"sh\")"})
        CHECK_REFUSED(parse_density(text), "no polynomial");
    for (const std::string& text : {std::string("x^13"), std::string("9^999999999999"), std::string(999, '('),
                                    std::string("(x1+x2+x3+x4+x5+x6+x7+x8+x9+x10+x11+x12+x13+x14+x15+x16)^12")})
        CHECK_REFUSED(parse_density(text), "limit");
}

BOOST_AUTO_TEST_SUITE_END()
