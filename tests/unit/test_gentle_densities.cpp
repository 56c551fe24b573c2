#include "cuts/gentle_densities.hpp"
#include "methods.hpp"

using namespace capvol;
using namespace capvol::testing;

namespace {

Measure hulls_with_density(const Union& hulls, const char* density) {
    std::vector<Piece> pieces;
    for (const std::vector<Point>& hull : hulls)
        pieces.push_back({.shape = ConvexHull{hull}, .density = parse_density(density)});
    return Measure(pieces);
}

bool is_changed(const std::vector<Measure>& measures) {
    const auto problem = std::make_shared<const CutProblem>(measures, Vector());
    return with_steeper_densities(problem, {}) != problem;
}

} // namespace

BOOST_AUTO_TEST_SUITE(gentle_densities)

BOOST_AUTO_TEST_CASE(the_cuts_are_those_without_shortcuts) {
    Random random;
    std::set<int> dimensions;
    for (int trial = 0; trial < 12 * repeats(); ++trial) {
        const Union hulls = random.hulls(2, 2, 3);
        const std::vector<Measure> measures{
            hulls_with_density(hulls, trial % 2 == 0 ? "3 - x/900" : "1 + (x*y - 2*y)/9000"),
            hulls_with_density(hulls, trial % 3 == 0 ? "1" : "5/2")};
        const Vector alpha{Rational(1, 3) + std::array{number("0"), number("1e-5"), number("0.1")}[trial / 2 % 3],
                           Rational(1, 3)};
        BOOST_TEST(is_changed(measures));
        const CutSet found = ham_sandwich_cuts(measures, {.alpha = alpha});
        const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .shortcuts = false});
        BOOST_TEST((found.dimension() == known.dimension() && found.components() == known.components()));
        for (const Cut& cut : found.cuts())
            BOOST_TEST(nearly_cuts(approximate(cut), measures, alpha));
        dimensions.insert(found.dimension());
    }
    BOOST_TEST((dimensions.contains(-1) && dimensions.contains(0)));
}

BOOST_AUTO_TEST_CASE(it_takes_a_gentle_density_and_the_volume_of_its_support) {
    const Union solid{tetrahedron()};
    BOOST_TEST(is_changed({hulls_with_density(solid, "1"), hulls_with_density(solid, "1 + x/1000")}));
    BOOST_TEST(!is_changed({hulls_with_density(solid, "1"), hulls_with_density(solid, "9 + x")}));
    BOOST_TEST(!is_changed({hulls_with_density(solid, "9 + y"), hulls_with_density(solid, "1 + x/1000")}));
    BOOST_TEST(!is_changed({hulls_with_density({mapped(tetrahedron(), identity(3), {0, 0, 1})}, "1"),
                            hulls_with_density(solid, "1 + x/1000")}));
}

// Both say that the two sides have their centroids at one x.
BOOST_AUTO_TEST_CASE(a_solid_has_the_cuts_of_a_steep_density) {
    const Union solid{{{0, 0, 0}, {4, 1, 0}, {1, 3, 1}, {1, 0, 3}, {3, 3, 3}, {3, -1, 2}, {-1, 2, 2}}};
    const CutSet steep = ham_sandwich_cuts({hulls_with_density(solid, "1"), hulls_with_density(solid, "2 + x")});
    check_answer({hulls_with_density(solid, "1"), hulls_with_density(solid, "1 + x/1000000")},
                 Vector(2, Rational(1, 2)), 1, steep.components().value());
}

BOOST_AUTO_TEST_SUITE_END()
