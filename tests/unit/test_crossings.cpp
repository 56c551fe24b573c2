#include "algebra/plane_curves.hpp"
#include "algebra/rational_crossings.hpp"
#include "number/dense_form.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The square with the corners (±4, ±4), given with more points than those.
struct CurvesInASquare {
    const Matrix corners{{1, -4, -4}, {1, 0, -4}, {2, 8, -8}, {1, 1, 1}, {1, 4, 4}, {1, -4, 4}, {1, 4, 4}};
    const Polynomial w = Polynomial::variable(3, 0);
    const Polynomial x = Polynomial::variable(3, 1);
    const Polynomial y = Polynomial::variable(3, 2);
    /// It has no real zero, and a higher degree allows more splits.
    const Polynomial padding = (x * x + y * y + w * w * 99) * (x * x + y * y + w * w * 98);

    std::optional<Matrix> found(
        const Polynomial& f, const Polynomial& g,
        const std::function<bool(const Balls&)>& is_wanted = [](const Balls&) { return true; }) const {
        Budget budget(1e9, {});
        const Polynomial other = padding + w * w * w * w;
        return rational_crossings(f * padding * padding, g * other * other, corners, is_wanted, budget);
    }

    /// By resultants. Nothing if one is irrational.
    static std::optional<std::set<Vector>> expected(const Polynomial& f, const Polynomial& g) {
        std::set<Vector> points;
        for (const AlgebraicPoint& point : crossings(f, g, {{-4, 4}, {-4, 4}}, [](const Balls&) { return true; }, {})) {
            if (point.sign_of(Vector{4, 0, 1}) < 0 || point.sign_of(Vector{4, 0, -1}) < 0)
                continue;
            if (!point.rational())
                return std::nullopt;
            points.insert(primitive(*point.rational()));
        }
        return points;
    }
};

} // namespace

BOOST_FIXTURE_TEST_SUITE(plane_crossings, CurvesInASquare)

BOOST_AUTO_TEST_CASE(a_new_corner_is_a_substitution) {
    Random random;
    for (int round = 0; round < 60 * repeats(); ++round) {
        const std::size_t size = 2 + round % 3;
        Polynomial p(size, 1);
        for (int i = 0; i < round % 7; ++i)
            p *= Polynomial::linear_form(random.nonzero_vector(size, 9));
        const auto corner = static_cast<std::size_t>(random.integer(0, static_cast<long>(size) - 1));
        Matrix basis = identity(size);
        basis[corner] = random.vector(size, 2);
        BOOST_TEST(DenseForm(p).with_corner(corner, basis[corner]).coefficients() ==
                   DenseForm(p).in_basis(basis).coefficients());
    }
}

// These numbers are long enough for a process of their own.
BOOST_AUTO_TEST_CASE(a_long_substitution_is_exact_and_can_be_stopped) {
    const Rational large = Rational(1).shifted(600'000);
    const AlgebraicPoint point(RealAlgebraic::root_of({-2, 0, 1}, 1, 2),
                               {Univariate::variable() * large, Univariate(large), Univariate(Rational(1))});
    const Polynomial x = Polynomial::variable(3, 0);
    const Polynomial y = Polynomial::variable(3, 1);
    const Polynomial rest = product_of(Polynomials(8, x + Polynomial::variable(3, 2)));
    BOOST_TEST(point.is_zero_of({(x * x - y * y * 2) * rest}));
    BOOST_TEST(!point.is_zero_of({(x * x - y * y * 3) * rest}));
    BOOST_CHECK_THROW(point.is_zero_of({x * y * rest}, Deadline::after(1).shortened_to(0)), Undecided);
}

BOOST_AUTO_TEST_CASE(modular_resultants_are_those_of_flint) {
    Random random;
    for (int round = 0; round < 100 * repeats(); ++round) {
        const auto curve = [&](long degree, long range) {
            std::vector<Polynomial::Term> terms;
            for (unsigned long i = 0; i <= static_cast<unsigned long>(degree); ++i)
                for (unsigned long j = 0; i + j <= static_cast<unsigned long>(degree); ++j)
                    terms.push_back({random.integer(-range, range), {degree - i - j, i, j}});
            return Polynomial(3, terms);
        };
        const Polynomial f = primitive(curve(1 + round % 7, round % 3 == 0 ? 1 : 1'000'000'000));
        const Polynomial g = primitive(curve(random.integer(1, 7), round % 2 == 0 ? 1 : 999));
        if (f.is_zero() || g.is_zero() || f.degree(2) != f.degree())
            continue;
        const Univariate found = resultant_in_y(f, g, {});
        const Polynomial known = resultant(f, g, 2);
        for (const long at : {0, 1, 7})
            BOOST_TEST(found(at) == known({1, at, 0}), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(crossings_at_corners_on_edges_and_inside) {
    BOOST_TEST((found(x - y, x * x + y * y - w * w * 32) == Matrix{{1, -4, -4}, {1, 4, 4}}));
    BOOST_TEST((found(y + w * 4, x * 3 - w) == Matrix{{3, 1, -12}}));
    BOOST_TEST((found(x * x - y * y * 2, x * x * 3 - y * y) == Matrix{{1, 0, 0}}));
    BOOST_TEST((found(x - w * 5, y) == Matrix{}));
}

BOOST_AUTO_TEST_CASE(an_irrational_crossing_is_refused_unless_it_is_unwanted) {
    const Polynomial pair = x * x - w * w * 2;
    BOOST_TEST(!found(pair, y - w));
    BOOST_TEST(!found(pair, y - w * 4));
    BOOST_TEST(!found(pair * pair, (y - w * 4) * (y - w * 4)));
    BOOST_TEST((found(pair, y - w, [](const Balls& point) { return point[2].certain_sign() <= 0; }) == Matrix{}));
}

BOOST_AUTO_TEST_CASE(subdivision_agrees_with_resultants) {
    Random random;
    int compared = 0;
    for (int round = 0; round < 80 * repeats(); ++round) {
        const Vector through = random.vector(2, 4);
        const Polynomial a = x - w * through[0];
        const Polynomial b = y - w * through[1];
        const auto conic = [&] {
            return a * Polynomial::linear_form(random.vector(3, 9)) + b * Polynomial::linear_form(random.vector(3, 9));
        };
        const Polynomial f = conic();
        const Polynomial g = conic();
        const std::optional<Matrix> points = gcd(f, g).is_constant() ? found(f, g) : std::nullopt;
        try {
            if (points) {
                BOOST_TEST((expected(f, g) == std::set(points->begin(), points->end())), "round " << round);
                ++compared;
            }
        } catch (const SpecialPosition&) { // the resultants need other coordinates
        }
    }
    BOOST_TEST(compared > 4 * repeats());
}

BOOST_AUTO_TEST_SUITE_END()
