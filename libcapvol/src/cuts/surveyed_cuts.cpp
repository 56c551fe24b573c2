#include "cuts/surveyed_cuts.hpp"

#include "cuts/description.hpp"
#include "cuts/mirror_images.hpp"
#include "cuts/solved_cells.hpp"
#include "cuts/station_samples.hpp"
#include "cuts/structure.hpp"
#include "cuts/surveyed_chambers.hpp"
#include "measure/projection.hpp"

namespace capvol {
namespace {

/// The images of a tie's cuts are not followed, so it ends the survey of a wedge.
struct TieInAWedge {};

/// The images of the measures that lead the others on the tie.
std::shared_ptr<const CutProblem> problem_on(const Tie& tie, const CutProblem& problem, const Deadline& deadline) {
    const bool is_everywhere = tie.normals().empty();
    std::vector<Measure> measures;
    Vector alpha;
    for (std::size_t m = 0; m < problem.measures.size(); ++m) {
        if (tie.leaders()[m] != m)
            continue;
        const Measure image =
            is_everywhere ? problem.measures[m] : projected(problem.measures[m], tie.basis(), deadline);
        measures.push_back(tie.centers()[m] && !is_everywhere ? cross_polytope(*tie.centers()[m], image) : image);
        alpha.push_back(problem.alpha[m]);
    }
    return std::make_shared<const CutProblem>(measures, alpha);
}

} // namespace

SurveyedCuts::SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                           const CutOptions& options, Solve solve, ReflectionGroup symmetries)
    : problem_(std::move(problem)), oriented_(oriented), deadline_(options.deadline), solve_(std::move(solve)),
      symmetries_(std::move(symmetries)),
      terrain_(problem_->measures, problem_->alpha, problem_->pivots, std::move(frame), deadline_),
      survey_(terrain_, Wedge(symmetries_, *terrain_.frame()), oriented || is_folded(), options.threads, deadline_,
              [this](const Tie& tie) { return solve_tie(tie); }) {}

std::optional<int> SurveyedCuts::solve_tie(const Tie& tie) {
    if (is_folded())
        throw TieInAWedge();
    std::optional<Answer> answer = solve_(problem_on(tie, *problem_, deadline_));
    if (!answer)
        return std::nullopt;
    for (std::shared_ptr<CutData>& sample : answer->samples)
        sample = tie.normals().empty() ? sample : sample->lifted(tie.basis());
    return on_ties_.emplace_back(std::move(*answer)).dimension;
}

/// Each cut is in a leaf or on a tie.
bool SurveyedCuts::is_on_a_tie(const Station& station) {
    if (station.exact)
        return std::ranges::any_of(survey_.ties(), [&](const Tie& tie) { return tie.holds(*station.exact); });
    bool meets_a_leaf = false;
    survey_.tree().visit_meeting(
        station.direction(), [&](BoxTree::Node /*node*/, const Directions<double>& /*leaf*/) { meets_a_leaf = true; });
    return !meets_a_leaf && !survey_.ties().empty();
}

/// With an excess, the tie's cuts are singular. So a leaf or a station can hold one only in a gap, at an apex, where
/// measures overlap, or if leaves were divided.
bool SurveyedCuts::has_no_cut_in_a_leaf(const Tie& tie) {
    const auto is_at_an_apex = [&](const Directions<double>& leaf) {
        return std::ranges::any_of(survey_.stations(), [&](const Station& station) {
            return station.exact && station.most_dimensions == 0 && station.reaches(block_of(leaf), oriented_);
        });
    };
    Terrain::Scratch scratch;
    const auto has_no_gap = [&](const Directions<double>& directions) {
        const std::optional<Box<double>> box = inspect(terrain_, directions, scratch);
        return !box || tie.is_single(box->quantiles);
    };
    const auto may_hold_one = [&](const Station& station) {
        return tie.may_meet(station.reach) &&
               (station.exact ? station.most_dimensions > 0 : !is_on_a_tie(station) && !has_no_gap(station.reach));
    };
    bool has_none = tie.excess() > 0 && !survey_.has_divided() && terrain_.overlaps().empty() &&
                    std::ranges::none_of(survey_.stations(), may_hold_one);
    survey_.tree().visit_all([&](BoxTree::Node /*node*/, const Directions<double>& leaf) {
        has_none = has_none && (!tie.may_meet(leaf) || is_at_an_apex(leaf) || has_no_gap(leaf));
    });
    return has_none;
}

/// Whether the cuts on each tie are proved to be whole components, which no other tie shares.
bool SurveyedCuts::are_ties_apart() {
    std::vector<const Tie*> ties;
    for (std::size_t i = 0; i < on_ties_.size(); ++i)
        if (on_ties_[i].dimension >= 0)
            ties.push_back(&survey_.ties()[i]);
    const auto is_shared = [&](const Directions<double>& box) {
        return std::ranges::count_if(ties, [&](const Tie* tie) { return tie->may_meet(box); }) > 1;
    };
    const auto is_a_shared_apex = [&](const Station& station) {
        return station.exact &&
               std::ranges::count_if(ties, [&](const Tie* tie) { return tie->holds(*station.exact); }) > 1;
    };
    return std::ranges::none_of(survey_.boxes_on_ties(), is_shared) &&
           std::ranges::none_of(survey_.stations(), is_a_shared_apex) &&
           std::ranges::all_of(ties, [&](const Tie* tie) { return has_no_cut_in_a_leaf(*tie); });
}

