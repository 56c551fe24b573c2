#include "methods.hpp"
#include "number/dense_form.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

std::vector<Point> corner_simplex(const Point& corner, const Rational& size) {
    std::vector<Point> points(corner.size() + 1, corner);
    for (std::size_t i = 0; i < corner.size(); ++i)
        points[i][i] += size;
    return points;
}

/// The simplex that stands on a facet of `corner_simplex` with its corner at the origin.
std::vector<Point> hat(const Rational& size, const Point& top) {
    std::vector<Point> points = corner_simplex(Point(top.size()), size);
    points.back() = top;
    return points;
}

} // namespace

BOOST_AUTO_TEST_SUITE(differences)

BOOST_AUTO_TEST_CASE(dense_forms_are_substituted_as_polynomials_are) {
    Random random;
    for (int round = 0; round < 60 * repeats(); ++round) {
        const std::size_t from = 1 + round % 5;
        const long degree = random.integer(0, 6);
        Polynomial p(from, 1);
        Polynomial other(from, Rational(2, 3));
        for (long i = 0; i < degree; ++i) {
            p *= Polynomial::linear_form(random.nonzero_vector(from, 1));
            other *= Polynomial::linear_form(random.nonzero_vector(from, 1'000'000));
        }
        p += other;
        Matrix basis(1 + round % 4);
        for (Vector& vector : basis)
            vector = random.vector(from, 2);
        if (const Polynomial expected = in_basis(p, basis); !expected.is_zero())
            BOOST_TEST(DenseForm(p).in_basis(basis).coefficients() == DenseForm(expected).coefficients());
    }
}

// Resultants in the chambers beside the two curves would take several times this allowance.
BOOST_AUTO_TEST_CASE(chambers_that_only_touch_a_curve_in_space_are_cheap) {
    const std::vector<Point> regular = mapped(regular_tetrahedron(), times(identity(3), 2), Vector(3));
    const Union stacked{mapped(regular, identity(3), {0, 0, 4}), mapped(regular, identity(3), {0, 0, -4})};
    const std::vector<Point> prism{{-1, 0, 1}, {-1, 0, -1}, {0, -1, 1}, {0, -1, -1}, {1, 1, 1}, {1, 1, -1}};
    const Answer found = by_cells(measures_of({{regular}, stacked, {prism}}), {}, 2e7);
    BOOST_TEST((found.dimension == 1 && found.components == 2U));
}

// A fifth of the simplex is a tenth of the simplex with its hat. So the cuts are those of the first that miss the hat,
// and the hyperplane that cuts off the corner at 4/5^(1/4) is one.
BOOST_AUTO_TEST_CASE(measures_that_share_a_piece_have_the_cuts_that_miss_the_rest) {
    Random random;
    const std::vector<Point> simplex = corner_simplex(Point(4), 4);
    const Vector alpha{Rational(1, 5), Rational(1, 10)};
    for (int round = 0; round < 2 * repeats(); ++round) {
        const std::vector<Measure> measures = measures_of({{simplex}, {simplex, hat(4, {2, 2, 2, 2})}},
                                                          random.invertible_matrix(4, 3), random.vector(4, 99));
        const Answer found = by_cells(measures, alpha);
        BOOST_TEST((found.dimension == 3 && found.components == 1U));
        for (const Cut& cut : sorted_cuts(found.samples, true))
            BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
    }
}

// Each hat has a fifth of the simplex's volume, so a cut misses the simplex and halves one of them.
BOOST_AUTO_TEST_CASE(solids_of_cuts_in_cells_that_do_not_touch_are_counted) {
    const std::vector<Point> simplex = corner_simplex(Point(4), 5);
    Union hats{simplex, simplex};
    hats[0][0] = {-1, 1, 1, 1};
    hats[1][1] = {1, -1, 1, 1};
    const Answer found = by_cells(measures_of({hats, {hats[0], hats[1], simplex}}), {Rational(1, 4), Rational(1, 14)});
    BOOST_TEST((found.dimension == 3 && found.components == 2U));
}

BOOST_AUTO_TEST_CASE(gaps_may_share_their_walls) {
    const std::vector<Point> first = corner_simplex(Point(4), 1);
    const std::vector<Measure> measures =
        measures_of({{first, corner_simplex({3, 0, 0, 0}, 1)}, {first, corner_simplex({3, 2, 0, 0}, 1)}});
    const Answer found = by_cells(measures, {});
    BOOST_TEST((found.dimension == 4 && found.components == 1U));
    const Formula formula = found.describe({});
    const CutProblem problem(measures, {});
    Random random;
    int cuts_seen = 0;
    for (int probe = 0; probe < 500; ++probe) {
        const Vector hyperplane = extended(random.nonzero_vector(4, 1), Rational(random.integer(-4, 4), 2));
        BOOST_TEST(formula(hyperplane) == problem.is_cut(hyperplane), "at " << to_string(hyperplane));
        cuts_seen += formula(hyperplane) ? 1 : 0;
    }
    BOOST_TEST(cuts_seen > 30);
}

BOOST_AUTO_TEST_SUITE_END()
