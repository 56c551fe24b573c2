#include "cuts/surveyed_cuts.hpp"

#include "cuts/description.hpp"
#include "cuts/mirror_images.hpp"
#include "cuts/nearly_singular.hpp"
#include "cuts/solved_cells.hpp"
#include "cuts/station_samples.hpp"
#include "cuts/surveyed_chambers.hpp"
#include "cuts/turns.hpp"

namespace capvol {

SurveyedCuts::SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                           const CutOptions& options, SolvePart solve, ReflectionGroup symmetries,
                           std::shared_ptr<CellMemory> memory)
    : problem_(std::move(problem)), oriented_(oriented), deadline_(options.deadline),
      symmetries_(std::move(symmetries)),
      memory_(memory ? std::move(memory) : std::make_shared<CellMemory>(*problem_, false)),
      terrain_(problem_->measures, problem_->alpha, problem_->pivots, std::move(frame), deadline_),
      singular_cuts_(*problem_, terrain_, deadline_),
      survey_(
          terrain_, Wedge(symmetries_, *terrain_.frame()), oriented || is_folded(), options.threads, deadline_,
          [this](const Tie& tie, bool is_optional) {
              return parts_.add_tie(tie, {deadline_, is_optional});
          },
          std::bind_front(&SingularCuts::near, &singular_cuts_)),
      parts_(problem_, oriented, symmetries_, survey_, terrain_, std::move(solve)),
      sieve_(*memory_, terrain_, symmetries_, survey_, parts_, deadline_), may_sift_(problem_->dimension >= 4) {}

void SurveyedCuts::allow_the_sieve() {
    if (!std::exchange(may_sift_, true))
        is_exhausted_ = is_concluded_;
}

/// The stations of a smooth set can always be joined, and from dimension 4 on nothing else would count it.
std::size_t SurveyedCuts::work_for_a_count(const Effort& effort) const {
    constexpr std::size_t usual = usual_work_of_a_count;
    const auto is_regular = [&](const Station& station) {
        return station.least_dimensions == station.most_dimensions &&
               station.most_dimensions + std::ssize(problem_->measures) == static_cast<long>(problem_->dimension) &&
               !station.exact;
    };
    // No station reaches a singular cut, so it is counted only if it is a component by itself.
    if (parts_.has_cuts_in_cells())
        return usual / 10;
    if (problem_->dimension < 4 && survey_.dimension() == 1 && sieve_.has_passed()) // the algebra has failed on it
        return usual;
    if (problem_->dimension < 4) // the algebra would count a curve, but is mostly slower still
        return std::clamp(effort.work, usual / (survey_.dimension() == 1 ? 3 : 10), usual);
    if (!survey_.ties().empty() || !std::ranges::all_of(survey_.stations(), is_regular))
        return std::clamp(effort.work, usual / 3, usual);
    return most_work_of_a_count(survey_.takes_all_steps() ? Deadline() : deadline_); // those may hide singular cuts
}

bool SurveyedCuts::add_samples(const StationGroups& found, const CutList& single_cuts, bool up_to_reversal,
                               CutList& samples) {
    constexpr std::size_t groups_sampled_anyway = 4; // a count that was cut short may leave hundreds
    barren_.clear();
    for (std::size_t i = 0; i < found.groups.size(); ++i) {
        const StationGroup& group = found.groups[i];
        if (group.single_cut)
            samples.push_back(single_cuts[*group.single_cut]);
        if ((up_to_reversal && group.reverse < i) || group.meets_tie || group.single_cut ||
            std::ranges::any_of(group.stations, [&](const Station& station) { return parts_.is_on_a_tie(station); }))
            continue;
        if (i >= groups_sampled_anyway)
            deadline_.check();
        const std::shared_ptr<CutData> sample = sample_in(group.stations, problem_, terrain_, deadline_);
        if (!sample) {
            barren_.insert(barren_.end(), group.stations.begin(), group.stations.end());
            continue;
        }
        const std::optional<CutList> images =
            is_folded() ? mirror_images(*sample, group.walls, symmetries_, up_to_reversal && group.reverse == i)
                        : CutList{sample};
        if (!images)
            return false;
        samples.insert(samples.end(), images->begin(), images->end());
    }
    return barren_.empty();
}

std::optional<Answer> SurveyedCuts::with_a_turn_of_the_algebra() {
    try {
        // In space the next round would solve the same chambers, and many more.
        return with_algebra(problem_->dimension >= 4 ? usual_algebra : 3 * usual_algebra);
    } catch (const Undecided&) {
        return std::nullopt;
    }
}

/// Nothing if smaller boxes may still do. A thorough pass leaves the algebra just the cones that meet the last boxes.
std::optional<Answer> SurveyedCuts::with_the_usual_algebra() {
    const bool is_next = !sieve_.has_passed() && problem_->dimension >= 4; // in space it has had a turn
    if (std::optional<Answer> answer = is_next ? with_a_turn_of_the_algebra() : std::nullopt; answer || is_exhausted_)
        return answer;
    sieve_.sift_thoroughly();
    return sieve_.has_passed() ? with_a_turn_of_the_algebra() : std::nullopt;
}

