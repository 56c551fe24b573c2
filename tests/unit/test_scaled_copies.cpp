#include "cuts/scaled_copies.hpp"
#include "measure/comparison.hpp"
#include "measure/projection.hpp"
#include "methods.hpp"

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The origin is inside, but not its centroid.
std::vector<Point> core(const Rational& size) {
    return mapped({{-1, -1, -1}, {4, 0, 0}, {0, 3, 0}, {0, 0, 2}}, times(identity(3), size), Vector(3));
}

Measure layer(const Rational& inner, const Rational& outer) {
    Mesh mesh;
    for (const Rational& size : {inner, outer}) {
        const std::size_t first = mesh.vertices.size();
        std::ranges::copy(core(size), std::back_inserter(mesh.vertices));
        for (std::size_t face = 0; face < 4; ++face)
            mesh.faces.push_back({first + face, first + (face + 1) % 4, first + (face + 2) % 4});
    }
    return Measure({Piece{mesh}});
}

/// Unit squares side by side, with these densities, under x -> size x + (shift, 0).
Measure strip(const std::vector<const char*>& densities, long size = 1, long shift = 0) {
    std::vector<Piece> pieces;
    for (const char* density : densities) {
        const long left = std::ssize(pieces);
        pieces.push_back(
            {.shape = ConvexHull{mapped(box({left, 0}, {left + 1, 1}), times(identity(2), size), {shift, 0})},
             .density = parse_density(density)});
    }
    return Measure(pieces);
}

void check_as_without_shortcuts(const std::vector<Measure>& measures, const Vector& alpha) {
    const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .shortcuts = false});
    check_answer(measures, alpha, known.dimension(), known.components().value());
}

} // namespace

BOOST_AUTO_TEST_SUITE(scaled_copies)

BOOST_AUTO_TEST_CASE(a_gap_needs_shells_with_just_the_share) {
    const Measure three = union_of_hulls({cube({0, 0, 0}), cube({5, 0, 0}), cube({0, 7, 0}, 2)});
    for (const long tenths : {1, 2, 8, 9})
        BOOST_TEST(!has_surely_no_gap(three.data(), Rational(tenths, 10), {}));
    BOOST_TEST(has_surely_no_gap(three.data(), Rational(1, 2), {}));
    BOOST_TEST(has_surely_no_gap(layer(1, 2).data(), Rational(1, 2), {}));
    const Measure weighted({Piece{.shape = ConvexHull{cube({0, 0, 0})}, .density = parse_density("8")},
                            Piece{.shape = ConvexHull{cube({0, 7, 0}, 2)}}});
    BOOST_TEST(!has_surely_no_gap(weighted.data(), Rational(1, 2), {}));
    BOOST_TEST(has_surely_no_gap(weighted.data(), Rational(1, 9), {}));
}

BOOST_AUTO_TEST_CASE(a_cavity_is_filled_only_by_its_core) {
    const auto filled = [](const Measure& inner) {
        const std::vector<Measure> measures{layer(1, 2), inner};
        return with_filled_cavities(
            std::make_shared<const CutProblem>(measures, Vector{Rational(1, 7), Rational(1, 2)}), {});
    };
    const Measure inner = Measure::convex_hull(core(1));
    BOOST_TEST(filled(inner)->measures[0].mass() == 8 * inner.mass());
    BOOST_TEST(filled(inner)->alpha[0] == Rational(3, 16));
    for (const Rational& shift : {Rational(1, 10), Rational(50)})
        BOOST_TEST(filled(Measure::convex_hull(mapped(core(1), identity(3), {shift, 0, 0})))->alpha[0] ==
                   Rational(1, 7));
}

BOOST_AUTO_TEST_CASE(layers_have_the_cuts_through_their_center) {
    const Measure inner = Measure::convex_hull(core(1));
    check_as_without_shortcuts({layer(1, 2), inner}, {Rational(2, 5), Rational(1, 3)});
    const CutSet known = ham_sandwich_cuts({inner, Measure::convex_hull(cube({0, 0, 0}))});
    for (const std::vector<Measure>& measures :
         {std::vector{layer(2, 3), inner, layer(1, 2)}, std::vector{inner, layer(1, 2), layer(2, 3), layer(3, 5)}})
        check_answer(measures, Vector(measures.size(), Rational(1, 2)), 1, known.components().value());
}

