#include "cap/share_difference.hpp"
#include "cap/spline_range.hpp"
#include "cuts/cut_problem.hpp"
#include "measure/measure_data.hpp"
#include "number/powers.hpp"
#include "peaks/cofactor.hpp"
#include "slab_step.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Of max(x, 0)^d, by Newton's table. Equal heights give Taylor's coefficients.
Rational exact_divided_difference(Vector heights, long d) {
    std::ranges::sort(heights);
    const auto coefficient = [&](const Rational& x, long order) {
        Rational value = x.sign() > 0 && order <= d ? power(x, d - order) : 0;
        for (long i = 0; i < order; ++i)
            value *= Rational(d - i, i + 1);
        return value;
    };
    Vector column(heights.size());
    for (std::size_t order = 0; order < heights.size(); ++order) {
        for (std::size_t i = 0; i + order < heights.size(); ++i) {
            const Rational span = heights[i + order] - heights[i];
            column[i] =
                span.is_zero() ? coefficient(heights[i], static_cast<long>(order)) : (column[i + 1] - column[i]) / span;
        }
    }
    return column[0];
}

/// With masses whose sizes add up to 1, if `is_scaled`.
Rational exact_cofactor(const SimplexSum& sum, const Vector& hyperplane, bool is_scaled) {
    Rational value;
    Rational total;
    for (const auto& [corners, mass] : sum.terms()) {
        Vector heights;
        for (const Point& corner : corners)
            heights.push_back(-dot(hyperplane, extended(corner, -1)));
        value += mass * exact_divided_difference(std::move(heights), std::ssize(corners[0]));
        total += abs(mass);
    }
    return is_scaled ? value / total : value;
}

std::optional<FactoredDifference> factors_of(const std::vector<Measure>& pair) {
    return factor_difference(pair[0].data().support(), pair[1].data().support(), identity(pair[0].dimension()), {});
}

bool encloses(const Interval<double>& range, const Rational& x) {
    return to_rational(range.low) <= x && x <= to_rational(range.high);
}

} // namespace

BOOST_AUTO_TEST_SUITE(cofactors)

BOOST_AUTO_TEST_CASE(divided_differences_are_enclosed) {
    Random random;
    int with_a_sign = 0;
    for (int round = 0; round < 3000 * repeats(); ++round) {
        const long d = 2 + round % 4;
        Vector centers = random.vector(d + random.integer(1, 5), 4);
        std::ranges::sort(centers);
        const double radius = std::ldexp(1, -(round % 29));
        std::vector<Interval<double>> ranges;
        Vector heights;
        for (const Rational& center : centers) {
            ranges.push_back(Interval<double>::around(center.to_double(), radius));
            heights.push_back(center + to_rational(radius) * Rational(2 * random.integer(-2, 1) + 1, 3));
        }
        if (const auto range = divided_difference(ranges, d)) {
            BOOST_TEST(encloses(*range, exact_divided_difference(heights, d)), "at " << to_string(heights));
            with_a_sign += range->excludes_zero() ? 1 : 0;
        }
    }
    BOOST_TEST(with_a_sign > 1500 * repeats());
}

BOOST_AUTO_TEST_CASE(the_factors_multiply_to_the_difference_of_the_shares) {
    Random random;
    std::array<int, 2> seen{}; // several divisors, and a repeated one
    for (int round = 0; round < 24 * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const std::size_t d = 2 + round % 3;
            const std::vector<Measure> pair =
                measures_of(tied_pair(random, d, round / 3), random.invertible_matrix(d, 2), random.vector(d, 9));
            const FactoredDifference factors = factors_of(pair).value();
            for (int probe = 0; probe < 5; ++probe) {
                const Vector u = random.nonzero_vector(d, 999);
                const Rational t = dot(u, pair[0].data().support().true_point(0)) + Rational(random.integer(-999, 999));
                Rational whole = exact_cofactor(factors.cofactor, extended(u, t), false);
                for (const auto& [divisor, count] : factors.divisors)
                    whole *= power(dot(u, divisor), count);
                BOOST_TEST(abs(whole) == abs(pair[0].cap(u, t) / pair[0].mass() - pair[1].cap(u, t) / pair[1].mass()));
            }
            seen[0] += factors.divisors.size() > 1 ? 1 : 0;
            seen[1] += std::ranges::any_of(factors.divisors, [](const auto& one) { return one.second > 1; }) ? 1 : 0;
        }
    }
    BOOST_TEST(std::ranges::min(seen) > 2);
}

// The centroids differ along the first axis, so the first moment has a linear factor.
BOOST_AUTO_TEST_CASE(unequal_shadows_give_no_divisor) {
    BOOST_TEST(!factors_of(measures_of({{{{0, 0}, {3, 0}, {0, 3}}}, {cube({7, 1})}})).has_value());
}

BOOST_AUTO_TEST_CASE(bounds_hold_the_exact_changes) {
    Random random;
    std::array<int, 2> seen{}; // without a zero, and with a gradient that has a sign
    for (int round = 0; round < 12 * repeats(); ++round) {
        const std::size_t d = 2 + round % 3;
        const CutProblem pair(measures_of(tied_pair(random, d, round / 3)), {Rational(1, 3)});
        const Frame frame(pair.measures, pair.alpha);
        const SimplexSum sum = factors_of(pair.measures).value().cofactor;
        const Cofactor cofactor(sum, frame);
        Cofactor::Scratch scratch;
        for (int probe = 0; probe < 40; ++probe) {
            SlabStep step(random, d, std::ldexp(1, -3 - probe % 10));
            for (int newton = 0; newton < probe % 7; ++newton) { // there is a gradient only near a zero
                const std::optional<Correction> way = cofactor.toward_zero(step.slab.u, step.slab.t, 0, scratch);
                const double rise = way && way->form.back() != 0 ? way->amount / way->form.back() : 0;
                const double short_rise = std::ldexp(std::round(std::ldexp(std::clamp(rise, -0.25, 0.25), 20)), -20);
                step.slab.t += short_rise;
                step.t += short_rise;
            }
            const Rational before = exact_cofactor(sum, frame.hyperplane_in_input(step.slab.u, step.slab.t), true);
            const Rational after = exact_cofactor(sum, frame.hyperplane_in_input(step.u, step.t), true);
            const auto [has_no_zero, gradient] = cofactor.over(step.slab, 0, scratch);
            BOOST_TEST((!has_no_zero || before.sign() * after.sign() > 0));
            BOOST_TEST((!gradient || encloses(value_of(*gradient, step.motion), after - before)));
            seen[0] += has_no_zero ? 1 : 0;
            seen[1] += gradient && value_of(*gradient, step.motion).excludes_zero() ? 1 : 0;
        }
    }
    BOOST_TEST(std::ranges::min(seen) > 10);
}

BOOST_AUTO_TEST_SUITE_END()
