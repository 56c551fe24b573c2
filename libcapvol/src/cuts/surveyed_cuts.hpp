#pragma once

#include "cuts/cut_set_data.hpp"
#include "peaks/survey.hpp"

namespace capvol {

/// The set of cuts from a survey of its peaks, which needs no polynomials.
class SurveyedCuts {
public:
    SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                 const CutOptions& options);

    /// Nothing if boxes remain after this effort. A later call goes on from there.
    std::optional<Answer> advance(const Effort& effort);

private:
    std::shared_ptr<CutData> sample_in(std::vector<Station> group);
    std::shared_ptr<CutData> sample_near(const Station& station, const Directions<double>& box);

    std::shared_ptr<const CutProblem> problem_;
    bool oriented_;
    Deadline deadline_;
    std::shared_ptr<Terrain> terrain_;
    std::shared_ptr<Survey> survey_;
    Terrain::Scratch scratch_;
};

} // namespace capvol
