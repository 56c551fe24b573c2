#pragma once

#include "capvol/formula.hpp"
#include "cuts/cut_data.hpp"
#include "cuts/met_chambers.hpp"
#include "cuts/piece_graph.hpp"
#include "search/atlas.hpp"

namespace capvol {

constexpr std::size_t most_described_chambers = 100'000;

/// The formula for the cuts, over the chambers of the list that have some.
Formula describe_chambers(const CutProblem& problem, const std::shared_ptr<const Arrangement>& arrangement,
                          ChamberList chambers, const Deadline& deadline);

/// Builds, when it is called, the formula for a set whose cuts are among `isolated`, in the cells of `graph`, or on
/// the patches of `atlas`. If the problem is symmetric, their reverses count too.
std::function<Formula(const Deadline&)> describer(std::shared_ptr<const CutProblem> problem, CutList isolated,
                                                  const PieceGraph* graph = nullptr,
                                                  std::shared_ptr<const Atlas> atlas = {},
                                                  std::shared_ptr<const Frame> frame = {});

/// The formula for the cuts of one measure.
Formula describe_locus(const CutProblem& problem, const Deadline& deadline);

} // namespace capvol
