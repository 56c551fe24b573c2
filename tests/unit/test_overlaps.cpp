#include "cuts/surveyed_cuts.hpp"
#include "measure/measure_data.hpp"
#include "measure/overlay.hpp"
#include "peaks/frame_slabs.hpp"
#include "slab_step.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// Two measures of one mass with a common piece, and each with a piece of its own, which may overlap that one.
std::vector<Union> sharing_pair(Random& random, std::size_t d, long distance) {
    const std::vector<Point> common = random.solid(d, d + 2, 3);
    const std::vector<Point> own = random.solid(d, d + 1, 2);
    std::vector<Point> turned = own;
    for (Point& point : turned)
        std::rotate(point.begin(), point.begin() + 1, point.end());
    return {{common, mapped(own, identity(d), scaled(random.nonzero_vector(d, 1), distance))},
            {common, mapped(turned, identity(d), scaled(random.nonzero_vector(d, 1), distance))}};
}

struct Surveyed {
    std::optional<Answer> answer;
    bool has_overlap;
};

Surveyed survey_alone(const std::vector<Measure>& measures, const Vector& alpha) {
    const auto problem = std::make_shared<const CutProblem>(measures, alpha);
    SurveyedCuts cuts(problem, std::make_shared<const Frame>(measures, problem->alpha), !problem->is_symmetric(), {},
                      [](const auto& /*tie*/) { return std::nullopt; });
    std::optional<Answer> answer = cuts.advance({20'000, DBL_MANT_DIG, 100'000'000});
    return {std::move(answer), cuts.finds_an_overlap_in({})};
}

/// The difference D of `Overlap`, exactly.
Rational exact_difference(const CutProblem& pair, const Frame& frame, const Short<double>& u, double t) {
    Vector normal = frame.hyperplane_in_input(u, t);
    const Rational offset = normal.back();
    normal.pop_back();
    const auto excess = [&](std::size_t m) {
        return pair.measures[m].cap(normal, offset) - pair.alpha[m] * pair.measures[m].mass();
    };
    return (excess(0) - excess(1)) / pair.measures[0].mass();
}

} // namespace

BOOST_AUTO_TEST_SUITE(overlaps)

BOOST_AUTO_TEST_CASE(a_difference_has_the_volume_that_the_union_adds) {
    Random random;
    for (int round = 0; round < 30 * repeats(); ++round) {
        const std::size_t d = 2 + round % 2;
        const Union first = grid_union(random, d);
        Union both = grid_union(random, d);
        const Measure second = union_of_hulls(both);
        both.insert(both.end(), first.begin(), first.end());
        const Boundary rest = difference_of(union_of_hulls(first).data().boundary, second.data().boundary, {});
        BOOST_TEST(rest.volume() == union_of_hulls(both).mass() - second.mass(), "round " << round);
    }
}

// Over a step in the slab, the change of D is a value of the gradient, so it has a sign that the row allows.
BOOST_AUTO_TEST_CASE(rows_and_exclusions_agree_with_exact_caps) {
    Random random;
    std::array<int, 4> seen{}; // constant, by edges, regular, without a zero
    for (int round = 0; round < 9 * repeats(); ++round) {
        const std::size_t d = 2 + round % 3;
        const CutProblem pair(measures_of(sharing_pair(random, d, 6)), {Rational(1, 3)});
        const Frame frame(pair.measures, pair.alpha);
        const std::optional<Overlap> overlap =
            Overlap::between(Support(pair.measures[0], pair.alpha[0], frame, {}),
                             Support(pair.measures[1], pair.alpha[1], frame, {}), frame, {});
        Overlap::Scratch scratch;
        for (int probe = 0; overlap && probe < 100; ++probe) {
            const SlabStep step(random, d, std::ldexp(1, -4 - probe % 8));
            const Slab<double>& slab = step.slab;
            const Rational before = exact_difference(pair, frame, slab.u, slab.t);
            const Rational after = exact_difference(pair, frame, step.u, step.t);
            const Difference difference = overlap->difference(slab, 0, scratch).value();
            const auto allows_it = [&](const Block& form) {
                return (value_of(form, step.motion) * (after - before).sign()).high >= 0;
            };
            BOOST_TEST((after == before || std::ranges::any_of(difference.row, allows_it)));
            BOOST_TEST(overlap->is_zero(difference.slab) == (difference.row.empty() && before.is_zero()));
            if (overlap->has_no_zero(slab, 0, scratch)) {
                BOOST_TEST(before.sign() * after.sign() > 0);
                ++seen[3];
            }
            ++seen[difference.row.empty() ? 0 : difference.is_regular ? 2 : 1];
        }
    }
    BOOST_TEST(std::ranges::min(seen) > 20);
}

// Between the two far squares, the caps differ by far less than doubles can tell.
BOOST_AUTO_TEST_CASE(a_tiny_constant_difference_has_no_zero) {
    const Rational hair = number("1e-30");
    const CutProblem pair(measures_of({{cube({0, 0}), cube({-9, 0}), cube({9, 0})},
                                       {cube({0, 0}), box({-10, 4}, {-8, 6 + hair}), box({8, 4}, {10, 6 - hair})}}),
                          {});
    const Frame frame(pair.measures, pair.alpha);
    const Overlap overlap = Overlap::between(Support(pair.measures[0], pair.alpha[0], frame, {}),
                                             Support(pair.measures[1], pair.alpha[1], frame, {}), frame, {})
                                .value();
    const Slab<double> upright = slab_at({1, 0}, frame.enclose({0, 0})[0].middle());
    Overlap::Scratch scratch;
    BOOST_TEST((overlap.has_no_zero(upright, 0, scratch) && !overlap.is_zero(upright)));
    BOOST_TEST(
        !overlap.distance(upright.u, upright.t, 0, overlap.difference(upright, 0, scratch).value(), scratch).has_value());
}

BOOST_AUTO_TEST_CASE(the_survey_agrees_with_the_algebra_in_the_plane) {
    Random random;
    int counted_with_overlap = 0;
    for (int round = 0; round < 48 * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            std::vector<Union> unions = sharing_pair(random, 2, 6);
            if (round % 4 == 1)
                unions.push_back({unions[0][0], mapped(unions[0][1], identity(2), random.vector(2, 3))});
            if (round % 4 == 2)
                unions.push_back(grid_union(random, 2));
            const std::vector<Measure> measures = measures_of(unions);
            const Vector alpha{Rational(1, 2 + round % 3)};
            const auto [found, has_overlap] = survey_alone(measures, alpha);
            if (!found)
                continue;
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha});
            BOOST_TEST(found->dimension == known.dimension());
            BOOST_TEST(found->samples.size() >= known.components().value());
            BOOST_TEST((!found->components || found->components == known.components()));
            for (const Cut& cut : sorted_cuts(found->samples, true))
                BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
            if (has_overlap && round % 4 < 2)
                BOOST_TEST(found->describe({}).parts().size() == known.description().parts().size());
            counted_with_overlap += has_overlap && found->components ? 1 : 0;
        }
    }
    BOOST_TEST_MESSAGE("counted with an overlap: " << counted_with_overlap);
    BOOST_TEST(counted_with_overlap > 20 * repeats());
}

