#pragma once

#include "cuts/cut_set_data.hpp"
#include "search/search.hpp"

namespace capvol {

/// The shortcut for two or more measures whose slices' centroids keep apart. The search need not have run.
class SeparatedCuts {
public:
    SeparatedCuts(std::shared_ptr<const CutProblem> problem, const Search& search, bool oriented, Deadline deadline)
        : problem_(std::move(problem)), search_(search), oriented_(oriented), deadline_(std::move(deadline)) {}

    std::optional<Answer> answer();

    /// For an answer whose dimension had to be found in another way, and whose count was left open.
    void count(Answer& answer);

private:
    bool is_separated();

    std::shared_ptr<const CutProblem> problem_;
    const Search& search_;
    bool oriented_;
    Deadline deadline_;
    std::optional<bool> is_separated_;
};

} // namespace capvol
