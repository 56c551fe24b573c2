#include "cuts/undecided.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

struct KnownSet {
    std::string name;
    std::vector<Union> measures;
    Vector alpha;
    int dimension;
    std::size_t components, oriented_components;
    bool is_slow_to_describe = false;
};

std::vector<Point> moved(const std::vector<Point>& points, const Vector& shift) {
    return mapped(points, identity(shift.size()), shift);
}

AlgebraicPoint as_point(const ExactCut& exact) {
    return {exact.generator, std::vector<Univariate>(exact.parametrisation.begin(), exact.parametrisation.end())};
}

/// Its product with a triangle.
std::vector<Point> prism_over(const std::vector<Point>& polygon) {
    std::vector<Point> corners;
    for (const Point& p : polygon)
        corners.insert(corners.end(), {{p[0], p[1], 0, 0}, {p[0], p[1], 1, 0}, {p[0], p[1], 0, 1}});
    return corners;
}

// The cuts of k well separated measures in dimension 4 form a sphere of dimension 4 - k, which a gap thickens. Mirror
// images that lie apart have just the common cuts across the mirror. The prisms have the cuts of their planar bases.
// The counts for the concentric solids are the algebra's.
std::vector<KnownSet> known_sets() {
    const std::vector<Point> s{{0, 0, 0, 0}, {3, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}, {1, 1, 1, 2}};
    const std::vector<Point> t{{0, 0, 0, 0}, {2, 1, 0, 0}, {0, 3, 0, 1}, {1, 0, 2, 0}, {0, 0, 1, 2}};
    const std::vector<Point> u{{0, 0, 0, 1}, {2, 0, 1, 0}, {1, 2, 0, 0}, {0, 0, 3, 0}, {0, 1, 1, 2}};
    const Union a{moved(s, {4, 0, 0, 0})};
    const Union b{moved(t, {3, 8, 0, 1})};
    const Union doubled{mapped(a[0], {{2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}, {0, 0, 0, 2}}, Vector(4))};
    const std::vector<Point> prism = prism_over({{0, 0}, {4, 0}, {0, 4}});
    const auto over_the_plane = [&](const Rational& x, const Rational& y) {
        return std::vector<Union>{
            {prism}, {moved(prism, {0, 0, 3, 0})}, {moved(prism, {0, 0, 0, 3})}, {cube({x, y, 0, 0})}};
    };
    const auto copies = [&](const Matrix& shifts) {
        std::vector<Union> unions{{s}};
        for (const Vector& shift : shifts)
            unions.push_back({moved(s, shift)});
        return unions;
    };
    const Rational third(1, 3);
    const Rational half(1, 2);
    const auto centered_box = [](const Point& corner) { return Union{box(scaled(corner, -1), corner)}; };
    const auto upright_prism = [](long height) {
        std::vector<Point> corners;
        for (const Point& corner : Matrix{{-1, -2, 1}, {2, 2, 2}, {0, 1, -2}, {-1, 0, 0}})
            corners.insert(corners.end(), {extended(corner, -height), extended(corner, height)});
        return Union{corners};
    };
    return {
        {"mirror images and a solid", {a, mirror_image(a), b}, {}, 1, 1, 1},
        {"two pairs of mirror images", {a, mirror_image(a), b, mirror_image(b)}, {}, 1, 1, 1, true},
        {"a gap and two solids",
         {{moved(s, {0, 0, 0, 3}), moved(s, {0, 1, 0, -5})}, {moved(t, {9, 0, 0, -1})}, {moved(u, {0, 9, 0, -1})}},
         {},
         2,
         1,
         1,
         true},
        {"a scaled copy", {a, doubled, b}, {third}, 1, 1, 1},
        {"tangent", over_the_plane(4 * third, Rational(3, 2)), {}, 0, 2, 4},
        {"cusp", over_the_plane(1, 2), {}, 0, 1, 2},
        {"copies at the corners of a square", copies({{5, 0, 0, 0}, {0, 5, 0, 0}, {5, 5, 0, 0}}), {third}, 1, 1, 1},
        {"copies along three axes", copies({{5, 0, 0, 0}, {0, 5, 0, 0}, {0, 0, 5, 0}}), {}, 0, 1, 2},
        {"copies along all axes", copies(identity(4)), {}, -1, 0, 0},
        {"concentric boxes",
         {centered_box({2, 1, 1, 2}),
          centered_box({2, 1, 2, 2}),
          {cube({7 * half, 7 * half, 13 * half, 1}, half)},
          {cube({13 * half, -1, 11 * half, 1}, half)}},
         {third, third, half, half},
         1,
         2,
         2,
         true},
        {"concentric prisms",
         {upright_prism(1),
          upright_prism(3),
          {cube({5 * half, half, -half, -1}, half)},
          {cube({9 * half, -half, 3, half}, half)}},
         {},
         0,
         4,
         8},
    };
}

} // namespace

