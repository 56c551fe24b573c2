#pragma once

#include "cuts/cut_set_data.hpp"
#include "peaks/tie.hpp"

namespace capvol {

struct PartLimits {
    Deadline deadline = {};
    /// Then the larger problem can do without it, and it gets just a first turn.
    bool is_optional = false;
};

/// Solves the problem that has the cuts on a tie, or fails. It has fewer measures.
using SolvePart = std::function<std::optional<Answer>(const std::shared_ptr<const CutProblem>&, const PartLimits&)>;

/// The cuts with normals on a tie. Their samples are those of the whole problem.
struct PartOnTie {
    Tie tie;
    Answer cuts;

    bool is_one_family() const { return cuts.dimension > 0 && cuts.components == 1U; }
};

std::optional<PartOnTie> part_on(Tie tie, const CutProblem& problem, const SolvePart& solve, const PartLimits& limits);

/// The ties of the parts with all their mirror images, if the cuts on those are proved to lie in one component, which
/// also has the `other_cuts`. Otherwise there are none.
std::vector<Tie> joined_ties(const std::vector<PartOnTie>& parts, CutList other_cuts, const CutProblem& problem,
                             const ReflectionGroup& mirrors, const Terrain& terrain, const SolvePart& solve,
                             const Deadline& deadline);

} // namespace capvol
