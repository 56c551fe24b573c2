#include "cuts/surveyor.hpp"

#include "cuts/turns.hpp"

namespace capvol {

const ReflectionGroup& Surveyor::symmetries() {
    if (!symmetries_) {
        symmetries_ = problem_->dimension >= 4 ? memory_->mirrors(options_.deadline) : ReflectionGroup();
        if (!oriented_ && symmetries_->generators.size() == 1) // half of both orientations is no less
            symmetries_.emplace();
    }
    return *symmetries_;
}

SurveyedCuts& Surveyor::started() {
    return survey_ ? *survey_ : survey_.emplace(problem_, frame_, oriented_, options_, solve_, symmetries(), memory_);
}

SurveyedCuts& Surveyor::unfolded() {
    return survey_.emplace(problem_, frame_, oriented_, options_, solve_, ReflectionGroup(), memory_);
}

std::optional<Answer> Surveyor::advance(const Effort& effort) {
    std::optional<Answer> answer = started().advance(effort);
    if (!answer)
        return survey_->has_failed_in_the_wedge() ? unfolded().advance(effort) : std::nullopt;
    if (answer->components || !survey_->has_lost_its_count_in_the_wedge())
        return answer;
    try {
        Effort for_a_count = effort;
        for_a_count.work = usual_work_of_a_count;
        for_a_count.work_while_gaining = 2 * for_a_count.work;
        if (std::optional<Answer> other = unfolded().advance(for_a_count); other && other->components)
            return other;
    } catch (const Undecided&) { // only the count has suffered
    }
    return answer;
}

} // namespace capvol
