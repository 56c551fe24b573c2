#include "cuts/surveyor.hpp"

namespace capvol {
namespace {

/// The cuts of a measure with a pivot depend on that point alone.
ReflectionGroup symmetries_of(const CutProblem& problem, const Deadline& deadline) {
    std::vector<Measure> curved;
    curved.reserve(problem.curved.size());
    for (const std::size_t m : problem.curved)
        curved.push_back(problem.measures[m]);
    std::vector<Point> pivots;
    for (const auto& entry : problem.pivots)
        pivots.push_back(entry.second);
    return reflections_keeping(curved, pivots, deadline);
}

} // namespace

const ReflectionGroup& Surveyor::symmetries() {
    if (!symmetries_) {
        symmetries_ = options_.shortcuts && problem_->dimension >= 4 ? symmetries_of(*problem_, options_.deadline)
                                                                     : ReflectionGroup();
        if (!oriented_ && symmetries_->generators.size() == 1) // half of both orientations is no less
            symmetries_.emplace();
    }
    return *symmetries_;
}

SurveyedCuts& Surveyor::started() {
    return survey_ ? *survey_ : survey_.emplace(problem_, frame_, oriented_, options_, solve_, symmetries());
}

std::optional<Answer> Surveyor::advance(const Effort& effort) {
    std::optional<Answer> answer = started().advance(effort);
    if (answer || !survey_->has_failed_in_the_wedge())
        return answer;
    return survey_.emplace(problem_, frame_, oriented_, options_, solve_).advance(effort);
}

} // namespace capvol
