#pragma once

#include "cuts/cut_problem.hpp"
#include "search/search.hpp"

#include <array>

/// No method can tell in advance whether it will end, so they take turns with growing allowances.
namespace capvol {

/// The allowance of a first turn.
constexpr double usual_algebra = 1.5e8;

/// Of the time that is left. The samples, a description or a larger problem need some too.
constexpr double share_of_a_count = 0.75;

constexpr std::size_t usual_work_of_a_count = 3'000'000'000;

/// For a smooth set, whose count must be found in the end.
inline std::size_t most_work_of_a_count(const Deadline& deadline) {
    return deadline.has_time_limit() ? std::numeric_limits<std::size_t>::max() : 4 * usual_work_of_a_count;
}

/// About a gigabyte of boxes.
constexpr std::size_t most_open = 1'000'000;

/// The precision at which a search gives up.
inline long most_bits(const CutProblem& problem) { return 256 + 8 * problem.height; }

/// Numbers this long are mostly rounded. They slow the algebra, and what looks singular is then often not.
inline bool is_rounded(const CutProblem& problem) { return problem.height >= 16; }

struct Round {
    Effort search;
    double algebra;
    /// The work of a survey with the sieve that comes before all else in space.
    std::size_t sifted_survey_in_space = 0;
    Effort survey = {};
    bool is_last = false;
};

std::array<Round, 3> rounds_for(const CutProblem& problem, const Deadline& deadline);

/// For a set that the survey has found, but not counted.
Round for_a_count_in_space(Round round, const CutProblem& problem);

/// Many ties come from symmetry, which makes the quantiles flat. The survey is slow then and needs tiny boxes beside
/// them, but the others are slower.
Effort among_many_ties(Effort survey);

/// The allowance that takes just a moment. Long numbers cost more than their estimates say.
double moment_of_algebra(const CutProblem& problem);

/// What is tried before the rounds.
enum class Opening {
    none,
    /// From dimension 4 on, a family takes far more patches than a survey takes boxes.
    survey,
    /// The search down to a coarse radius. Many small boxes are then a sign of cuts that are not regular, on which it
    /// would waste its round, and the survey takes them.
    coarse_search,
};

Opening opening_for(const CutProblem& problem);

/// A family from dimension 4 on, with just one equation that is not linear.
bool is_one_hypersurface(const CutProblem& problem);

/// From dimension 4 on the cells are many, and the algebra takes only some systems of several equations.
bool is_hard_for_the_algebra(const CutProblem& problem);

/// A part of the work, and no more for gaining.
Effort brief(Effort effort, std::size_t parts = 8);

} // namespace capvol
