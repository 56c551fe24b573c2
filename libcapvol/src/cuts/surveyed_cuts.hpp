#pragma once

#include "cuts/peak_sieve.hpp"
#include "cuts/singular_cuts.hpp"

namespace capvol {

/// The set of cuts from a survey of its peaks, which needs no polynomials.
class SurveyedCuts {
public:
    /// With reflections that keep the set it looks at just their wedge.
    SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                 const CutOptions& options, SolvePart solve, ReflectionGroup symmetries = {},
                 std::shared_ptr<CellMemory> memory = {});
    SurveyedCuts(const SurveyedCuts&) = delete;
    SurveyedCuts& operator=(const SurveyedCuts&) = delete;

    /// The survey works in doubles.
    bool is_possible() const { return terrain_.examiner().has_enough_bits(); }

    bool has_curves_on_many_ties() const { return survey_.dimension() == 1 && survey_.ties().size() >= 3; }
    bool is_dwindling() const { return !is_exhausted_ && survey_.is_dwindling(); }

    /// Nothing if boxes remain after this effort. A later call goes on from there.
    std::optional<Answer> advance(const Effort& effort);

    /// From now on `advance` uses the sieve when that is due, as it does from the start from dimension 4 on.
    void allow_the_sieve();
    /// As `PeakSieve::sift`.
    bool sift(double allowance, bool is_thorough) { return sieve_.sift(allowance, is_thorough); }

    /// Gives the boxes that remain to the algebra, which may throw `Undecided`. The survey cannot go on after an
    /// answer.
    std::optional<Answer> with_algebra(double allowance);

    /// Whether doubles have failed in some very small boxes of a family, and no singular cut has been seen.
    bool may_be_nearly_singular() const;

    /// Whether two measures agree on their common part, at one of a few directions of these regions.
    bool finds_an_overlap_in(const std::vector<Region>& regions);

    /// Null until a station gives one.
    std::shared_ptr<CutData> some_cut();

    /// After `advance` has given nothing: whether only a survey without the reflections can go on.
    bool has_failed_in_the_wedge() const { return is_folded() && is_exhausted_; }
    /// After an answer without a count: whether such a survey might get one, in about the same time.
    bool has_lost_its_count_in_the_wedge() const {
        return is_folded() && !sieve_.has_passed() && parts_.needs_all_directions();
    }

private:
    bool is_folded() const { return !symmetries_.is_trivial(); }
    std::optional<Answer> with_a_turn_of_the_algebra();
    std::optional<Answer> with_the_usual_algebra();
    std::optional<Answer> without_barren_stations();
    std::optional<Answer> concluded(const Effort& effort);
    std::optional<Answer> grouped(const SolvedParts::Summary& ties, std::size_t work);
    bool add_samples(const StationGroups& found, const CutList& single_cuts, bool up_to_reversal, CutList& samples);
    std::size_t work_for_a_count(const Effort& effort) const;
    std::function<Formula(const Deadline&)> describer_of(const Answer& answer);

    std::shared_ptr<const CutProblem> problem_;
    bool oriented_;
    Deadline deadline_;
    ReflectionGroup symmetries_;
    std::shared_ptr<CellMemory> memory_;
    Terrain terrain_;
    SingularCuts singular_cuts_;
    Survey survey_;
    SolvedParts parts_;
    PeakSieve sieve_;
    /// Those of the groups that gave no sample, as happens where the cuts take off just tips.
    std::vector<Station> barren_;
    bool may_sift_;
    bool is_concluded_ = false;
    bool has_offered_its_boxes_ = false;
    bool has_met_a_singular_cut_ = false;
    /// More effort would change nothing.
    bool is_exhausted_ = false;
};

} // namespace capvol
