#include "cuts/surveyed_cuts.hpp"
#include "measure/column.hpp"
#include "measure/measure_data.hpp"
#include "measure/overlay.hpp"
#include "search/frame_slabs.hpp"
#include "slab_step.hpp"

#include <boost/test/unit_test.hpp>

#include <climits>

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
                      [](const auto& /*part*/, const PartLimits&) { return std::nullopt; });
    std::optional<Answer> answer = cuts.advance({20'000, DBL_MANT_DIG, 100'000'000});
    return {std::move(answer), cuts.finds_an_overlap_in({})};
}

struct Sightings {
    int constant = 0, by_edges = 0, regular = 0, without_a_zero = 0, invalid = 0;
};

/// D is a positive multiple of the difference of the excesses, each over its unit. Over a step in a slab, its change
/// is a value of the gradient, so it has a sign that the row allows.
void probe_slabs(const Overlap& overlap, const CutProblem& pair, const Frame& frame, const Vector& units,
                 Random& random, Sightings& seen) {
    const auto exactly = [&](const Short<double>& u, double t) {
        Vector normal = frame.hyperplane_in_input(u, t);
        const Rational offset = normal.back();
        normal.pop_back();
        const auto excess = [&](std::size_t m) {
            return (pair.measures[m].cap(normal, offset) - pair.alpha[m] * pair.measures[m].mass()) / units[m];
        };
        return excess(0) - excess(1);
    };
    Overlap::Scratch scratch;
    for (int probe = 0; probe < 110; ++probe) {
        SlabStep step(random, pair.dimension, std::ldexp(1, -4 - probe % 8));
        if (probe >= 100) { // far off
            step.slab.t += 8;
            step.t += 8;
        }
        const std::optional<Difference> difference = overlap.difference(step.slab, 0, scratch);
        if (!difference) {
            ++seen.invalid;
            continue;
        }
        const Rational before = exactly(step.slab.u, step.slab.t);
        const Rational after = exactly(step.u, step.t);
        const auto allows_it = [&](const Block& form) {
            return (value_of(form, step.motion) * (after - before).sign()).high >= 0;
        };
        BOOST_TEST((after == before || std::ranges::any_of(difference->row, allows_it)));
        BOOST_TEST(overlap.is_zero(difference->slab) == (difference->row.empty() && before.is_zero()));
        if (overlap.has_no_zero(step.slab, 0, scratch)) {
            BOOST_TEST(before.sign() * after.sign() > 0);
            ++seen.without_a_zero;
        }
        ++(difference->row.empty() ? seen.constant : difference->is_regular ? seen.regular : seen.by_edges);
    }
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

BOOST_AUTO_TEST_CASE(rows_and_exclusions_agree_with_exact_caps) {
    Random random;
    Sightings seen;
    for (int round = 0; round < 9 * repeats(); ++round) {
        const CutProblem pair(measures_of(sharing_pair(random, 2 + round % 3, 6)), {Rational(1, 3)});
        const Frame frame(pair.measures, pair.alpha);
        if (const std::optional<Overlap> overlap =
                Overlap::between(Support(pair.measures[0], pair.alpha[0], frame, {}),
                                 Support(pair.measures[1], pair.alpha[1], frame, {}), frame, {}))
            probe_slabs(*overlap, pair, frame, {1, 1}, random, seen);
    }
    BOOST_TEST(std::min({seen.constant, seen.by_edges, seen.regular, seen.without_a_zero}) > 20);
}

// Where it is valid, D is a difference of the excesses over the columns' cross sections.
BOOST_AUTO_TEST_CASE(so_do_those_of_columns) {
    Random random;
    Sightings seen;
    for (int round = 0; round < 9 * repeats(); ++round) {
        const std::size_t d = 2 + round % 3;
        const Rational share(1, 2 + round % 2);
        const Vector lengths{6, 6 * random.integer(1, 2)};
        const CutProblem pair(measures_of({column(random, d, lengths[0], share), column(random, d, lengths[1], share)}),
                              {share});
        const Frame frame(pair.measures, pair.alpha);
        const Support first(pair.measures[0], share, frame, {});
        const Support second(pair.measures[1], share, frame, {});
        const Vector axis = column_axis(first.measure().data().support(), unit_vector(d + 1, 0)).value();
        probe_slabs(Overlap::along(axis, {&first, &second}, {}, frame, {}).value(), pair, frame,
                    {pair.measures[0].mass() / lengths[0], pair.measures[1].mass() / lengths[1]}, random, seen);
        BOOST_TEST(!Overlap::along(axis, {&first}, unit_vector(d, 0), frame, {}).has_value());
    }
    BOOST_TEST(std::min({seen.constant, seen.by_edges, seen.regular, seen.without_a_zero, seen.invalid}) > 20);
}

BOOST_AUTO_TEST_CASE(a_column_has_parallel_sides_and_no_overhang) {
    const auto axis = [](const Union& pieces, const Vector& hyperplane) {
        return column_axis(union_of_hulls(pieces).data().support(), hyperplane);
    };
    const std::vector<Point> leaning{{0, 0}, {2, 1}, {2, 4}, {4, 5}};
    BOOST_TEST((axis({leaning}, {0, -1, -2}) == Vector{-1, -2}));
    BOOST_TEST(!axis({leaning}, {0, 2, 1}).has_value());
    BOOST_TEST(axis({box({0, 0}, {1, 9}), box({3, 1}, {5, 7})}, {0, 1, 4}).has_value());
    BOOST_TEST(!axis({box({0, 0}, {1, 9}), box({0, 8}, {5, 9})}, {0, 1, 4}).has_value());
}

// The facets of each end come from two boxes, so they touch without a common point.
BOOST_AUTO_TEST_CASE(tips_hold_the_shares_of_a_difference) {
    Random random;
    for (std::size_t d = 2; d <= 4; ++d) {
        Point corner(d, 1);
        corner[0] = 3;
        const std::vector<Measure> boxes = measures_of({{box(scaled(corner, -1), corner)}, {cube(Vector(d))}});
        const Frame frame(boxes, {Rational(1, 2), Rational(1, 2)});
        Tips tips;
        tips.add(difference_of(boxes[0].data().support(), boxes[1].data().support(), {}), 1, frame);
        Tips::Scratch scratch;
        for (int probe = 0; probe < 20; ++probe) {
            const SlabStep step(random, d, 0x1p-20);
            Vector u = frame.hyperplane_in_input(step.u, step.t);
            const Rational t = u.back();
            u.pop_back();
            const Rational share = (boxes[0].cap(u, t) - boxes[1].cap(u, t)) / (boxes[0].mass() - boxes[1].mass());
            const Interval<double> range =
                tips.values(tips.crossings(step.slab, scratch, LONG_MAX).value(), -share, scratch).value();
            BOOST_TEST((!range.excludes_zero() && range.width() < 0x1p-10));
        }
    }
}

// The tip has the height 2^-30, and so about the share 2^-120.
BOOST_AUTO_TEST_CASE(a_tiny_tip_is_known_to_many_digits) {
    const std::vector<Measure> measures = measures_of({{cube({0, 0, 0, 0})}});
    const Frame frame(measures, {Rational(1, 2)});
    Tips tips;
    tips.add(measures[0].data().support(), 1, frame);
    for (const int side : {1, -1}) {
        const Short<double> u{1, 0.5, 0.25, 0.75};
        const Block corner = frame.enclose(Vector(4, side));
        const Slab<double> slab = slab_at(u, value_of({u.begin(), u.end()}, corner).middle() - side * 0x1p-30);
        const Vector hyperplane = frame.hyperplane_in_input(u, slab.t);
        const Rational whole = side > 0 ? 1 : 0;
        const Rational tip =
            measures[0].cap({hyperplane.begin(), hyperplane.end() - 1}, hyperplane.back()) / 16 - whole;
        Tips::Scratch scratch;
        const Interval<double> range = tips.values(tips.crossings(slab, scratch).value(), -whole, scratch).value();
        BOOST_TEST((to_rational(range.low) < tip && tip < to_rational(range.high)));
        BOOST_TEST((range.width() < range.magnitude() / 1000 && range.magnitude() < 0x1p-110));
    }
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
    BOOST_TEST(!overlap.distance(upright.u, upright.t, 0, overlap.difference(upright, 0, scratch).value(), scratch)
                    .has_value());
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
