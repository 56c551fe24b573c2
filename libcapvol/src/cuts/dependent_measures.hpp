#pragma once

#include "cuts/cut_problem.hpp"

/// If a measure is a linear combination of others, as a whole is of its parts, so are its shares of all caps. Then the
/// others' cuts all give it one and the same share.
namespace capvol {

/// For each measure: whether those before it in `order` imply its share. Nothing if they contradict that of one, so
/// that there is no cut. It is exact, but may miss a combination.
std::optional<std::vector<bool>> implied_measures(const CutProblem& problem, const std::vector<std::size_t>& order,
                                                  const Deadline& deadline);

} // namespace capvol
