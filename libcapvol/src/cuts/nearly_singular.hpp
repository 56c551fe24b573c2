#pragma once

#include "cuts/cut_set_data.hpp"
#include "search/search.hpp"

/// Sets of cuts that are regular, but so near to a singular one that doubles cannot tell.
namespace capvol {

/// Whether the centroids of a cut's slices seem to be dependent, or one has none. For choices only.
bool seems_singular(const CutProblem& problem, const AlgebraicPoint& cut);

/// Covers the whole set with patches, in as many bits as they need. Nothing if that does not give the count
/// in a few minutes of work, or with a timeout in most of the time that is left.
std::optional<Answer> by_patches(const std::shared_ptr<const CutProblem>& problem, std::shared_ptr<const Frame> frame,
                                 bool oriented, const CutOptions& options);

/// The search from the start, if some measures are nearly symmetric about one point. It may take as long as
/// `by_patches`.
std::optional<Answer> by_near_symmetry(const std::shared_ptr<const CutProblem>& problem,
                                       std::shared_ptr<const Frame> frame, bool oriented, const CutOptions& options);

/// Lets a search go on if it seems to have met nearly a curve of cuts, and otherwise gives nothing.
std::optional<Obstacle> along_near_curves(Search& search, const CutProblem& problem);

/// The search alone, from the start and with as many bits as it needs. Nothing if that does not give the count within
/// some ten seconds of work.
std::optional<Answer> by_more_bits(const std::shared_ptr<const CutProblem>& problem, std::shared_ptr<const Frame> frame,
                                   bool oriented, const CutOptions& options);

} // namespace capvol
