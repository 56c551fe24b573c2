#include "cuts/separated_cuts.hpp"

#include "cuts/description.hpp"
#include "cuts/station_samples.hpp"
#include "cuts/surveyed_chambers.hpp"
#include "peaks/aim.hpp"
#include "peaks/separation.hpp"

// Let k quantiles have their gradients in convex sets from which all choices are affinely independent. Blend each with
// a linear function whose gradient is in its set. The rows stay independent on the way, so Newton's flow (see
// station.cpp) takes the cuts of each blend to those of the next and keeps their components. At the end they are the
// hyperplanes through k independent points: a sphere of dimension d - k, which is empty for k = d + 1.
//
// With gaps, each choice among the quantiles (see terrain.hpp) has such a sphere. Choices can be blended too, so the
// components stay. At 1/2, the gaps' middles are a choice whose sphere holds the reverse of each of its cuts.
// Each gap that a cut lies in adds one to the dimension there.

namespace capvol {
namespace {

/// The walls of one gap of each measure that has some, in a few combinations.
struct GapChoices {
    std::vector<GapWalls> combinations = {{}};
    /// The measures without gaps.
    Short<std::size_t> others = {};
};

std::optional<GapChoices> gap_choices(const Terrain& terrain) {
    constexpr std::size_t most_combinations = 64;
    GapChoices choices;
    for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
        const auto gaps = terrain.pivot(m) ? std::vector<GapWalls>() : terrain.support(m).possible_gaps();
        if (!gaps)
            return std::nullopt;
        if (gaps->empty()) {
            choices.others.push_back(m);
            continue;
        }
        for (const GapWalls& before : std::exchange(choices.combinations, {})) {
            for (std::size_t i = 0; i < gaps->size() && choices.combinations.size() < most_combinations; ++i) {
                GapWalls& walls = choices.combinations.emplace_back(before);
                walls.insert(walls.end(), (*gaps)[i].begin(), (*gaps)[i].end());
            }
        }
    }
    return choices;
}

Short<double> opposite_normal(CutData& cut, const Frame& frame, const Deadline& deadline) {
    Short<double> u = middle_of(cut.direction_in(frame, deadline));
    std::ranges::transform(u, u.begin(), std::negate());
    return u;
}

} // namespace

bool SeparatedCuts::is_separated() {
    const std::size_t count = std::min(problem_->measures.size(), problem_->dimension + 1);
    if (!is_separated_)
        is_separated_ = count > 1 && search_.examiner()->has_enough_bits() &&
                        are_separated(*search_.frame(), *search_.examiner(), count, deadline_);
    return *is_separated_;
}

std::optional<Answer> SeparatedCuts::answer() {
    const std::size_t d = problem_->dimension;
    const std::size_t k = problem_->measures.size();
    if (!is_separated())
        return std::nullopt;
    if (k > d) // with gaps too, since a cut would meet all the sets
        return Answer{.describe = describer(problem_, {})};
    Terrain terrain(problem_->measures, problem_->alpha, problem_->pivots, search_.frame(), deadline_,
                    search_.examiner());
    const std::optional<GapChoices> choices = gap_choices(terrain);
    if (!choices)
        return std::nullopt;
    // No cut can have more than this, so one that has it gives the dimension.
    Answer answer{static_cast<int>(d - choices->others.size()), k == d && oriented_ ? 2 : 1};
    if (answer.components == 2U && answer.dimension > 0) // two samples might lie in one component
        return std::nullopt;
    const auto add_sample = [&](const Short<double>& start, const GapWalls& walls) {
        const auto box = aim_at_a_cut(terrain, choices->others, walls, start, deadline_);
        if (auto sample = box ? sample_within(*box, problem_, terrain) : nullptr)
            answer.samples.push_back(std::move(sample));
    };
    for (std::size_t i = 0; i < choices->combinations.size() && answer.samples.empty(); ++i)
        add_sample(generic_vector(d), choices->combinations[i]);
    if (answer.samples.size() == 1 && answer.components == 2U)
        add_sample(opposite_normal(*answer.samples[0], *search_.frame(), deadline_), {});
    if (answer.samples.size() != answer.components ||
        (answer.components == 2U && !surely_differ(*answer.samples[0], *answer.samples[1], deadline_)))
        return std::nullopt;
    answer.describe = answer.dimension == 0 ? describer(problem_, answer.samples)
                                            : describer_over(charts_of(d, !problem_->is_symmetric()), problem_,
                                                             search_.frame(), answer.samples[0]);
    return answer;
}

void SeparatedCuts::count(Answer& answer) {
    if (!answer.components && (problem_->measures.size() < problem_->dimension || !oriented_) && is_separated()) {
        answer.components = 1;
        answer.samples.resize(1);
    }
}

} // namespace capvol
