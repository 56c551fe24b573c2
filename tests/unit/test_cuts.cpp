#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>

using namespace capvol;
using namespace capvol::testing;

namespace {

using Hulls = std::vector<std::vector<Point>>;

std::vector<Measure> measures_of_hulls(const Hulls& hulls) {
    std::vector<Measure> measures;
    for (const std::vector<Point>& points : hulls)
        measures.push_back(Measure::convex_hull(points));
    return measures;
}

Hulls random_hulls(Random& random, std::size_t d) {
    Hulls hulls(d);
    for (std::vector<Point>& points : hulls)
        points = random.solid(d, d + random.integer(1, 6), 10'000, random.vector(d, 5'000));
    return hulls;
}

std::string printed(const CutSet& found, long digits) {
    std::string text;
    for (const Cut& cut : found.cuts()) {
        const HyperplaneBalls balls = cut.enclose(bits_for_digits(digits));
        for (const Ball& x : balls.normal)
            text += x.decimal(digits) + " ";
        text += balls.offset.decimal(digits) + "; ";
    }
    return text;
}

/// Checks the count, and that each cut has the right shares by exact caps.
void check_cuts(const std::vector<Measure>& measures, const Vector& alpha, std::size_t count, long bits = 300) {
    const CutSet found = ham_sandwich_cuts(measures, {.alpha = alpha});
    BOOST_TEST(found.cuts().size() == count);
    for (const Cut& cut : found.cuts())
        BOOST_TEST(nearly_cuts(approximate(cut, bits), measures, alpha));
}

} // namespace

BOOST_AUTO_TEST_SUITE(cuts)

BOOST_AUTO_TEST_CASE(the_papers_examples) {
    BOOST_TEST(printed(ham_sandwich_cuts(planar_pair(), {.alpha = {Rational(1, 2), Rational(1, 4)}}), 5) ==
               "0.94494 0.32725 -0.058034; -0.014162 -0.99990 0.12040; ");
    const CutSet found = ham_sandwich_cuts(sandwich());
    BOOST_TEST(printed(found, 4) ==
               "0.6043 -0.3527 0.7144 1.052; 0.5144 0.2474 0.8211 1.885; 0.5128 -0.7864 0.3445 0.04980; ");
    BOOST_TEST((found.dimension() == 0 && found.components() == 3U && !found.is_oriented()));
    BOOST_TEST(ham_sandwich_cuts(sandwich(), {.oriented = true}).cuts().size() == 6U);
}

BOOST_AUTO_TEST_CASE(cuts_have_as_many_digits_as_asked) {
    const std::vector<Measure> measures = sandwich();
    const Cut cut = ham_sandwich_cuts(measures).cuts()[0];
    const HyperplaneBalls rough = cut.enclose(60);
    const HyperplaneBalls fine = cut.enclose(5000);
    BOOST_TEST((fine.offset.has_correct_bits(5000) && rough.offset.overlaps(fine.offset)));
    const Vector plane = approximate(cut, 5000);
    for (const Measure& measure : measures)
        BOOST_TEST(abs(measure.cap({plane[0], plane[1], plane[2]}, plane[3]) / measure.mass() - Rational(1, 2)) <
                   Rational(1).shifted(-4990));
}

BOOST_AUTO_TEST_CASE(cuts_through_vertices_and_along_facets) {
    BOOST_TEST(printed(ham_sandwich_cuts(measures_of_hulls({box({0, 0}, {1, 1}), box({2, 2}, {3, 3})})), 3) ==
               "0.707 -0.707 0; ");
    BOOST_TEST(printed(ham_sandwich_cuts({union_of_hulls({{{0}, {1}}, {{1}, {2}}})}), 3) == "1.00 1.00; ");
    const Measure step = union_of_hulls({box({0, 0}, {2, 1}), box({1, -1}, {3, 0})});
    BOOST_TEST(printed(ham_sandwich_cuts({step, Measure::convex_hull(box({2, -5}, {4, 5}))}), 3) == "0 1.00 0; ");
    const Measure stack = union_of_hulls({box({0, 0, 0}, {2, 2, 1}), box({0, 0, -1}, {2, 2, 0})});
    std::vector<Measure> solids = measures_of_hulls({box({3, 0, -1}, {4, 1, 1}), box({0, 4, -2}, {1, 5, 2})});
    solids.push_back(stack);
    BOOST_TEST(printed(ham_sandwich_cuts(solids), 3) == "0 0 1.00 0; ");
}

