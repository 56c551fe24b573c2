#pragma once

#include "cuts/components.hpp"
#include "cuts/surveyed_cuts.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

/// One method at a time, so that tests can compare them.
namespace capvol::testing {

using ProblemPointer = std::shared_ptr<const CutProblem>;

inline std::shared_ptr<const Frame> frame_of(const CutProblem& problem) {
    return std::make_shared<const Frame>(problem.measures, problem.alpha);
}

inline Terrain terrain_of(const CutProblem& problem) {
    return {problem.measures, problem.alpha, {}, frame_of(problem), {}};
}

/// Without ties or irrational apexes.
inline Survey plain_survey(Terrain& terrain, bool oriented, const ReflectionGroup& mirrors = {}) {
    const auto fail = [](const auto&...) { return std::nullopt; };
    return {terrain, Wedge(mirrors, *terrain.frame()), oriented, 1, {}, fail, fail};
}

/// The survey alone, in any dimension.
inline std::optional<Answer> surveyed(const ProblemPointer& problem, bool oriented) {
    SurveyedCuts cuts(problem, frame_of(*problem), oriented || !problem->is_symmetric(), {},
                      [&](const ProblemPointer& part, const PartLimits&) { return surveyed(part, oriented); });
    return cuts.advance({20'000, DBL_MANT_DIG, 100'000'000});
}

/// The cells alone, after a short search.
inline Answer by_cells(const ProblemPointer& problem, CellMemory& memory, double allowance = 1e9) {
    const bool oriented = !problem->is_symmetric();
    Search search(frame_of(*problem), oriented, 1, {});
    search.advance({2000, DBL_MANT_DIG, 20'000'000});
    if (search.remaining().empty())
        return assemble(problem, search, nullptr, oriented, {});
    const SolvedCells solved = solve_remaining(memory, remainder_of(search), oriented, {allowance, {}});
    return assemble(problem, search, &solved, oriented, {});
}

inline Answer by_cells(const std::vector<Measure>& measures, const Vector& alpha, double allowance = 1e9) {
    const auto problem = std::make_shared<const CutProblem>(measures, alpha);
    CellMemory memory(*problem, false);
    return by_cells(problem, memory, allowance);
}

inline void check_answer(const std::vector<Measure>& measures, const Vector& alpha, int dimension,
                         std::size_t components) {
    const CutSet cuts = ham_sandwich_cuts(measures, {.alpha = alpha});
    BOOST_TEST((cuts.dimension() == dimension && cuts.components() == components));
    for (const Cut& cut : cuts.cuts())
        BOOST_TEST(nearly_cuts(approximate(cut), measures, alpha));
}

inline void check_against(const Answer& found, const CutSet& known, const CutProblem& problem, bool oriented) {
    BOOST_TEST(found.dimension == known.dimension());
    std::set<Vector> different;
    for (const Cut& cut : sorted_cuts(found.samples, oriented)) {
        BOOST_TEST(nearly_cuts(approximate(cut, 400), problem.measures, problem.alpha));
        Vector rough = scaled(approximate(cut), 1'000'003);
        std::ranges::transform(rough, rough.begin(), [](const Rational& x) { return x.rounded(0); });
        different.insert(std::move(rough));
    }
    BOOST_TEST(different.size() >= known.components().value_or(0));
    if (found.components) {
        BOOST_TEST(*found.components == known.components().value_or(*found.components));
        BOOST_TEST(different.size() == *found.components);
    }
}

/// Moves each coordinate by at most `size`.
inline std::vector<Point> jolted(std::vector<Point> points, const Rational& size, Random& random) {
    for (Point& point : points)
        add_multiple(point, random.vector(point.size(), 100), size / 100);
    return points;
}

/// For finite sets.
inline void check_same_cuts(const Answer& found, const Answer& known) {
    const std::vector<Cut> first = sorted_cuts(found.samples, true);
    const std::vector<Cut> second = sorted_cuts(known.samples, true);
    BOOST_TEST_REQUIRE(first.size() == second.size());
    for (const Cut& cut : first) {
        const auto is_the_same = [&](const Cut& other) {
            const Vector gap = difference(approximate(cut), approximate(other));
            const Vector sum = difference(approximate(cut), scaled(approximate(other), -1));
            return std::min(dot(gap, gap), dot(sum, sum)) < number("1e-80");
        };
        BOOST_TEST(std::ranges::count_if(second, is_the_same) == 1);
    }
}

} // namespace capvol::testing