/// A hyperplane whose cuts are connected, if no other tie has any.
const Tie* SurveyedCuts::only_tie() const {
    const auto has_cuts = [](const Answer& part) { return part.dimension >= 0; };
    if (std::ranges::count_if(on_ties_, has_cuts) != 1)
        return nullptr;
    const auto part = std::ranges::find_if(on_ties_, has_cuts);
    const Tie& tie = survey_.ties()[part - on_ties_.begin()];
    return part->components == 1U && tie.normals().size() == 1 ? &tie : nullptr;
}

/// If the result has single cuts, `samples` becomes the list of those. It has neither kind if nothing can be counted.
CutsOnTies SurveyedCuts::cuts_to_join(CutList& samples, const Deadline& deadline) const {
    if (std::ranges::any_of(on_ties_, [](const Answer& part) { return part.dimension > 0; }))
        return {in_cells_ ? nullptr : only_tie()};
    try {
        samples = distinct_cuts(samples, oriented_, deadline);
        CutsOnTies cuts;
        for (const std::shared_ptr<CutData>& cut : samples)
            cuts.single.push_back(cut->direction_in(*terrain_.frame(), deadline));
        return cuts;
    } catch (const Undecided&) { // two ties share a cut whose exact coordinates are out of reach
        return {};
    }
}

SurveyedCuts::PartOnTies SurveyedCuts::part_on_ties(bool are_apart, const Deadline& deadline) const {
    PartOnTies ties;
    if (in_cells_)
        ties.samples = in_cells_->samples;
    for (const Answer& part : on_ties_)
        ties.samples.insert(ties.samples.end(), part.samples.begin(), part.samples.end());
    if (!are_apart)
        ties.to_join = cuts_to_join(ties.samples, deadline);
    if (!ties.to_join.single.empty())
        ties.single_cuts = std::exchange(ties.samples, {});
    ties.allows_a_count = (are_apart || !ties.to_join.single.empty() || ties.to_join.connected != nullptr) &&
                          std::ranges::all_of(on_ties_, [](const Answer& part) { return part.components.has_value(); });
    return ties;
}

/// The stations of a smooth set can always be joined, and from dimension 4 on nothing else would count it.
std::size_t SurveyedCuts::work_for_a_count(const Effort& effort) const {
    constexpr std::size_t usual = 3'000'000'000;
    const auto is_regular = [&](const Station& station) {
        return station.least_dimensions == station.most_dimensions &&
               station.most_dimensions + std::ssize(problem_->measures) == static_cast<long>(problem_->dimension) &&
               !station.exact;
    };
    if (in_cells_) // no station reaches a singular cut, so it is counted only if it is a component by itself
        return usual / 10;
    if (problem_->dimension < 4) // the algebra would count a curve, but is mostly slower still
        return std::clamp(effort.work, survey_.dimension() == 1 ? usual / 3 : 0, usual);
    if (!survey_.ties().empty() || !std::ranges::all_of(survey_.stations(), is_regular))
        return std::clamp(effort.work, usual / 3, usual);
    return deadline_.has_time_limit() ? std::numeric_limits<std::size_t>::max() : 4 * usual;
}

Obstacle SurveyedCuts::go_on(const Effort& effort) {
    try {
        const Obstacle obstacle = survey_.advance(effort);
        is_exhausted_ = obstacle == Obstacle::precision && effort.radius == 0;
        return obstacle;
    } catch (const TieInAWedge&) {
        is_exhausted_ = true;
        return Obstacle::work;
    }
}

bool SurveyedCuts::add_samples(const StationGroups& found, const CutList& single_cuts, bool up_to_reversal,
                               CutList& samples) {
    constexpr std::size_t groups_sampled_anyway = 4; // a count that was cut short may leave hundreds
    for (std::size_t i = 0; i < found.groups.size(); ++i) {
        const StationGroup& group = found.groups[i];
        if (group.single_cut)
            samples.push_back(single_cuts[*group.single_cut]);
        if ((up_to_reversal && group.reverse < i) || group.meets_tie || group.single_cut ||
            std::ranges::any_of(group.stations, [&](const Station& station) { return is_on_a_tie(station); }))
            continue;
        if (i >= groups_sampled_anyway)
            deadline_.check();
        const std::shared_ptr<CutData> sample = sample_in(group.stations, problem_, terrain_, deadline_);
        if (!sample)
            return false;
        const std::optional<CutList> images =
            is_folded() ? mirror_images(*sample, group.walls, symmetries_, up_to_reversal && group.reverse == i)
                        : CutList{sample};
        if (!images)
            return false;
        samples.insert(samples.end(), images->begin(), images->end());
    }
    return true;
}

