#pragma once

#include "cuts/cut_data.hpp"

namespace capvol {

/// A set of cuts, as it is found.
struct Answer {
    int dimension = -1;
    std::optional<std::size_t> components = 0;
    CutList samples = {};
    std::function<Formula(const Deadline&)> describe = {};
};

struct CutSetData {
    /// As it was given, with all its measures.
    std::shared_ptr<const CutProblem> problem;
    bool oriented;
    Answer answer;
    std::vector<Cut> cuts;

    mutable std::mutex mutex = {};
    mutable std::optional<Formula> description = {};
};

} // namespace capvol
