#pragma once

#include "cuts/cut_problem.hpp"

namespace capvol {

/// A density that hardly varies has nearly the quantiles of the volume of its support. If that volume is one of the
/// measures, a multiple of it is taken from the density. The cuts stay the same, and are then easy to tell apart.
/// Null if this shows that there is no cut.
std::shared_ptr<const CutProblem> with_steeper_densities(const std::shared_ptr<const CutProblem>& problem,
                                                         const Deadline& deadline);

} // namespace capvol
