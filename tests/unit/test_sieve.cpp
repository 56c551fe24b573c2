#include "methods.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The survey, with a pass of the sieve at each of these radii. The last pass is thorough if there are several.
std::optional<Answer> with_early_sifting(const ProblemPointer& problem, bool oriented,
                                         const std::vector<double>& radii) {
    const auto solve = [&](const ProblemPointer& part) { return surveyed(part, oriented); };
    SurveyedCuts survey(problem, frame_of(*problem), oriented, {}, solve);
    constexpr std::size_t work = 300'000'000;
    try {
        for (const double radius : radii)
            if (survey.advance({20'000, DBL_MANT_DIG, work, radius}) ||
                !survey.sift(2e8, radii.size() > 1 && radius == radii.back()))
                return std::nullopt;
        const std::optional<Answer> found = survey.advance({2000, DBL_MANT_DIG, work, 0x1p-17});
        return found ? found : survey.with_algebra(1e7);
    } catch (const Undecided&) {
        return std::nullopt;
    }
}

/// Returns how many of the sifted problems have several components.
int compare_sifted_surveys(std::size_t d, int count, const std::function<std::vector<Union>(Random&, int)>& draw) {
    Random random;
    int several = 0;
    for (int round = 0; round < count * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const std::vector<Measure> measures =
                measures_of(draw(random, round), random.invertible_matrix(d, 2), random.vector(d, 9));
            const Vector alpha{Rational(1, round % 3 == 0 ? 2 : random.integer(3, 4))};
            const bool oriented = round % 6 != 0;
            const auto problem = std::make_shared<const CutProblem>(measures, alpha);
            std::vector radii{d == 2 ? 0x1p-3 : 0x1p-5};
            if (round % 2 == 1)
                radii.push_back(radii[0] / 4);
            const std::optional<Answer> found = with_early_sifting(problem, oriented, radii);
            if (!found)
                continue;
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .oriented = oriented});
            check_against(*found, known, *problem, oriented);
            several += known.components() > 1U ? 1 : 0;
        }
    }
    return several;
}

} // namespace

BOOST_AUTO_TEST_SUITE(peak_sieve)

BOOST_AUTO_TEST_CASE(no_component_is_lost_in_the_plane) {
    const auto draw = [](Random& random, int /*round*/) {
        return std::vector{grid_union(random, 2), grid_union(random, 2)};
    };
    BOOST_TEST(compare_sifted_surveys(2, 60, draw) >= 10);
}

// Overlapping solids have small closed curves of cuts, which nothing but their peaks shows.
BOOST_AUTO_TEST_CASE(no_curve_is_lost_in_space) {
    const auto draw = [](Random& random, int round) {
        if (round % 4 == 3)
            return tied_pair(random, 3, round / 4);
        std::vector<Point> first, second;
        for (const Point& corner : regular_tetrahedron()) {
            first.push_back(scaled(corner, 6));
            second.push_back(difference(random.vector(3, 1), scaled(corner, 6)));
        }
        return std::vector<Union>{{first}, {second}};
    };
    BOOST_TEST(compare_sifted_surveys(3, 12, draw) >= 3);
}

// The two have one shadow along their axis, to the second order. Other cuts cross that tie, and are singular where they
// do so at (2, 2, 1, 0).
BOOST_AUTO_TEST_CASE(concentric_prisms_over_a_tetrahedron_are_decided) {
    std::vector<Union> prisms;
    for (const long height : {1, 2}) {
        std::vector<Point>& corners = prisms.emplace_back().emplace_back();
        for (const Point& corner : regular_tetrahedron())
            corners.insert(corners.end(), {extended(corner, height), extended(corner, -height)});
    }
    const std::vector<Measure> measures = measures_of(prisms);
    const Vector alpha(2, Rational(1, 4));
    const CutSet cuts = ham_sandwich_cuts(measures, {.alpha = alpha});
    BOOST_TEST((cuts.dimension() == 2 && cuts.components() == 1U));
    BOOST_TEST(nearly_cuts(approximate(cuts.cuts().at(0)), measures, alpha));
}

BOOST_AUTO_TEST_SUITE_END()
