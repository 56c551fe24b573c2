#pragma once

#include "cuts/cut_set_data.hpp"
#include "search/search.hpp"

namespace capvol {

/// With more measures than dimensions, d of them may have only regular cuts, which can be checked one by one. `all` is
/// the search of the whole problem, and has proved no cut.
std::optional<Answer> from_fewer_measures(const std::shared_ptr<const CutProblem>& problem, const Search& all,
                                          bool oriented, const Effort& effort, const CutOptions& options);

} // namespace capvol
