#include "cuts/surveyed_cuts.hpp"

#include "cuts/description.hpp"
#include "cuts/station_samples.hpp"
#include "cuts/surveyed_chambers.hpp"
#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "peaks/trails.hpp"

namespace capvol {
namespace {

/// One measure of each kind on the tie, and copies of a tied one that are moved along the tie's normals. That one has
/// no gaps, so it shares a cut with a copy just if the move is parallel to the cut.
std::shared_ptr<const CutProblem> problem_on(const Tie& tie, const CutProblem& problem, const Frame& frame) {
    std::vector<Measure> measures;
    Vector alpha;
    std::optional<std::size_t> copied;
    const auto cost = [&](std::size_t m) {
        return problem.pivots.contains(m) ? 0 : problem.measures[m].data().boundary.facet_count();
    };
    for (std::size_t m = 0; m < problem.measures.size(); ++m) {
        if (const std::size_t leader = tie.leaders()[m]; leader == m) {
            measures.push_back(problem.measures[m]);
            alpha.push_back(problem.alpha[m]);
        } else if (!copied || cost(leader) < cost(*copied)) {
            copied = leader;
        }
    }
    Matrix moves;
    for (const Vector& normal : tie.normals())
        moves.push_back(product(frame.linear, normal));
    if (!moves.empty())
        reduce_by_largest_pivots(moves); // long and far from parallel, which the search finds easiest
    for (const Vector& move : moves) {
        measures.push_back(
            translated(problem.measures[copied.value()], product(transposed(frame.on_normals), scaled(move, 4))));
        alpha.push_back(problem.alpha[*copied]);
    }
    return std::make_shared<const CutProblem>(measures, alpha);
}

} // namespace

SurveyedCuts::SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                           const CutOptions& options, Solve solve)
    : problem_(std::move(problem)), oriented_(oriented), deadline_(options.deadline), solve_(std::move(solve)),
      terrain_(std::make_shared<Terrain>(problem_->measures, problem_->alpha, problem_->pivots, std::move(frame),
                                         deadline_)),
      survey_(*terrain_, oriented, options.threads, deadline_, [this](const Tie& tie) { return solve_tie(tie); }) {}

std::optional<int> SurveyedCuts::solve_tie(const Tie& tie) {
    std::optional<Answer> answer = solve_(problem_on(tie, *problem_, *terrain_->frame()), tie.excess() > 0);
    return answer ? std::optional(on_ties_.emplace_back(std::move(*answer)).dimension) : std::nullopt;
}

/// Whether the cuts on each tie are proved to be whole components, which no other tie shares. With an excess they are
/// singular, so no leaf can hold one unless it was divided or lies at an apex.
bool SurveyedCuts::are_ties_apart() const {
    const std::vector<Tie>& ties = survey_.ties();
    const auto has_cuts = [&](const Tie& tie) { return on_ties_[&tie - ties.data()].dimension >= 0; };
    const auto is_shared = [&](const Directions<double>& box) {
        return std::ranges::count_if(ties, [&](const Tie& tie) { return has_cuts(tie) && tie.may_meet(box); }) > 1;
    };
    const auto is_alone = [&](const Tie& tie) {
        const auto is_crossed_at = [&](const Station& station) {
            return station.exact && station.most_dimensions > 0 && tie.may_meet(station.reach);
        };
        return !has_cuts(tie) || (tie.excess() > 0 && std::ranges::none_of(survey_.stations(), is_crossed_at));
    };
    return !survey_.has_divided() && std::ranges::all_of(ties, is_alone) &&
           std::ranges::none_of(survey_.boxes_on_ties(), is_shared);
}

std::optional<Answer> SurveyedCuts::advance(const Effort& effort) {
    constexpr std::size_t work_for_fewer_samples = 50'000'000;
    constexpr std::size_t most_work_for_a_count = 3'000'000'000;
    if (!terrain_->examiner().has_enough_bits() || survey_.advance(effort) != Obstacle::none)
        return std::nullopt;
    bool is_counted = are_ties_apart();
    StationGroups found =
        group_stations(survey_, *terrain_, oriented_,
                       is_counted ? std::min(effort.work, most_work_for_a_count) : work_for_fewer_samples, deadline_);
    is_counted = is_counted && found.are_apart;
    Answer answer{survey_.dimension()};
    for (const Answer& part : on_ties_) {
        answer.samples.insert(answer.samples.end(), part.samples.begin(), part.samples.end());
        is_counted = is_counted && part.components;
    }
    const auto is_on_a_tie = [&](const Station& station) {
        return station.exact &&
               std::ranges::any_of(survey_.ties(), [&](const Tie& tie) { return tie.holds(*station.exact); });
    };
    for (std::vector<Station>& group : found.groups)
        if (std::ranges::none_of(group, is_on_a_tie) &&
            !answer.samples.emplace_back(sample_in(std::move(group), problem_, *terrain_)))
            return std::nullopt;
    answer.components = is_counted || answer.samples.size() <= 1 ? std::optional(answer.samples.size()) : std::nullopt;
    if (!answer.components && answer.dimension == 0) // the samples may repeat a cut
        return std::nullopt;
    answer.describe = describer_of(answer);
    return answer;
}

std::function<Formula(const Deadline&)> SurveyedCuts::describer_of(const Answer& answer) {
    if (answer.dimension <= 0)
        return describer(problem_, answer.samples);
    std::vector<Directions<double>> boxes = survey_.boxes_on_ties();
    survey_.tree().visit_all([&](BoxTree::Node /*node*/, const Directions<double>& leaf) { boxes.push_back(leaf); });
    return [problem = problem_, terrain = terrain_, boxes = std::move(boxes)](const Deadline& deadline) {
        const auto arrangement = problem->arrangement();
        const auto chambers = chambers_of_cuts(boxes, *terrain, *arrangement, problem->is_symmetric(), deadline);
        return describe_chambers(*problem, arrangement, chambers, deadline);
    };
}

} // namespace capvol