std::optional<Answer> SurveyedCuts::advance(const Effort& effort) {
    if (is_exhausted_ || !is_possible())
        return std::nullopt;
    Effort turn = effort;
    if (problem_->dimension >= 4 && !has_offered_its_boxes_)
        turn.radius = 0x1p-22; // soon after, rounding multiplies the boxes around a singular cut
    const Obstacle obstacle = go_on(turn);
    if (obstacle != Obstacle::precision || is_exhausted_)
        return obstacle == Obstacle::none ? concluded(effort) : std::nullopt;
    has_offered_its_boxes_ = true;
    std::optional<Answer> answer = at_singular_cuts();
    return answer ? answer : advance(effort);
}

/// The images of the algebra's samples are not followed, so a wedge gives way to the survey of all directions.
std::optional<Answer> SurveyedCuts::at_singular_cuts() {
    constexpr double allowance = 1.5e8;
    try {
        if (!is_folded())
            return with_algebra(allowance);
        try_some_chambers(*problem_, {*terrain_.frame(), survey_.remaining(), survey_.dimension(), false}, deadline_);
        is_exhausted_ = true;
    } catch (const Undecided&) { // smaller boxes may still do
    }
    return std::nullopt;
}

std::optional<Answer> SurveyedCuts::with_algebra(double allowance) {
    const std::vector<Region> regions = survey_.remaining();
    if (regions.empty() || in_cells_ || is_folded() || !is_possible())
        return std::nullopt;
    const SolvedCells solved = solve_remaining(*problem_, {*terrain_.frame(), regions, survey_.dimension(), false},
                                               oriented_, {allowance, deadline_});
    if (!solved.graph.parts().empty())
        in_cells_.emplace().dimension = solved.graph.dimension();
    for (AlgebraicPoint& sample : solved.graph.samples())
        in_cells_->samples.push_back(std::make_shared<CutData>(problem_, std::move(sample)));
    return concluded({});
}

std::optional<Answer> SurveyedCuts::concluded(const Effort& effort) {
    constexpr std::size_t work_for_fewer_samples = 50'000'000;
    constexpr double share_of_a_count = 0.75; // the samples, a description or a larger problem need time too
    is_exhausted_ = true;
    const bool are_apart = !in_cells_ && are_ties_apart();
    const Deadline for_the_count = deadline_.shortened_to(share_of_a_count);
    const PartOnTies ties = part_on_ties(are_apart, for_the_count);
    const std::size_t work = ties.allows_a_count ? work_for_a_count(effort) : work_for_fewer_samples;
    const StationGroups found = group_stations(survey_, terrain_, oriented_, work, for_the_count, ties.to_join);
    try {
        deadline_.check();
    } catch (const Undecided&) { // only the count has suffered
    }
    const bool up_to_reversal = !oriented_ && is_folded();
    const bool has_reverses =
        std::ranges::all_of(found.groups, [](const StationGroup& group) { return group.reverse.has_value(); });
    Answer answer{.dimension = std::max(survey_.dimension(), in_cells_ ? in_cells_->dimension : -1),
                  .samples = ties.samples};
    if (!add_samples(found, ties.single_cuts, up_to_reversal && has_reverses, answer.samples))
        return std::nullopt;
    const bool are_samples_apart = ties.allows_a_count && found.are_apart && (!up_to_reversal || has_reverses);
    if (!are_samples_apart && answer.dimension == 0)
        answer.samples = distinct_cuts(answer.samples, oriented_, deadline_);
    const bool is_counted = are_samples_apart || answer.dimension == 0 || answer.samples.size() <= 1;
    answer.components = is_counted ? std::optional(answer.samples.size()) : std::nullopt;
    answer.describe = describer_of(answer);
    return answer;
}

bool SurveyedCuts::finds_an_overlap_in(const std::vector<Region>& regions) {
    constexpr std::size_t tries = 32;
    Terrain::Scratch scratch;
    for (std::size_t i = 0; i < regions.size() && is_possible(); i += regions.size() / tries + 1)
        terrain_.look_for_overlaps(regions[i].directions().center, 0, scratch);
    return !terrain_.overlaps().empty();
}

std::shared_ptr<CutData> SurveyedCuts::some_cut() {
    try {
        return survey_.stations().empty() ? nullptr
                                          : sample_in({survey_.stations().front()}, problem_, terrain_, deadline_);
    } catch (const Undecided&) { // the time is up, and the cut needs exact work
        return nullptr;
    }
}

std::function<Formula(const Deadline&)> SurveyedCuts::describer_of(const Answer& answer) {
    if (answer.dimension <= 0)
        return describer(problem_, answer.samples);
    std::vector<Directions<double>> boxes = survey_.boxes_on_ties();
    if (is_folded())
        boxes = charts_of(problem_->dimension, !problem_->is_symmetric());
    else
        survey_.tree().visit_all(
            [&](BoxTree::Node /*node*/, const Directions<double>& leaf) { boxes.push_back(leaf); });
    return describer_over(std::move(boxes), problem_, terrain_.frame(), answer.samples.at(0));
}

} // namespace capvol