BOOST_AUTO_TEST_CASE(copies_of_two_pieces_are_replaced_unless_they_have_a_gap) {
    const auto copies = [](const Rational& size_of_the_second, long count) {
        std::vector<Measure> measures;
        for (long size = 1; size <= count; ++size)
            measures.push_back(union_of_hulls(
                {core(size), mapped(core(size * size_of_the_second), identity(3), {9 * size, size, 0})}));
        return measures;
    };
    const auto pair = std::make_shared<const CutProblem>(copies(1, 2), Vector());
    BOOST_TEST(without_scaled_copies(pair, {}) == pair);
    const CutSet known = ham_sandwich_cuts(copies(2, 2), {.shortcuts = false});
    check_answer(copies(2, 3), Vector(3, Rational(1, 2)), 1, known.components().value());
}

// The outline has enough vertices to be replaced.
BOOST_AUTO_TEST_CASE(copies_of_an_outline_in_the_plane) {
    std::vector<Point> outline;
    for (long x = -20; x <= 20; ++x)
        outline.push_back({x + 3, x * x - 150});
    const auto copy = [&](long size, long shift) {
        return Measure::convex_hull(mapped(outline, times(identity(2), size), {shift, 2 * shift}));
    };
    check_as_without_shortcuts({copy(1, 0), copy(2, 0), copy(3, 0)}, Vector(3, Rational(1, 2)));
    check_as_without_shortcuts({copy(1, 0), copy(1, 50), copy(1, 150)}, Vector(3, Rational(1, 3)));
    check_as_without_shortcuts({copy(1, 0), copy(-2, 0)}, {Rational(1, 3), Rational(2, 3)});
}

BOOST_AUTO_TEST_CASE(a_copy_has_a_multiple_of_the_density) {
    const auto ratio = [](const Measure& a, const Measure& b) {
        const auto scaling = scaling_between(a.data(), b.data(), [](const Rational& /*ratio*/) { return true; }, {});
        return scaling ? scaling->ratio : 0;
    };
    BOOST_TEST(ratio(strip({"1", "3"}), strip({"2", "6"}, 2, 7)) == 2);
    BOOST_TEST(ratio(strip({"1", "3"}), strip({"6", "2"}, 2, 7)) == -2);
    BOOST_TEST(ratio(strip({"1", "3"}), strip({"2", "5"}, 2, 7)) == 0);
    BOOST_TEST(ratio(strip({"1", "1", "3", "3"}), strip({"1", "3", "1", "3"})) == 0);
    BOOST_TEST(ratio(strip({"1", "1"}), strip({"1", "3"})) == 0);
    BOOST_TEST(ratio(strip({"1+x"}), strip({"x-5"}, 2, 7)) == 2);
    BOOST_TEST(ratio(strip({"1+x"}), strip({"1+x"}, 2, 7)) == 0);
    BOOST_TEST(ratio(strip({"2"}), strip({"1"}, 3)) == 3);
    BOOST_TEST(ratio(projected(strip({"1", "3"}), identity(2), {}), strip({"1", "1"})) == 0);
}

BOOST_AUTO_TEST_CASE(a_center_of_symmetry_keeps_the_density) {
    BOOST_TEST((center_of_symmetry(strip({"2", "5", "2"}).data(), {}) == Point{Rational(3, 2), Rational(1, 2)}));
    BOOST_TEST((center_of_symmetry(strip({"x", "2-x"}).data(), {}) == Point{1, Rational(1, 2)}));
    for (const Measure& measure : {strip({"2", "5", "3"}), strip({"2", "5"}), strip({"x", "x"})})
        BOOST_TEST(!center_of_symmetry(measure.data(), {}).has_value());
}

BOOST_AUTO_TEST_CASE(copies_with_densities_have_the_cuts_of_the_general_method) {
    const Vector thirds(2, Rational(1, 3));
    check_as_without_shortcuts({strip({"1", "3"}), strip({"2", "6"}, 2, 7)}, thirds);
    check_as_without_shortcuts({strip({"1+y"}), strip({"1+y"}, 1, 7)}, thirds);
    check_as_without_shortcuts({strip({"1+x"}), strip({"11-x"}, -2, 9)}, {Rational(1, 3), Rational(2, 3)});
    check_as_without_shortcuts({strip({"2", "5", "2"}), strip({"1"}, 1, 1)}, Vector(2, Rational(1, 2)));
}

BOOST_AUTO_TEST_SUITE_END()