std::optional<Answer> SurveyedCuts::advance(const Effort& effort) {
    if (is_exhausted_ || !is_possible())
        return std::nullopt;
    if (may_sift_ && !has_offered_its_boxes_) {
        Effort coarse = effort;
        coarse.radius = 0x1p-22; // soon after, rounding multiplies the boxes around a singular cut
        const Obstacle obstacle = sieve_.advance_survey(coarse);
        has_offered_its_boxes_ = obstacle == Obstacle::precision;
        // In space a pass mostly leaves just some points and edges, and the other methods' turns are long.
        const bool ends_a_turn = obstacle != Obstacle::none && problem_->dimension == 3 && sieve_.has_passed();
        std::optional<Answer> answer = has_offered_its_boxes_ || ends_a_turn ? with_the_usual_algebra() : std::nullopt;
        if (answer || is_exhausted_)
            return answer;
    }
    const Obstacle obstacle = survey_.advance(effort);
    is_exhausted_ = obstacle == Obstacle::precision && effort.radius == 0;
    return obstacle == Obstacle::none ? concluded(effort) : std::nullopt;
}

std::optional<Answer> SurveyedCuts::with_algebra(double allowance) {
    if (is_concluded_ || !is_possible())
        return std::nullopt;
    const std::vector<Region> regions = survey_.remaining();
    if (regions.empty())
        return concluded({});
    const Remainder remainder{*terrain_.frame(), regions, survey_.dimension(), false};
    Budget budget(allowance, deadline_);
    PieceGraph graph = sieve_.has_passed()
                           ? solve_cones(sieve_.cones_left(), *memory_, remainder, survey_.tree().is_oriented(), budget)
                           : solve_remaining(*memory_, remainder, oriented_, budget).graph;
    has_met_a_singular_cut_ = may_be_nearly_singular() && std::ranges::any_of(graph.parts(), [&](const auto& part) {
                                  return deadline_.passed() || seems_singular(*problem_, part.sample);
                              });
    parts_.add_cells(graph);
    return concluded({});
}

std::optional<Answer> SurveyedCuts::concluded(const Effort& effort) {
    constexpr std::size_t work_for_fewer_samples = 50'000'000;
    is_exhausted_ = is_concluded_ = true;
    try {
        survey_.try_ties_at_stations();
        if (problem_->dimension == 3 && sieve_.has_passed())
            sieve_.thin_out_stations();
    } catch (const Undecided&) { // only the count has suffered
    }
    std::optional<SolvedParts::Summary> ties = parts_.summary(deadline_.shortened_to(share_of_a_count));
    if (!ties)
        return std::nullopt;
    std::optional<Answer> answer =
        grouped(*ties, ties->allows_a_count ? work_for_a_count(effort) : work_for_fewer_samples);
    if (!answer && !ties->to_join.connected.empty()) {
        // A station that gives no sample has to be joined to one that does, and the ways to the tie took all the work.
        ties->to_join.connected.clear();
        ties->allows_a_count = false;
        answer = grouped(*ties, usual_work_of_a_count / 10);
    }
    return answer ? std::move(answer) : without_barren_stations();
}

/// The sieve and the algebra take their boxes.
std::optional<Answer> SurveyedCuts::without_barren_stations() {
    if (!survey_.withdraw(std::exchange(barren_, {})))
        return std::nullopt;
    sieve_.forget_the_cones();
    sieve_.sift_thoroughly();
    is_concluded_ = false;
    std::optional<Answer> answer = with_a_turn_of_the_algebra();
    is_concluded_ = true; // the survey must not go on
    return answer;
}

std::optional<Answer> SurveyedCuts::grouped(const SolvedParts::Summary& ties, std::size_t work) {
    const StationGroups found =
        group_stations(survey_, terrain_, oriented_, work, deadline_.shortened_to(share_of_a_count), ties.to_join);
    try {
        deadline_.check();
    } catch (const Undecided&) { // only the count has suffered
    }
    const bool up_to_reversal = !oriented_ && is_folded();
    const bool has_reverses =
        std::ranges::all_of(found.groups, [](const StationGroup& group) { return group.reverse.has_value(); });
    Answer answer{.dimension = std::max(survey_.dimension(), parts_.dimension_in_cells()), .samples = ties.samples};
    if (!add_samples(found, ties.single_cuts, up_to_reversal && has_reverses, answer.samples))
        return std::nullopt;
    const bool are_samples_apart = ties.allows_a_count && found.are_apart && (!up_to_reversal || has_reverses);
    if (!are_samples_apart)
        answer.samples = answer.dimension == 0 ? distinct_cuts(answer.samples, oriented_, deadline_)
                                               : without_exact_repeats(answer.samples, oriented_);
    const bool is_counted = are_samples_apart || answer.dimension == 0 || answer.samples.size() <= 1;
    answer.components = is_counted ? std::optional(answer.samples.size()) : std::nullopt;
    answer.describe = describer_of(answer);
    return answer;
}

bool SurveyedCuts::may_be_nearly_singular() const {
    const auto family = static_cast<int>(problem_->dimension) - static_cast<int>(problem_->measures.size());
    return problem_->dimension >= 4 && has_offered_its_boxes_ && !has_met_a_singular_cut_ && family > 0 &&
           survey_.dimension() <= family && survey_.ties().empty() && terrain_.overlaps().empty() &&
           std::ranges::none_of(survey_.stations(), [](const Station& station) { return station.exact.has_value(); });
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
