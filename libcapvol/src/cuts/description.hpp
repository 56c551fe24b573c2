#pragma once

#include "capvol/formula.hpp"
#include "cuts/cells.hpp"
#include "cuts/cut_data.hpp"
#include "search/atlas.hpp"

#include <set>

namespace capvol {

/// The formula for the cuts in these half-open chambers.
Formula describe_chambers(const CutProblem& problem, const std::shared_ptr<const Arrangement>& arrangement,
                          const std::set<Signs>& chambers, const Deadline& deadline);

/// Builds, when it is called, the formula for a set whose cuts are among `isolated`, in the `occupied` cells, or on
/// the patches of `atlas`. If the problem is symmetric, their reverses count too.
std::function<Formula(const Deadline&)> describer(std::shared_ptr<const CutProblem> problem, CutList isolated,
                                                  std::set<Signs> occupied = {},
                                                  std::shared_ptr<const Atlas> atlas = {},
                                                  std::shared_ptr<const Frame> frame = {});

/// The formula for all cuts, over the chambers that meet all quantile loci.
Formula describe_by_loci(const CutProblem& problem, const Deadline& deadline);

} // namespace capvol
