#include "number/cone.hpp"
#include "number/interval.hpp"
#include "number/powers.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(decimals_are_read_exactly) {
    BOOST_TEST(number("0.1") == Rational(1, 10));
    BOOST_TEST(number("-2.5e-3") == Rational(-1, 400));
    BOOST_TEST(number("+.5E1") == 5);
    BOOST_TEST(number("-1.") == -1);
    BOOST_TEST(number(" 3 / -6 ") == Rational(-1, 2));
    BOOST_TEST(number("123456789012345678901234567890.5") * 2 == number("246913578024691357802469135781"));
    BOOST_TEST(Rational::from_double(0.1) == number("3602879701896397/36028797018963968"));
    for (const char* text : {"", "-", ".", "1e", "0x10", "1,5", "NaN", "inf", "1/2/3", "--1"})
        CHECK_REFUSED(number(text), "not a number");
    CHECK_REFUSED(number("1/0"), "zero denominator");
    CHECK_REFUSED(number("1e99999999999999999999"), "limit");
}

BOOST_AUTO_TEST_CASE(rounding_goes_to_the_nearest_decimal) {
    BOOST_TEST(Rational(2, 3).rounded(2) == number("0.67"));
    BOOST_TEST(number("-0.125").rounded(2) == number("-0.13"));
    BOOST_TEST(Rational(1249).rounded(-2) == 1200);
}

BOOST_AUTO_TEST_CASE(decimals_are_right_to_the_last_place) {
    const auto shown = [](const char* text, long digits) { return Ball(number(text), 200).decimal(digits); };
    BOOST_TEST(shown("2/3", 5) == "0.66667");
    BOOST_TEST(shown("-1/8000", 3) == "-0.000125");
    BOOST_TEST(shown("0.99996", 4) == "1.000");
    BOOST_TEST(shown("123456", 3) == "1.23e+5");
    BOOST_TEST(shown("1e-400", 2) == "1.0e-400");
    BOOST_TEST(shown("0", 9) == "0");

    Ball wide(Rational(1, 3), 200);
    arb_add_error_2exp_si(wide.get(), -12);
    BOOST_TEST(wide.decimal(30) == "0.333");
    Ball around_zero;
    arb_add_error_2exp_si(around_zero.get(), -100);
    BOOST_TEST(around_zero.decimal(30) == "0e-30");
}

BOOST_AUTO_TEST_CASE(intervals_contain_the_exact_results) {
    Random random;
    const auto holds = [](const Interval<double>& x, const Rational& exact) {
        return to_rational(x.low) <= exact && exact <= to_rational(x.high);
    };
    for (int round = 0; round < 2000; ++round) {
        const Rational a = Rational(random.integer(-999, 999), random.integer(1, 999)).shifted(random.integer(-99, 99));
        const Rational b = Rational(random.integer(1, 999), random.integer(1, 999)).shifted(random.integer(-99, 99));
        const auto x = Interval<double>::around(a);
        const auto y = Interval<double>::around(b);
        BOOST_TEST((holds(x + y, a + b) && holds(x - y, a - b) && holds(x * y, a * b) && holds(x / -y, -a / b)),
                   a << " and " << b);
    }
    BOOST_TEST(holds(Interval<double>::around(power(10, -400)), power(10, -400)));
}

BOOST_AUTO_TEST_CASE(a_clipped_cone_has_the_rays_and_facets_of_a_cube) {
    std::optional<Cone> cone = Cone::bounded_by({{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, {0, 1, 2, 3});
    std::size_t label = 4;
    for (const Vector& form : Matrix{{-1, 0, 0, 1}, {0, -1, 0, 1}, {0, 0, -1, 1}, {-1, -1, 0, 2}})
        cone = cone.value().clipped(form, label++);
    BOOST_TEST(cone.value().rays().size() == 8U);
    BOOST_TEST(cone->facets() == (std::vector<std::size_t>{0, 1, 2, 4, 5, 6}));
    BOOST_TEST(cone->triangulation().size() == 6U);
    BOOST_TEST(!cone->clipped(Vector{1, 1, 1, -3}, label));
}

BOOST_AUTO_TEST_CASE(a_split_cone_has_the_right_faces) {
    Matrix walls;
    for (std::size_t axis = 0; axis < 3; ++axis)
        for (const long sign : {-1, 1})
            walls.push_back(extended(scaled(unit_vector(3, axis), sign), 1));
    const auto counts = [](const Cone& cone) {
        std::vector<int> by_dimension(3);
        Budget budget(1e6, {});
        for (const Cone& face : cone.faces(budget))
            ++by_dimension.at(face.dimension() - 1);
        return by_dimension;
    };
    const Cone cube = Cone::from_inequalities(walls, {}).value();
    BOOST_TEST(counts(cube) == (std::vector{8, 12, 6}));
    const std::vector<Cone> parts = cube.split_by(Vector{1, 1, 1, 0});
    BOOST_TEST(counts(parts.at(0)) == (std::vector{10, 15, 7}));
    BOOST_TEST(counts(parts.at(1)) == (std::vector{6, 6, 0}));
    BOOST_TEST((parts.at(2).takes_signs(Vector{1, 1, 1, 0}) == std::pair(false, true)));
}

BOOST_AUTO_TEST_SUITE_END()
