#include "cuts/met_chambers.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>

using namespace capvol;
using namespace capvol::testing;

namespace {

struct Case {
    std::string name;
    std::vector<Union> measures;
    Vector alpha;
    int dimension;
    /// Unoriented where that is possible, then oriented.
    std::size_t components;
    std::size_t oriented_components;
};

std::vector<Case> known_cases() {
    const std::vector<Point> triangle{{-1, -1}, {-1, 2}, {2, -1}};
    const std::vector<Point> corner{{0, 0}, {4, 0}, {0, 4}};
    const std::vector<Point> tetrahedron{{12, 12, 12}, {12, -12, -12}, {-12, 12, -12}, {-12, -12, 12}};
    const Rational half(1, 2);
    const Rational third(1, 3);
    const Rational hair = number("1e-30");
    const auto with_gap = [&](Point center) {
        center.back() = 1;
        const std::vector<Point> upper = cube(center, half);
        center.back() = -1;
        return Union{upper, cube(center, half)};
    };
    const auto near_envelope = [&](const Rational& shift) {
        return std::vector<Union>{{corner}, {cube({4 * third, 3 * half + shift})}};
    };
    std::vector<Union> with_olive{{{{0, 0, -3}, {8, 0, -3}, {0, 5, -3}, {0, 0, -1}, {8, 0, -1}, {0, 5, -1}},
                                   {{0, 0, 1}, {8, 0, 1}, {0, 5, 1}, {0, 0, 3}, {8, 0, 3}, {0, 5, 3}}},
                                  {sandwich()[1].boundary().vertices},
                                  {box({0, 0, -1}, {7, 4, 0})},
                                  {cube({7 * half, 2, -half}, half / 2)}};
    return {
        {"one triangle", {{triangle}}, {third}, 1, 1, 1},
        {"one tetrahedron", {{tetrahedron}}, {third}, 2, 1, 1},
        {"interval with a gap", {{{{0}, {1}}, {{2}, {4}}}}, {third}, 1, 2, 2},
        {"two equal intervals", {{{{0}, {4}}}, {{{1}, {3}}}}, {}, 0, 1, 2},
        {"concentric squares", {{cube({0, 0})}, {cube({0, 0}, 2)}}, {}, 1, 1, 1},
        {"the same set in other pieces", {{corner}, {{{0, 0}, {4, 0}, {1, 3}}, {{0, 0}, {1, 3}, {0, 4}}}}, {}, 1, 1, 1},
        {"planar gap", {with_gap({1, 0}), with_gap({2, 0})}, {}, 2, 1, 2},
        {"one measure with a gap", {with_gap({1, 0})}, {}, 2, 1, 1},
        {"arc and isolated cut", {{corner}, {box({0, 0}, {4, 2})}}, {half / 4}, 1, 2, 2},
        {"cusp", {{corner}, {cube({1, 2})}}, {}, 0, 1, 2},
        {"tangent", near_envelope(0), {}, 0, 2, 4},
        {"just inside the envelope", near_envelope(-hair), {}, 0, 3, 6},
        {"just outside the envelope", near_envelope(hair), {}, 0, 1, 2},
        {"three squares in line", {{cube({0, 0})}, {cube({3, 1})}, {cube({6, 2})}}, {}, 0, 1, 2},
        {"three squares just off line", {{cube({0, 0})}, {cube({3, 1})}, {cube({6, 2 + hair})}}, {}, -1, 0, 0},
        {"three measures, irrational cut", {{triangle}, {cube({5, 2})}, {cube({5, 2}, 3)}}, {}, 0, 1, 2},
        {"collinear cubes", {{cube({0, 0, 0})}, {cube({3, 1, 2})}, {cube({6, 2, 4})}}, {}, 1, 1, 1},
        {"collinear cubes at a third", {{cube({0, 0, 0})}, {cube({0, 0, 1})}, {cube({0, 0, 2})}}, {third}, 1, 1, 1},
        {"concentric cubes", {{cube({1, 2, 3})}, {cube({1, 2, 3}, 2)}, {cube({1, 2, 3}, 3)}}, {}, 2, 1, 1},
        {"spatial gap", {with_gap({1, 0, 0}), with_gap({2, 0, 0}), with_gap({3, 0, 0})}, {}, 3, 1, 1},
        {"two separated solids", {{tetrahedron}, {cube({60, 5, 9}, 4)}}, {third, half / 2}, 1, 1, 1},
        {"three crossing circles", {{tetrahedron}, {cube({0, 0, 0})}}, {}, 1, 1, 1},
        {"oval and line", {{tetrahedron}, {cube({number("-0.1"), number("-0.2"), number("-0.3")})}}, {}, 1, 2, 3},
        {"singular cut in space", {{tetrahedron}, {cube({0, 0, 0})}, {cube({0, 3, 4})}}, {}, 0, 2, 4},
        {"sandwich with an olive", with_olive, {}, 0, 3, 6},
        {"along facets",
         {{box({-12, -14, -1}, {-9, -11, 0}), box({-12, -14, 0}, {-11, -13, 9})},
          {box({-19, -15, -1}, {-17, -12, 0}), box({-18, -13, 0}, {-17, -12, 6})},
          {box({16, 15, -1}, {19, 19, 0}), box({16, 18, 0}, {17, 19, 12})}},
         {},
         0,
         1,
         2},
    };
}

/// Each sample is a cut by exact caps, and they are as many as the components.
void check_samples(const CutSet& found, const std::vector<Measure>& measures, const Vector& alpha) {
    BOOST_TEST(found.cuts().size() == found.components().value_or(found.cuts().size()));
    BOOST_TEST(found.cuts().empty() == found.is_empty());
    for (const Cut& cut : found.cuts()) {
        BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
        if (measures[0].dimension() <= 2) {
            const ExactCut exact = cut.exact();
            BOOST_TEST(found.contains(exact.generator, exact.parametrisation));
        }
    }
}

/// No problem is undecided, and an affine image of it, without shortcuts in the plane, has the same answer.
void check_grid_problems(std::size_t d, int count) {
    Random random;
    for (int round = 0; round < count; ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            std::vector<Union> unions(d - 1 + (round % 5 + 2) / 3);
            for (Union& pieces : unions)
                pieces = grid_union(random, d);
            const Vector alpha{Rational(1, round % 2 == 0 ? 2 : random.integer(2, 4))};
            const std::vector<Measure> measures = measures_of(unions);
            const CutSet found = ham_sandwich_cuts(measures, {.alpha = alpha});
            check_samples(found, measures, alpha);
            BOOST_TEST((found.components() || (d > 2 && found.dimension() > 1)));
            std::reverse(unions.begin(), unions.end());
            const CutSet image =
                ham_sandwich_cuts(measures_of(unions, random.invertible_matrix(d, 3), random.vector(d, 9)),
                                  {.alpha = alpha, .shortcuts = d > 2});
            BOOST_TEST(image.dimension() == found.dimension());
            const bool may_lack_a_count = d > 2 && found.dimension() > 1;
            BOOST_TEST((image.components() == found.components() ||
                        (may_lack_a_count && !(image.components() && found.components()))));
        }
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(degenerate)

BOOST_AUTO_TEST_CASE(known_sets_and_their_affine_images) {
    Random random;
    for (const Case& known : known_cases()) {
        const std::size_t d = known.measures[0][0][0].size();
        for (int variant = 0; variant < 3 * repeats(); ++variant) {
            BOOST_TEST_CONTEXT(known.name << ", variant " << variant) {
                const std::vector<Measure> measures =
                    variant == 0 ? measures_of(known.measures)
                                 : measures_of(known.measures, random.invertible_matrix(d, 5), random.vector(d, 99));
                const CutOptions options{
                    .alpha = known.alpha, .oriented = variant % 3 == 1, .shortcuts = variant % 3 != 2};
                const CutSet found = ham_sandwich_cuts(measures, options);
                BOOST_TEST(found.dimension() == known.dimension);
                BOOST_TEST(found.components().value_or(0) ==
                           (options.oriented ? known.oriented_components : known.components));
                check_samples(found, measures, known.alpha);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(planar_problems_on_a_small_grid) { check_grid_problems(2, 500 * repeats()); }

BOOST_AUTO_TEST_CASE(spatial_problems_on_a_small_grid) { check_grid_problems(3, 50 * repeats()); }

BOOST_AUTO_TEST_CASE(smooth_families_in_dimension_four) {
    Random random;
    std::vector<Measure> measures;
    for (std::size_t k = 1; k < 4; ++k) {
        measures.push_back(Measure::convex_hull(random.solid(4, 6, 9, scaled(unit_vector(4, k), 100))));
        const CutSet found = ham_sandwich_cuts(measures, {.alpha = {Rational(1, 3)}});
        BOOST_TEST((found.dimension() == 4 - static_cast<int>(k) && found.components() == 1U));
        check_samples(found, measures, {Rational(1, 3)});
    }
}

BOOST_AUTO_TEST_CASE(symmetric_measures_in_dimension_five) {
    const std::vector<Measure> measures =
        measures_of({{cube({0, 0, 0, 0, 0})}, {cube({3, 1, 0, 0, 2})}, {cube({6, 2, 0, 0, 4})}});
    const CutSet found = ham_sandwich_cuts(measures);
    BOOST_TEST((found.dimension() == 3 && found.components() == 1U));
    check_samples(found, measures, {});
}

// Hyperplanes with small coordinates lie on many walls, and many are cuts.
BOOST_AUTO_TEST_CASE(descriptions_hold_just_at_the_cuts) {
    Random random;
    std::size_t cuts_seen = 0;
    for (const Case& known : known_cases()) {
        const std::vector<Measure> measures = measures_of(known.measures);
        const std::size_t d = measures[0].dimension();
        const CutSet found = ham_sandwich_cuts(measures, {.alpha = known.alpha, .shortcuts = d > 2});
        const Formula formula = found.description();
        BOOST_TEST(!formula(Vector(d + 1)));
        for (int probe = 0; probe < 1500; ++probe) {
            const Vector hyperplane = extended(random.nonzero_vector(d, 2), Rational(random.integer(-8, 8), 2));
            const bool is_cut = found.contains(hyperplane);
            BOOST_TEST(formula(hyperplane) == is_cut, known.name << " at " << to_string(hyperplane));
            cuts_seen += is_cut ? 1 : 0;
        }
    }
    BOOST_TEST(cuts_seen > 500U);
}

// The halving lines of a square have two corners in their cap, or one if they are diagonals.
BOOST_AUTO_TEST_CASE(a_description_leaves_out_the_chambers_that_the_set_only_touches) {
    const CutSet lines = ham_sandwich_cuts(measures_of({{cube({0, 0})}}), {.shortcuts = false});
    BOOST_TEST(lines.description().parts().size() == 8U);
}

BOOST_AUTO_TEST_CASE(a_description_has_just_the_chambers_in_which_the_algebra_finds_cuts) {
    Random random;
    for (int round = 0; round < 30 * repeats(); ++round) {
        std::vector<Union> unions{grid_union(random, 2)};
        if (round % 4 == 1)
            unions.push_back(grid_union(random, 2));
        if (round % 30 == 3) // a smooth curve, which patches cover
            unions = {{box({0, 0, 0}, {2, 2, 2})}, {box({4, 0, 0}, {5, 2, 1})}};
        const CutProblem problem(measures_of(unions), {Rational(1, 2 + round % 2)});
        const auto arrangement = problem.arrangement();
        std::size_t met = 0;
        for (ChamberWalk walk(*arrangement, nullptr); const std::optional<Cone> cone = walk.next({});)
            met += ChamberTest(problem, *arrangement, {}).may_have_cut(arrangement->signs_at(cone->interior_point()));
        const Formula formula =
            ham_sandwich_cuts(problem.measures, {.alpha = problem.alpha, .shortcuts = false}).description();
        BOOST_TEST((formula.kind() == Formula::Kind::any_of ? formula.parts().size() : 1) == met, "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(a_coincidence_among_large_measures) {
    Random random;
    std::vector<Measure> measures;
    for (const Point& center : Matrix{{0, 0, 0}, {5000, 0, 0}, {0, 5000, 0}, {5000, 5000, 0}}) {
        std::vector<Point> points = random.solid(3, 150, 1000, center);
        for (const Point& image : mapped(points, {{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}, Point(3)))
            points.push_back(image);
        measures.push_back(Measure::convex_hull(points));
    }
    const CutSet found = ham_sandwich_cuts(measures);
    BOOST_TEST((found.components() == 1U && approximate(found.cuts().at(0)) == Vector{0, 0, 1, 0}));
}

BOOST_AUTO_TEST_CASE(undecided_says_which_directions_remain) {
    try {
        ham_sandwich_cuts(sandwich(), {.deadline = Deadline::after(1e-9)});
        BOOST_FAIL("the deadline was ignored");
    } catch (const UndecidedCuts& undecided) {
        BOOST_TEST(undecided.proved().empty());
        Vector normal = approximate(ham_sandwich_cuts(sandwich()).cuts()[0]);
        normal.pop_back();
        const auto holds_it = [&](const DirectionBox& box) {
            Matrix basis = box.edges;
            basis.push_back(box.center);
            const Vector weights = product(inverse(transposed(basis)).value(), normal);
            return abs(weights[0]) <= abs(weights[2]) && abs(weights[1]) <= abs(weights[2]);
        };
        BOOST_TEST(std::any_of(undecided.remaining().begin(), undecided.remaining().end(), holds_it));
    }
}

BOOST_AUTO_TEST_SUITE_END()
