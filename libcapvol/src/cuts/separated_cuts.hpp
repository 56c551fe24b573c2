#pragma once

#include "cuts/cut_set_data.hpp"
#include "search/search.hpp"

namespace capvol {

/// The shortcut for two or more measures without gaps whose slices' centroids keep apart. The search need not have run.
std::optional<Answer> separated_answer(const std::shared_ptr<const CutProblem>& problem, const Search& search,
                                       bool oriented, const Deadline& deadline);

} // namespace capvol
