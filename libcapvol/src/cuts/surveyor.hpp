#pragma once

#include "cuts/surveyed_cuts.hpp"

namespace capvol {

/// Starts a survey when it is first wanted: of one wedge if the measures have mirrors, and otherwise or if that fails,
/// of all directions.
class Surveyor {
public:
    Surveyor(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
             const CutOptions& options, SolvePart solve, std::shared_ptr<CellMemory> memory)
        : problem_(std::move(problem)), frame_(std::move(frame)), oriented_(oriented), options_(options),
          solve_(std::move(solve)), memory_(std::move(memory)) {}

    /// They are sought from dimension 4 on, as a shortcut.
    const ReflectionGroup& symmetries();

    bool is_under_way() const { return survey_ && survey_->is_possible(); }

    /// As in `SurveyedCuts`.
    std::optional<Answer> advance(const Effort& effort);
    void allow_the_sieve() { started().allow_the_sieve(); }
    std::optional<Answer> with_algebra(double allowance) { return started().with_algebra(allowance); }
    bool finds_an_overlap_in(const std::vector<Region>& regions) { return started().finds_an_overlap_in(regions); }
    bool has_curves_on_many_ties() const { return survey_ && survey_->has_curves_on_many_ties(); }
    bool is_dwindling() const { return survey_ && survey_->is_dwindling(); }
    bool may_be_nearly_singular() const { return survey_ && survey_->may_be_nearly_singular(); }
    std::shared_ptr<CutData> some_cut() { return survey_ ? survey_->some_cut() : nullptr; }

private:
    SurveyedCuts& started();
    /// Starts again, without the mirrors.
    SurveyedCuts& unfolded();

    std::shared_ptr<const CutProblem> problem_;
    std::shared_ptr<const Frame> frame_;
    bool oriented_;
    const CutOptions& options_;
    SolvePart solve_;
    std::shared_ptr<CellMemory> memory_;
    std::optional<ReflectionGroup> symmetries_;
    std::optional<SurveyedCuts> survey_;
};

} // namespace capvol
