#include "cuts/separated_cuts.hpp"

#include "cuts/description.hpp"
#include "cuts/station_samples.hpp"
#include "cuts/surveyed_chambers.hpp"
#include "peaks/separation.hpp"

// Let k quantiles have their gradients in convex sets from which all choices are affinely independent. Blend each with
// a linear function whose gradient is in its set. The rows stay independent on the way, so Newton's flow (see
// station.cpp) takes the cuts of each blend to those of the next and keeps their components. At the end they are the
// hyperplanes through k independent points: a sphere of dimension d - k, which is empty for k = d + 1.

namespace capvol {
namespace {

/// Newton's step takes `u` to the nearest normal of a hyperplane through the slices' centroids.
std::optional<Directions<double>> stepped(Directions<double> box, double length, Terrain& terrain) {
    Terrain::Scratch scratch;
    Short<double>& u = box.center;
    const Level first = terrain.level(0, u, 0, 0x1p-24, scratch);
    std::vector<Short<double>> rows;
    Short<double> amounts;
    for (std::size_t m = 1; m < terrain.measure_count(); ++m) {
        Level level = terrain.level(m, u, first.offset.middle(), 0x1p-24, scratch);
        std::ranges::transform(level.centroid, first.centroid, level.centroid.begin(), std::minus());
        rows.push_back(std::move(level.centroid));
        amounts.push_back(length * (first.offset - level.offset).middle());
    }
    const std::optional<Short<double>> change = least_solution(rows, amounts);
    if (!change)
        return std::nullopt;
    std::ranges::transform(u, *change, u.begin(), std::plus());
    if (std::ranges::all_of(u, [](double x) { return abs(x) < 0x1p-30; }))
        return std::nullopt;
    return charted(u, 0);
}

/// All cuts near this direction are in one component, so any box around it is within reach.
std::shared_ptr<CutData> sample_from(std::optional<Directions<double>> start,
                                     const std::shared_ptr<const CutProblem>& problem, Terrain& terrain,
                                     const Deadline& deadline) {
    constexpr int half_steps = 16;
    for (int step = 0; start && step < half_steps; ++step) {
        deadline.check();
        start = stepped(*start, 0.5, terrain);
    }
    if (!start)
        return nullptr;
    const int dimension = static_cast<int>(problem->dimension - problem->measures.size());
    std::vector<Station> around;
    for (const double radius : {0x1p-3, 0x1p-13})
        around.push_back({cube_around(start->center, start->axis, radius), radius, dimension, dimension});
    return sample_in(std::move(around), problem, terrain);
}

bool surely_differ(CutData& a, CutData& b, const Deadline& deadline) {
    return !std::ranges::equal(a.enclose(64, deadline), b.enclose(64, deadline), &Ball::overlaps);
}

} // namespace

std::optional<Answer> separated_answer(const std::shared_ptr<const CutProblem>& problem, const Search& search,
                                       bool oriented, const Deadline& deadline) {
    const std::size_t d = problem->dimension;
    const std::size_t k = problem->measures.size();
    if (k < 2 || !search.examiner().has_enough_bits() ||
        !are_separated(*search.frame(), search.examiner(), std::min(k, d + 1), deadline))
        return std::nullopt;
    if (k > d) // with gaps too, since a cut would meet all the sets
        return Answer{.describe = describer(problem, {})};
    Terrain terrain(problem->measures, problem->alpha, problem->pivots, search.frame(), deadline);
    for (const std::size_t m : problem->curved)
        if (!terrain.support(m).has_single_quantiles())
            return std::nullopt;

    Short<double> u;
    for (std::size_t i = 0; i < d; ++i)
        u.push_back(std::sin(static_cast<double>(i * i + 1)));
    std::optional<Directions<double>> start = stepped(charted(u, 0), 1, terrain);
    Answer answer{static_cast<int>(d - k), k == d && oriented ? 2 : 1};
    while (start && answer.samples.size() < answer.components) {
        if (!answer.samples.emplace_back(sample_from(start, problem, terrain, deadline)))
            return std::nullopt;
        std::ranges::transform(start->center, start->center.begin(), std::negate());
    }
    if (!start || (answer.components == 2U && !surely_differ(*answer.samples[0], *answer.samples[1], deadline)))
        return std::nullopt;
    answer.describe = k == d ? describer(problem, answer.samples)
                             : describer_over(charts_of(d, !problem->is_symmetric()), problem, search.frame());
    return answer;
}

} // namespace capvol
