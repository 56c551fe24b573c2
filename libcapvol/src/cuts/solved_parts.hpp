#pragma once

#include "cuts/cut_set_data.hpp"
#include "cuts/piece_graph.hpp"
#include "peaks/trails.hpp"

namespace capvol {

/// The cuts that a survey leaves to other methods: those on its ties, and those in the cells of boxes that remain.
class SolvedParts {
public:
    /// Solves the problem that has the cuts on a tie, or fails. It has fewer measures.
    using Solve = std::function<std::optional<Answer>(const std::shared_ptr<const CutProblem>&)>;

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
                Survey& survey, Terrain& terrain)
        : problem_(std::move(problem)), oriented_(oriented), mirrors_(mirrors), survey_(survey), terrain_(terrain) {}

    /// Returns the dimension of its cuts.
    std::optional<int> add_tie(const Tie& tie, const Solve& solve, const Deadline& deadline);
    void add_cells(PieceGraph& graph);

    bool has_cuts_in_cells() const { return cells_.dimension >= 0; }
    int dimension_in_cells() const { return cells_.dimension; }
    /// Whether the parts are of a kind that only a survey without mirrors can count.
    bool needs_all_directions() const;

    bool is_on_a_tie(const Station& station);
    /// Nothing if their mirror images are too many.
    std::optional<Summary> summary(const Deadline& deadline);

private:
    struct PartOnTie {
        Tie tie;
        Answer cuts;
    };

    bool are_counted() const;
    bool are_finite() const;
    bool has_no_cut_in_a_leaf(const Tie& tie);
    bool are_ties_apart();
    const Tie* only_tie() const;
    void prepare_joining(Summary& summary, const Deadline& deadline) const;

    std::shared_ptr<const CutProblem> problem_;
    bool oriented_;
    const ReflectionGroup& mirrors_;
    Survey& survey_;
    Terrain& terrain_;
    /// Just for the ties that have cuts.
    std::vector<PartOnTie> on_ties_;
    /// Its samples are treated like single cuts on ties.
    Answer cells_;
};

} // namespace capvol
