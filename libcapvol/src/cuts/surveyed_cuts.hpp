#pragma once

#include "cuts/cut_set_data.hpp"
#include "peaks/trails.hpp"

namespace capvol {

/// The set of cuts from a survey of its peaks, which needs no polynomials.
class SurveyedCuts {
public:
    /// Solves the problem that has the cuts on a tie, or fails. It has fewer measures.
    using Solve = std::function<std::optional<Answer>(const std::shared_ptr<const CutProblem>&)>;

    /// With reflections that keep the set it looks at just their wedge, and then it fails on ties.
    SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                 const CutOptions& options, Solve solve, ReflectionGroup symmetries = {});
    SurveyedCuts(const SurveyedCuts&) = delete;
    SurveyedCuts& operator=(const SurveyedCuts&) = delete;

    /// The survey works in doubles.
    bool is_possible() const { return terrain_.examiner().has_enough_bits(); }

    /// Nothing if boxes remain after this effort. A later call goes on from there.
    std::optional<Answer> advance(const Effort& effort);

    /// Gives the boxes that remain to the algebra, which may throw `Undecided`. The survey cannot go on after an
    /// answer.
    std::optional<Answer> with_algebra(double allowance);

    /// Whether two measures agree on their common part, at one of a few directions of these regions.
    bool finds_an_overlap_in(const std::vector<Region>& regions);

    /// Null until a station gives one.
    std::shared_ptr<CutData> some_cut();

    /// After `advance` has given nothing: whether only a survey without the reflections can go on.
    bool has_failed_in_the_wedge() const { return is_folded() && is_exhausted_; }

private:
    /// The cuts on the ties, as the count of components needs them.
    struct PartOnTies {
        /// Those that are listed whatever the stations are joined to.
        CutList samples;
        CutsOnTies to_join;
        /// The cuts whose directions are `to_join.single`.
        CutList single_cuts;
        bool allows_a_count = false;
    };

    bool is_folded() const { return !symmetries_.generators.empty(); }
    Obstacle go_on(const Effort& effort);
    std::optional<Answer> at_singular_cuts();
    std::optional<Answer> concluded(const Effort& effort);
    bool add_samples(const StationGroups& found, const CutList& single_cuts, bool up_to_reversal, CutList& samples);
    std::optional<int> solve_tie(const Tie& tie);
    bool is_on_a_tie(const Station& station);
    bool has_no_cut_in_a_leaf(const Tie& tie);
    bool are_ties_apart();
    const Tie* only_tie() const;
    CutsOnTies cuts_to_join(CutList& samples, const Deadline& deadline) const;
    PartOnTies part_on_ties(bool are_apart, const Deadline& deadline) const;
    std::size_t work_for_a_count(const Effort& effort) const;
    std::function<Formula(const Deadline&)> describer_of(const Answer& answer);

    std::shared_ptr<const CutProblem> problem_;
    bool oriented_;
    Deadline deadline_;
    Solve solve_;
    ReflectionGroup symmetries_;
    Terrain terrain_;
    Survey survey_;
    /// One for each of the survey's ties.
    std::vector<Answer> on_ties_;
    /// The cuts in the cells of the boxes that remain, if the algebra found any. Its samples are treated like single
    /// cuts on ties.
    std::optional<Answer> in_cells_;
    bool has_offered_its_boxes_ = false;
    /// More effort would change nothing.
    bool is_exhausted_ = false;
};

} // namespace capvol