BOOST_AUTO_TEST_SUITE(four_dimensions)

BOOST_AUTO_TEST_CASE(known_sets_and_their_affine_images) {
    Random random;
    for (const KnownSet& known : known_sets()) {
        for (int variant = 0; variant < 2 * repeats(); ++variant) {
            BOOST_TEST_CONTEXT(known.name << ", variant " << variant) {
                const std::vector<Measure> measures =
                    measures_of(known.measures, random.invertible_matrix(4, 3), random.vector(4, 99));
                const CutOptions options{
                    .alpha = known.alpha, .oriented = variant % 2 == 0, .shortcuts = (variant + 1) % 4 < 2};
                const CutSet found = ham_sandwich_cuts(measures, options);
                BOOST_TEST(found.dimension() == known.dimension);
                BOOST_TEST(found.components().value_or(99) ==
                           (options.oriented ? known.oriented_components : known.components));
                BOOST_TEST(found.cuts().size() == found.components().value_or(99));
                for (const Cut& cut : found.cuts())
                    BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, known.alpha));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(descriptions_hold_at_exact_samples_and_not_beside_them) {
    for (const KnownSet& known : known_sets()) {
        if (known.is_slow_to_describe)
            continue;
        BOOST_TEST_CONTEXT(known.name) {
            const CutSet found = ham_sandwich_cuts(measures_of(known.measures), {.alpha = known.alpha});
            const Formula formula = found.description();
            BOOST_TEST(!formula(Vector(5)));
            for (const Cut& cut : found.cuts()) {
                const ExactCut exact = cut.exact();
                BOOST_TEST(found.contains(exact.generator, exact.parametrisation));
                const AlgebraicPoint point = as_point(exact);
                BOOST_TEST(formula.holds([&](const Polynomial& p) { return point.sign_of(p); }));
                Vector beside = approximate(cut);
                beside.back() += Rational(1, 1000);
                BOOST_TEST(!formula(beside));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(shifted_copies_on_a_small_grid_need_no_shortcut) {
    Random random;
    for (int round = 0; round < 12 * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            std::vector<Union> unions(3 + round % 3);
            for (Union& pieces : unions)
                pieces = {random.solid(4, 5, 1)};
            unions[1] = {moved(unions[0][0], random.nonzero_vector(4, 1))};
            const std::vector<Measure> measures = measures_of(unions);
            const Vector alpha{Rational(1, 2 + round % 2)};
            const CutSet quick = ham_sandwich_cuts(measures, {.alpha = alpha});
            const CutSet general = ham_sandwich_cuts(measures, {.alpha = alpha, .shortcuts = false});
            BOOST_TEST((quick.dimension() == general.dimension() && quick.components() == general.components()));
            for (const Cut& cut : quick.cuts())
                BOOST_TEST(nearly_cuts(approximate(cut, 400), measures, alpha));
        }
    }
}

BOOST_AUTO_TEST_CASE(shifted_cubes_have_rational_cuts) {
    const CutSet found =
        ham_sandwich_cuts(measures_of({{cube({0, 0, 0, 0})}, {cube({3, 3, 0, 0})}}), {.alpha = {Rational(1, 8)}});
    BOOST_TEST((found.dimension() == 2 && found.components() == 1U));
    const Formula formula = found.description();
    for (const Vector& cut : Matrix{{1, -1, 0, 0, -1}, {0, 0, 4, 0, -3}, {0, 0, -2, 2, -2}})
        BOOST_TEST((found.contains(cut) && formula(cut)));
    for (const Vector& other : Matrix{{1, 1, 0, 0, -1}, {4, 0, 0, 0, -3}, {0, 0, 4, 0, 3}})
        BOOST_TEST((!found.contains(other) && !formula(other)));
}

// The pyramids have equal shadows on the last axis, so one cut is across it. It lies in the others' gaps.
BOOST_AUTO_TEST_CASE(a_regular_cut_on_a_tie_counts_once) {
    const auto pyramid = [](const Matrix& base, long floor, long top) {
        std::vector<Point> corners{extended(base[0], top)};
        for (const Point& corner : base)
            corners.push_back(extended(corner, floor));
        return corners;
    };
    Random random;
    for (int round = 0; round < 8 * repeats(); ++round) {
        std::vector<Union> unions;
        for (const Point& center : Matrix{{99, 99, 99}, {99, -99, -99}, {-99, 99, -99}, {-99, -99, 99}})
            unions.push_back({pyramid(random.solid(3, 4, 2, center), 0, 4)});
        while (unions.size() < 6) {
            const Matrix base = random.solid(3, 4, 2, random.vector(3, 99));
            unions.push_back({pyramid(base, 60, 62), pyramid(base, -3, -5)});
        }
        const CutSet found = ham_sandwich_cuts(measures_of(unions));
        BOOST_TEST((found.dimension() == 0 && found.components() == 1U), "round " << round);
    }
}

BOOST_AUTO_TEST_CASE(copies_with_a_gap_also_have_cuts_across_the_shift) {
    const Union pair{cube({0, 0, 0, 4}), box({-1, -1, -1, -5}, {1, 0, 1, -1})};
    const Union copy{moved(pair[0], {0, 0, 0, 1}), moved(pair[1], {0, 0, 0, 1})};
    const std::vector<Measure> measures = measures_of({pair, copy, {cube({9, 0, 0, 1})}, {cube({0, 9, 0, 1})}});
    BOOST_TEST(ham_sandwich_cuts(measures).dimension() == 2);
}

BOOST_AUTO_TEST_CASE(what_is_undecided_for_images_is_told_of_their_sources) {
    const auto images = std::make_shared<const CutProblem>(sandwich(), Vector());
    const Matrix normals{{1, 0, 0, 1}, {0, 1, 0, 2}, {0, 0, 1, 3}};
    const Vector shift{1, 2, 3, -1};
    Search search(std::make_shared<const Frame>(images->measures, images->alpha), false, 1, {});
    const UndecidedCuts at_first = undecided_cuts(images, search, false, Obstacle::time, "", normals);
    BOOST_TEST(!at_first.remaining().empty());
    for (const DirectionBox& box : at_first.remaining())
        BOOST_TEST((is_zero(product(box.edges, shift)) && dot(box.center, shift) == 0 && !is_zero(box.center)));

    search.advance({10'000, DBL_MANT_DIG, 1'000'000'000});
    const UndecidedCuts later = undecided_cuts(images, search, false, Obstacle::time, "", normals);
    BOOST_TEST(!later.proved().empty());
    for (const Cut& cut : later.proved()) {
        Vector hyperplane = approximate(cut, 400);
        BOOST_TEST(abs(dot(hyperplane, extended(shift, 0))) < number("1e-100"));
        hyperplane.erase(hyperplane.begin() + 3);
        BOOST_TEST(nearly_cuts(hyperplane, images->measures, {}));
    }
}

BOOST_AUTO_TEST_CASE(the_survey_does_not_depend_on_threads) {
    const std::vector<Measure> measures = measures_of(known_sets()[1].measures);
    BOOST_TEST(approximate(ham_sandwich_cuts(measures, {.threads = 1}).cuts().at(0)) ==
               approximate(ham_sandwich_cuts(measures, {.threads = 3}).cuts().at(0)));
}

BOOST_AUTO_TEST_SUITE_END()
