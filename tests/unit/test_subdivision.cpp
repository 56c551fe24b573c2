#include "algebra/blow_up.hpp"
#include "algebra/common_zeros.hpp"
#include "algebra/initial_forms.hpp"
#include "algebra/portion.hpp"
#include "number/powers.hpp"
#include "number/rough_form.hpp"
#include "number/simplest.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Whether a simplex stays around the point, whose last coordinate is 1 and which is the view.
bool stays_around(const Vector& point, const ZeroConditions& conditions, const Cone& cone, bool is_thorough = false) {
    bool is_covered = false;
    const auto may_hold_it = [&](const Hull& corners, std::size_t /*depth*/) {
        const Block around = block_around(corners);
        for (std::size_t i = 0; i < point.size(); ++i)
            if (around[i].misses(around.back() * Interval<double>::around(point[i])))
                return false;
        return true;
    };
    const auto stay = [&](const Hull& /*corners*/, bool is_small) { return is_covered = is_small; };
    Budget budget(1e9, {});
    const Matrix unchanged = identity(point.size());
    rules_out(conditions, cone, unchanged, 5000, budget, {unchanged, may_hold_it, stay, is_thorough});
    return is_covered;
}

/// Whether the point is exactly in a simplex that stays. The cone's rays must end in 1 and have no larger entries.
bool stays_inside(const Vector& point, const ZeroConditions& conditions, const Cone& cone) {
    bool is_covered = false;
    const auto stay = [&](const Hull& enclosures, bool is_small) {
        Matrix corners; // halving keeps their denominators far below the one that they are rounded to
        for (const Block& corner : enclosures)
            std::ranges::transform(corner, std::back_inserter(corners.emplace_back()), [](const Interval<double>& x) {
                return Rational::from_double(std::round(x.middle() * 0x1p40));
            });
        is_covered =
            is_covered || (is_small && std::ranges::min(product(inverse(transposed(corners)).value(), point)) >= 0);
        return true;
    };
    Budget budget(1e9, {});
    const Matrix unchanged = identity(point.size());
    rules_out(conditions, cone, unchanged, 20'000, budget, {unchanged, {}, stay});
    return is_covered;
}

/// The cone over a square with the corners (±1, ±1), in the coordinates (x, y, w).
struct Square {
    const Cone cone = Cone::from_inequalities({{1, 0, 1}, {-1, 0, 1}, {0, 1, 1}, {0, -1, 1}}, {}).value();
    const Polynomial x = Polynomial::variable(3, 0);
    const Polynomial y = Polynomial::variable(3, 1);
    const Polynomial w = Polynomial::variable(3, 2);

    bool has_no_zero(const Polynomials& polynomials, std::size_t halvings = 400) const {
        Budget budget(1e9, {});
        return rules_out({{polynomials.begin(), polynomials.end()}}, cone, identity(3), halvings, budget);
    }
};

/// The cone over the tetrahedron with the corners 0 and the unit vectors, in the coordinates (x, y, z, w).
struct UnitTetrahedron {
    const Cone cone = Cone::bounded_by({{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {-1, -1, -1, 1}}, {0, 1, 2, 3});
    const Polynomial x = Polynomial::variable(4, 0);
    const Polynomial y = Polynomial::variable(4, 1);
    const Polynomial z = Polynomial::variable(4, 2);
    const Polynomial w = Polynomial::variable(4, 3);

    /// Whether <top, (x, y, z)> / w is shown to be critical at no common zero.
    bool has_no_peak(const Polynomials& equations, const Vector& top) const {
        Budget budget(1e9, {});
        const ZeroConditions conditions{{}, equations, {Polynomial::linear_form(extended(top, 0)), w}};
        return rules_out(conditions, cone, identity(4), 2000, budget);
    }
};

RoughForm rough_form_of(const DenseForm& exact) { return {exact, largest_entry(exact.coefficients())}; }

} // namespace

BOOST_AUTO_TEST_SUITE(subdivision)

BOOST_AUTO_TEST_CASE(rough_forms_have_one_sign_only_if_the_exact_ones_do) {
    Random random;
    int proved = 0;
    for (int round = 0; round < 100 * repeats(); ++round) {
        Polynomial p(3, 1);
        for (int factor = 0; factor < 2 + round % 4; ++factor)
            p *= Polynomial::linear_form(random.nonzero_vector(3, 3));
        DenseForm exact(p * Rational(1, 3));
        RoughForm rough = rough_form_of(exact);
        for (int step = 0; step < 12; ++step) {
            const std::size_t corner = random.integer(0, 2);
            const std::size_t other = (corner + random.integer(1, 2)) % 3;
            Vector middle(3);
            middle[corner] = middle[other] = Rational(1, 2);
            exact = exact.with_corner(corner, middle);
            rough = rough.halved(corner, other);
            for (std::size_t i = 0; i < exact.layer().size(); ++i) // a term that has cancelled must not get a sign
                if (rough.has_term(i) == exact.coefficients()[i].is_zero())
                    BOOST_TEST_REQUIRE((rough.has_term(i) && !rough.has_one_sign()));
            BOOST_TEST_REQUIRE((!rough.has_one_sign() || exact.has_one_sign()));
        }
        proved += rough.has_one_sign() ? 1 : 0;
    }
    BOOST_TEST(proved > 20);
}

BOOST_FIXTURE_TEST_CASE(a_tiny_term_is_not_lost, Square) {
    const Polynomial tiny = y * y * power(Rational(1, 2), 3000);
    BOOST_TEST(!rough_form_of(DenseForm(x * x - tiny)).has_one_sign());
    BOOST_TEST(rough_form_of(DenseForm(x * x - tiny)).halved(0, 2).orders()[2] == 0);
    BOOST_TEST(rough_form_of(DenseForm(x * x + x * y)).orders()[2] == 1);
}

BOOST_AUTO_TEST_CASE(the_orders_of_a_half_are_those_of_its_terms) {
    Random random;
    for (int round = 0; round < 50 * repeats(); ++round) {
        const auto sparse_form = [&] {
            Polynomial p(4, 1);
            for (int factor = 0; factor < 4; ++factor)
                p *= Polynomial::variable(4, random.integer(0, 3)) + Polynomial::variable(4, random.integer(0, 3));
            return OrderedForm(rough_form_of(DenseForm(p)));
        };
        OrderedForm sum = sparse_form();
        sum.add(sparse_form(), -0.5);
        const std::size_t corner = random.integer(0, 3);
        const OrderedForm half = sum.halved(corner, (corner + random.integer(1, 3)) % 4);
        BOOST_TEST((sum.orders == sum.form.orders() && half.orders == half.form.orders()));
    }
}

// The results pass 2^127 on the way, where machine words would overflow.
BOOST_FIXTURE_TEST_CASE(substitutions_are_exact_at_all_sizes, Square) {
    for (long bits = 14; bits <= 26; ++bits) {
        const Rational large = Rational(1).shifted(bits) - 1;
        const Polynomial p = (x * x * x * x * x - y * y * w * w * w * 3) * -large;
        const Matrix basis{{large, 1, -large}, {large, -2, 0}};
        BOOST_TEST(DenseForm(p).in_basis(basis).coefficients() == DenseForm(in_basis(p, basis)).coefficients());
    }
}

BOOST_FIXTURE_TEST_CASE(zeros_on_the_border_do_not_count, Square) {
    BOOST_TEST(has_no_zero({(w - x) * (w - x) * (w + y)}));
    BOOST_TEST(has_no_zero({(w - x) * (w - x) + (w - y) * (w - y) - (w - x) * (w - y)}));
    BOOST_TEST(has_no_zero({x - y, x + y - w * 2}));
    BOOST_TEST(has_no_zero({x * x + y * y - w * w, x * x + y * y - w * w * Rational(1, 2)}));
}

// Whichever diagonal the triangulation has, one of these has terms of one sign on both triangles.
BOOST_FIXTURE_TEST_CASE(zeros_between_simplices_count, Square) {
    for (const Polynomial& diagonal : {x - y, x + y}) {
        BOOST_TEST(!has_no_zero({diagonal}));
        BOOST_TEST(!has_no_zero({diagonal * diagonal}));
    }
    BOOST_TEST(!has_no_zero({x * x + y * y}));
}

BOOST_FIXTURE_TEST_CASE(zeros_inside_a_face_of_a_larger_cone_count, Square) {
    Budget budget(1e9, {});
    for (const Cone& edge : cone.facet_cones())
        BOOST_TEST(!rules_out({{DenseForm(x * y)}}, edge, identity(3), 400, budget));
}

BOOST_FIXTURE_TEST_CASE(a_common_zero_stays_covered, Square) {
    Random random;
    for (int round = 0; round < 20 * repeats(); ++round) {
        const Vector zero = extended(scaled(random.vector(2, 7), Rational(1, 8)), 1);
        const Polynomial a = x - w * zero[0];
        const Polynomial b = y - w * zero[1];
        const ZeroConditions conditions{{DenseForm(a * w + b * b), DenseForm(a * w - b * b * random.integer(0, 3))}};
        BOOST_TEST(stays_inside(zero, conditions, cone));
    }
}

BOOST_FIXTURE_TEST_CASE(a_cone_may_have_many_rays, Square) {
    Matrix tangents;
    for (long i = -20; i <= 20; ++i)
        tangents.push_back({-2 * i, 1, i * i});
    tangents.push_back({0, -1, 400});
    const Cone polygon = Cone::from_inequalities(tangents, {}).value();
    BOOST_TEST_REQUIRE(polygon.rays().size() > 32U);
    Budget budget(1e9, {});
    BOOST_TEST(rules_out({{DenseForm(y + w)}}, polygon, identity(3), 400, budget));
    BOOST_TEST(!rules_out({{DenseForm(y - w)}}, polygon, identity(3), 400, budget));
}

BOOST_FIXTURE_TEST_CASE(forms_may_be_in_other_coordinates, Square) {
    Budget budget(1e9, {});
    const Polynomial first = Polynomial::variable(2, 0);
    const Polynomial second = Polynomial::variable(2, 1);
    for (const Cone& edge : cone.facet_cones()) {
        const ZeroConditions conditions{.vanishing = {DenseForm(first + second * 3)},
                                        .coordinates = {{0, 0, 1}, {1, 0, 0}}};
        BOOST_TEST(rules_out(conditions, edge, identity(3), 400, budget) == !edge.is_crossed_by(Vector{3, 0, 1}));
    }
}

BOOST_FIXTURE_TEST_CASE(halved_minors_are_those_of_the_half, UnitTetrahedron) {
    Random random;
    const Subsimplex simplex = Subsimplex::on_rays(cone, cone.triangulation().at(0), identity(4), {});
    int cleared = 0;
    for (int round = 0; round < 300 * repeats(); ++round) {
        const auto linear = [&] { return Polynomial::linear_form(random.vector(4, 1'000'000)); };
        const Polynomials forms{linear(), linear(), linear() * linear() + linear() * linear()};
        const std::size_t corner = random.integer(0, 3);
        const std::size_t other = (corner + random.integer(1, 3)) % 4;
        Matrix half_corners = identity(4);
        half_corners[corner][corner] = half_corners[corner][other] = Rational(1, 2);
        std::vector<Polynomials> rows, half_rows;
        for (const Polynomial& form : forms) {
            rows.push_back(gradient_of(form, 4));
            half_rows.push_back(gradient_of(in_basis(form, half_corners), 4));
        }
        Portion whole(simplex);
        if (whole.add_minors(rows))
            continue;
        std::size_t work = 0;
        const bool is_cleared = Portion(simplex.halved(corner, other)).add_minors(half_rows);
        BOOST_TEST(Portion(simplex.halved(corner, other)).inherit(whole, corner, other, work) == is_cleared);
        cleared += is_cleared ? 1 : 0;
    }
    BOOST_TEST(cleared > 10);
}

// The first equation vanishes on the edge of x and y, and the second at one point of it.
BOOST_FIXTURE_TEST_CASE(a_zero_on_an_edge_that_one_equation_holds_is_found, UnitTetrahedron) {
    constexpr Variables edge = 0b0011;
    const Polynomial second = (x * 2 - y * 3) * (x + y) + z * w;
    BOOST_TEST((point_of_flat_zeros(edge, {z * x - w * y, second}) == Vector{3, 2, 0, 0}));
    BOOST_TEST(!point_of_flat_zeros(edge, {z * x - y * y, second}));
    BOOST_TEST(!point_of_flat_zeros(edge, {z * x - w * y, x * x - y * y * 2}));
}

BOOST_FIXTURE_TEST_CASE(close_curves_are_told_apart_by_a_combination, Square) {
    const Polynomial circle = (x * x + y * y) * 2 - w * w;
    BOOST_TEST(has_no_zero({circle, circle * 1000 + w * w}, 0));
}

// The surface touches a level of the height at the point, and so does the curve on it.
BOOST_FIXTURE_TEST_CASE(a_peak_stays_covered, UnitTetrahedron) {
    Random random;
    for (int round = 0; round < 12 * repeats(); ++round) {
        Vector peak;
        for (int i = 0; i < 3; ++i)
            peak.emplace_back(random.integer(1, 8), 27);
        const auto through_it = [&](const Vector& v) { return Polynomial::linear_form(extended(v, -dot(v, peak))); };
        const Matrix axes = random.invertible_matrix(3, 4);
        const Polynomial a = through_it(axes[1]);
        const Polynomial b = through_it(axes[2]);
        ZeroConditions conditions{{}, {through_it(axes[0]) * (w + x) + a * a + b * b * 3}, {through_it(axes[0]), w}};
        if (round % 2 == 1)
            conditions.equations.push_back(a * w + b * b);
        BOOST_TEST(stays_around(extended(peak, 1), conditions, cone, round % 4 < 2));
        conditions.further_rows[0] = b;
        BOOST_TEST(!stays_around(extended(peak, 1), conditions, cone));
    }
}

// Both surfaces are tangent to x + y = z at the corner, and meet in the curve (s, 2 s, 3 s + s^2).
BOOST_FIXTURE_TEST_CASE(equations_that_agree_at_a_corner_are_cancelled, UnitTetrahedron) {
    const Polynomial first = (x + y - z) * w + x * x;
    const Polynomial second = first + (x * 2 - y) * (x + y + z);
    BOOST_TEST(has_no_peak({first, second}, {1, 2, 1}));
    BOOST_TEST(!has_no_peak({first, second}, {31, 0, -10}));
}

// The surface is singular along the edge of x and w, and its sheet ends at an irrational point of that. The last height
// has a peak near the edge.
BOOST_FIXTURE_TEST_CASE(a_sheet_may_end_on_a_singular_edge, UnitTetrahedron) {
    const Polynomial umbrella = y * y * (x * x * 8 - w * w) + z * z * w * w;
    BOOST_TEST(has_no_peak({umbrella}, {3, -2, 1}));
    BOOST_TEST(has_no_peak({umbrella}, {-3, -2, 1}));
    BOOST_TEST(!has_no_peak({umbrella}, {1, -10, 20}));
}

// On the wall x = 0 they share z - y, so all three vanish at an irrational point there. Off the wall they never do.
BOOST_FIXTURE_TEST_CASE(a_zero_on_a_wall_needs_a_thorough_subdivision, UnitTetrahedron) {
    const ZeroConditions conditions{
        {}, {(z - y) * (w + y) + x * w, (z - y) * (w * 2 - y * 3) - x * w, y * y * 32 - w * w + x * z}};
    for (const bool is_thorough : {false, true}) {
        Budget budget(1e9, {});
        BOOST_TEST(rules_out(conditions, cone, identity(4), 2000, budget, {.is_thorough = is_thorough}) == is_thorough);
    }
}

BOOST_AUTO_TEST_CASE(a_blown_up_face_is_on_a_wall_just_if_its_image_is) {
    const Cone cone = Cone::spanned_by(identity(4), {0, 1, 2, 3});
    const Subsimplex simplex = Subsimplex::on_rays(cone, {0, 1, 2, 3}, identity(4), {}).halved(3, 2).halved(2, 1);
    for (const Variables face : {1U, 2U, 3U}) {
        const BlowUp blow_up(simplex, face);
        std::set<Variables> images;
        for (const Subsimplex& part : blow_up.simplices()) {
            for (Variables own = 1; own <= part.whole(); ++own) {
                Vector middle(4);
                for (std::size_t i = 0; i < 4; ++i)
                    add_multiple(middle, part.corners({})[i], has_variable(own, i) ? 1 : 0);
                Variables image = 0;
                for (std::size_t i = 0; i < 4; ++i)
                    image |= blow_up.lifted(Polynomial::variable(4, i))(middle) > 0 ? 1U << i : 0;
                BOOST_TEST(part.is_on_a_wall(own) == simplex.is_on_a_wall(image));
                images.insert(image);
            }
        }
        BOOST_TEST(images.size() == 15U);
    }
}

// The curve (x, x^2, x^2) leaves a corner along an edge, and the last surface crosses it at x = 2^-26.
BOOST_AUTO_TEST_CASE(a_zero_on_a_curve_that_touches_an_edge_is_kept) {
    const auto v = [](std::size_t i) { return Polynomial::variable(4, i); };
    const Polynomial square = v(0) * v(0);
    const ZeroConditions conditions{
        .equations = {v(1) * v(3) - square, v(2) * v(3) - square, v(1) * v(2) * Rational(1).shifted(52) - square}};
    Budget budget(1e9, {});
    BOOST_TEST(!rules_out(conditions, Cone::spanned_by(identity(4), {0, 1, 2, 3}), identity(4), 5000, budget,
                          {.is_thorough = true}));
}

BOOST_AUTO_TEST_CASE(a_long_substitution_is_done_in_steps) {
    Random random;
    Polynomial p(4, 1);
    for (int i = 0; i < 15; ++i)
        p *= Polynomial::linear_form(random.nonzero_vector(4, 5));
    const Matrix basis = random.invertible_matrix(4, 3);
    BOOST_TEST((in_basis(p, basis, {}) == in_basis(p, basis)));
}

BOOST_AUTO_TEST_CASE(steps_that_cannot_all_be_paid_for_are_refused_early) {
    const auto steps_done = [](double amount) {
        Budget budget(amount, {});
        EvenSteps steps(budget, 1000);
        int done = 0;
        try {
            for (; done < 1000; ++done) {
                steps.next("step", "it is");
                budget.spend(1, "it is");
            }
        } catch (const Undecided&) { // the count tells when
        }
        return done;
    };
    BOOST_TEST(steps_done(1000) == 1000);
    BOOST_TEST(steps_done(400) < 100);
}

BOOST_AUTO_TEST_SUITE_END()
