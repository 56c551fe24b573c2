#pragma once

#include "cuts/cut_problem.hpp"
#include "measure/comparison.hpp"

/// Problems with the same cuts. Each is the given one if nothing applies.
namespace capvol {

/// One that takes an earlier measure without gaps, and its cuts, to this one and its cuts: a shift, or any other.
std::optional<Scaling> scaling_to_copy(const CutProblem& problem, std::size_t copy, bool is_shift,
                                       const Deadline& deadline);

/// A layer around another measure is replaced by their union, which may be a scaled copy of that.
std::shared_ptr<const CutProblem> with_filled_cavities(const std::shared_ptr<const CutProblem>& problem,
                                                       const Deadline& deadline);

/// A measure without gaps has one cut in each direction, so it shares with a scaled copy just those through the center
/// of the scaling. A symmetric solid there takes the copy's place.
std::shared_ptr<const CutProblem> without_scaled_copies(const std::shared_ptr<const CutProblem>& problem,
                                                        const Deadline& deadline);

} // namespace capvol
