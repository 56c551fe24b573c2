#pragma once

#include "cuts/cut_set_data.hpp"
#include "search/search.hpp"

namespace capvol {

/// The shortcut for two or more measures whose slices' centroids keep apart. The search need not have run.
std::optional<Answer> separated_answer(const std::shared_ptr<const CutProblem>& problem, const Search& search,
                                       bool oriented, const Deadline& deadline);

/// For such measures, where the dimension had to be found in another way and the count was left open.
void count_if_separated(Answer& answer, const Search& search, bool oriented, const Deadline& deadline);

} // namespace capvol