// The counts are the algebra's, which takes about ten seconds for each.
BOOST_AUTO_TEST_CASE(curves_in_space_end_where_the_measures_cease_to_agree) {
    const auto check = [](const std::vector<Union>& unions, const Rational& share, std::size_t components) {
        Random random;
        const std::vector<Measure> measures = measures_of(unions, random.invertible_matrix(3, 3), random.vector(3, 99));
        const Answer found = survey_alone(measures, {share}).answer.value();
        BOOST_TEST((found.dimension == 1 && found.components == components));
        for (const Cut& cut : sorted_cuts(found.samples, true))
            BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, {share}));
    };
    const std::vector<Point> first{{1, -1, -1}, {0, 1, 0}, {0, -1, 1}, {1, 0, 0}, {-1, 0, -1}};
    check({{first, {{-2, -2, 8}, {0, 0, 6}, {-2, -1, 8}, {0, -1, 7}}},
           {first, {{4, 8, -8}, {6, 6, -6}, {5, 8, -8}, {5, 7, -6}}},
           {{{-3, -2, -3}, {-3, 0, -3}, {-1, -2, -3}, {-1, 0, -3}, {-2, -1, -1}}}},
          Rational(1, 8), 2);
    const std::vector<Point> second{{1, -2, 0}, {3, -3, -3}, {1, 2, 1}, {1, 1, 3}, {-2, -3, 1}};
    const std::vector<Point> own{{-6, 8, 0}, {-4, 4, -2}, {-8, 8, -1}, {-5, 4, 2}};
    check({{second, own},
           {second, mapped(own, identity(3), {0, -6, 6})},
           {{{1, -4, -1}, {3, -4, -1}, {1, -2, -1}, {1, -4, 1}}}},
          Rational(1, 2), 1);
}

// The cubes leave a sphere of hyperplanes. On an arc of those that halve the first measure, its own piece is missed as
// the second's is, and on the same side.
BOOST_AUTO_TEST_CASE(a_family_in_dimension_four) {
    const std::vector<Point> common{{0, 0, 0, 0}, {6, 0, 0, 0}, {0, 4, 0, 0}, {0, 0, 4, 0}, {2, 2, 2, 4}};
    const std::vector<Point> own{{0, 0, 0, 0}, {2, 1, 0, 0}, {0, 3, 0, 1}, {1, 0, 2, 0}, {0, 0, 1, 2}};
    const std::vector<Measure> measures = measures_of({{common, mapped(own, identity(4), {12, 0, 0, 0})},
                                                       {common, mapped(own, identity(4), {12, 9, 0, 0})},
                                                       {cube({0, 0, 12, 0})},
                                                       {cube({0, 0, 0, 12})}});
    const CutSet found = ham_sandwich_cuts(measures);
    BOOST_TEST((found.dimension() == 1 && found.components().has_value()));
    for (const Cut& cut : found.cuts())
        BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, {}));
}

BOOST_AUTO_TEST_SUITE_END()