BOOST_AUTO_TEST_CASE(emptiness_is_proved) {
    check_cuts(measures_of_hulls({box({-1, -1}, {1, 1}), box({-2, -2}, {2, 2})}), {Rational(1, 2), Rational(1, 4)}, 0);
    const Rational hair = number("1e-40");
    check_cuts(measures_of_hulls({box({-1, -1}, {1, 1}), box({2, 0}, {4, 2}), box({5, 1 + hair}, {7, 3 + hair})}), {},
               0);
    check_cuts(measures_of_hulls({box({-1, -1, -1}, {1, 1, 1}), box({-9, -9, -9}, {9, 9, 9})}),
               {Rational(1, 2), Rational(1, 4)}, 0);
}

BOOST_AUTO_TEST_CASE(cuts_closer_than_doubles_can_tell) {
    for (const auto& [shift, count] : {std::pair("-1e-30", 3), std::pair("1e-30", 1)}) {
        const Rational y = Rational(1, 2) + number(shift);
        check_cuts(measures_of_hulls({{{0, 0}, {4, 0}, {0, 4}}, box({Rational(1, 3), y}, {Rational(7, 3), y + 2})}), {},
                   count);
    }
}

BOOST_AUTO_TEST_CASE(extreme_shapes_and_shares) {
    const std::vector<Point> triangle{{-1, -1}, {-1, 2}, {2, -1}};
    const std::vector<Point> other{{6, 1}, {9, 2}, {7, 4}};
    for (const char* text : {"1e-8", "1e-20", "1e-400"}) {
        BOOST_TEST_CONTEXT(text) {
            const Rational tiny = number(text);
            const Matrix shrink{{tiny, 0}, {0, tiny}};
            check_cuts(measures_of_hulls({triangle, mapped(other, shrink, {5, 5})}), {}, 1, 3000);
            check_cuts(measures_of_hulls({triangle, mapped(other, {{1, 1}, {1, 1 + tiny}}, {9, 0})}), {}, 1, 3000);
            check_cuts(measures_of_hulls({triangle, mapped(other, {{1, 0}, {0, 1}}, {1 / tiny, 1 / tiny})}), {}, 1,
                       3000);
            check_cuts(measures_of_hulls({triangle, other}), {tiny, 1 - tiny}, 2, 3000);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_distant_solid_makes_the_others_thin) {
    const Rational far = number("1e14");
    check_cuts(
        measures_of_hulls({box({0, 0, 0}, {3, 2, 5}), box({4, 1, 1}, {5, 7, 2}), box({far, 0, 0}, {far + 1, 1, 1})}),
        {}, 1);
}

BOOST_AUTO_TEST_CASE(halving_as_many_measures_as_dimensions_has_an_odd_number_of_cuts) {
    Random random;
    for (int round = 0; round < 60 * repeats(); ++round) {
        const std::vector<Measure> measures = measures_of_hulls(random_hulls(random, 1 + round % 4));
        const CutSet found = ham_sandwich_cuts(measures);
        BOOST_TEST(found.cuts().size() % 2 == 1U, "round " << round);
        for (const Cut& cut : found.cuts())
            BOOST_TEST(nearly_cuts(approximate(cut), measures, {}), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(cuts_follow_affine_maps) {
    Random random;
    for (int round = 0; round < 40 * repeats(); ++round) {
        const std::size_t d = 2 + round % 2;
        Hulls hulls = random_hulls(random, d);
        Vector alpha(d);
        for (Rational& share : alpha)
            share = Rational(random.integer(3, 6), 9);
        const std::vector<Measure> measures = measures_of_hulls(hulls);
        const CutSet before = ham_sandwich_cuts(measures, {.alpha = alpha});
        Matrix linear = random.invertible_matrix(d, 9);
        add_multiple(linear[0], linear[1], 1'000'000);
        const Vector shift = random.vector(d, 1'000'000'000);
        for (std::vector<Point>& points : hulls)
            points = mapped(points, linear, shift);
        const CutSet after = ham_sandwich_cuts(measures_of_hulls(hulls), {.alpha = alpha});

        BOOST_TEST(after.cuts().size() == before.cuts().size(), "round " << round);
        for (const Cut& cut : after.cuts()) {
            const Vector image = approximate(cut, 300);
            const VectorView u = VectorView(image).first(d);
            const Vector back = extended(product(transposed(linear), u), image[d] - dot(u, shift));
            const auto is_same = [&](const Cut& original) {
                const Vector plane = approximate(original);
                const Vector off = difference(scaled(back, dot(plane, plane) / abs(dot(plane, back))), plane);
                return dot(off, off) < number("1e-60");
            };
            BOOST_TEST(std::count_if(before.cuts().begin(), before.cuts().end(), is_same) == 1, "round " << round);
        }
    }
}

// The cuts of a symmetric solid, one with a dent and any third one tend to a limit as the dent shrinks.
BOOST_AUTO_TEST_CASE(nearly_symmetric_solids_about_one_center) {
    Random random;
    const auto symmetric = [&](const Point& pole) {
        std::vector<Point> points = random.solid(3, 4, 100);
        points.push_back(pole);
        for (std::size_t i = points.size(); i-- > 0;)
            points.push_back(scaled(points[i], -1));
        return points;
    };
    const Hulls hulls{symmetric({150, 11, 7}), symmetric({13, 170, 5}), random.solid(3, 5, 100, {40, 30, 20})};
    const auto cuts_with = [&](const Rational& dent) {
        Hulls dented = hulls;
        dented[0][4][0] += dent;
        const std::vector<Measure> measures = measures_of_hulls(dented);
        std::vector<Vector> planes;
        const CutSet found = ham_sandwich_cuts(measures);
        for (const Cut& cut : found.cuts()) {
            planes.push_back(approximate(cut));
            BOOST_TEST(nearly_cuts(planes.back(), measures, Vector(3, Rational(1, 2))));
        }
        return planes;
    };
    const std::vector<Vector> coarse = cuts_with(number("1e-2"));
    const std::vector<Vector> fine = cuts_with(number("1e-7"));
    BOOST_TEST(fine.size() % 2 == 1);
    BOOST_REQUIRE(fine.size() == coarse.size());
    for (std::size_t i = 0; i < fine.size(); ++i)
        BOOST_TEST(dot(fine[i], coarse[i]) > number("0.99999"));
}

BOOST_AUTO_TEST_CASE(the_number_of_threads_changes_nothing) {
    Random random;
    for (int round = 0; round < 12 * repeats(); ++round) {
        const std::vector<Measure> measures = measures_of_hulls(random_hulls(random, 2 + round % 3));
        const std::string alone = printed(ham_sandwich_cuts(measures, {.threads = 1}), 60);
        BOOST_TEST(!alone.empty());
        BOOST_TEST(printed(ham_sandwich_cuts(measures, {.threads = 5}), 60) == alone);
    }
}

BOOST_AUTO_TEST_CASE(a_deadline_ends_the_search) {
    Random random;
    const std::vector<Measure> measures = measures_of_hulls(random_hulls(random, 7));
    BOOST_CHECK_THROW(ham_sandwich_cuts(measures, {.deadline = Deadline::after(1e-6)}), UndecidedCuts);
    const Deadline interrupted = Deadline().with_interrupt([] { return true; });
    BOOST_CHECK_THROW(ham_sandwich_cuts(measures, {.deadline = interrupted}), Interrupted);
}

BOOST_AUTO_TEST_CASE(a_shortened_deadline_leaves_the_whole_one) {
    const Deadline whole = Deadline::after(1e6);
    BOOST_TEST((whole.shortened_to(0).passed() && !whole.shortened_to(0.5).passed() && !whole.passed()));
    BOOST_TEST(!Deadline().shortened_to(0).passed());
    BOOST_CHECK_THROW(whole.with_interrupt([] { return true; }).shortened_to(0.5).check(), Interrupted);
    CHECK_REFUSED(whole.shortened_to(2), "from 0 to 1");
}

BOOST_AUTO_TEST_CASE(bad_problems_are_refused) {
    CHECK_REFUSED(ham_sandwich_cuts({}), "at least one measure");
    CHECK_REFUSED(ham_sandwich_cuts({planar_pair()[0], sandwich()[0]}), "measure 2 has dimension 3");
    CHECK_REFUSED(ham_sandwich_cuts(planar_pair(), {.alpha = {1}}), "strictly between");
    CHECK_REFUSED(ham_sandwich_cuts(planar_pair(), {.alpha = Vector(3, Rational(1, 2))}), "3 numbers for 2 measures");
}

BOOST_AUTO_TEST_SUITE_END()
