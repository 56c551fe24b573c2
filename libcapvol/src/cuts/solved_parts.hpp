#pragma once

#include "cuts/piece_graph.hpp"
#include "cuts/tie_parts.hpp"
#include "peaks/trails.hpp"

namespace capvol {

/// The cuts that a survey leaves to other methods: those on its ties, and those in the cells of boxes that remain.
class SolvedParts {
public:
    /// The parts as the count of components needs them.
    struct Summary {
        /// Those that are listed whatever the stations are joined to.
        CutList samples;
        CutsOnTies to_join;
        /// The cuts whose directions are `to_join.single`.
        CutList single_cuts;
        bool allows_a_count = false;
    };

    /// The survey looks at just the wedge of the `mirrors`.
    SolvedParts(std::shared_ptr<const CutProblem> problem, bool oriented, const ReflectionGroup& mirrors,
                Survey& survey, Terrain& terrain, SolvePart solve)
        : problem_(std::move(problem)), oriented_(oriented), mirrors_(mirrors), survey_(survey), terrain_(terrain),
          solve_(std::move(solve)) {}

    /// Returns the dimension of its cuts.
    std::optional<int> add_tie(const Tie& tie, const PartLimits& limits);
    void add_cells(PieceGraph& graph);

    bool has_cuts_in_cells() const { return cells_.dimension >= 0; }
    int dimension_in_cells() const { return cells_.dimension; }
    /// Whether the parts are of a kind that only a survey without mirrors can count.
    bool needs_all_directions() const;

    bool is_on_a_tie(const Station& station);
    /// Nothing if their mirror images are too many.
    std::optional<Summary> summary(const Deadline& deadline);

private:
    bool are_counted() const;
    bool are_finite() const;
    bool has_no_cut_in_a_leaf(const Tie& tie);
    bool are_ties_apart();
    void prepare_joining(Summary& summary, const Deadline& deadline) const;

    std::shared_ptr<const CutProblem> problem_;
    bool oriented_;
    const ReflectionGroup& mirrors_;
    Survey& survey_;
    Terrain& terrain_;
    SolvePart solve_;
    /// Just for the ties that have cuts.
    std::vector<PartOnTie> on_ties_;
    /// Its samples are treated like single cuts on ties.
    Answer cells_;
};

} // namespace capvol
