#include "cuts/surveyed_cuts.hpp"

#include "cuts/description.hpp"
#include "cuts/surveyed_chambers.hpp"
#include "peaks/trails.hpp"

namespace capvol {

SurveyedCuts::SurveyedCuts(std::shared_ptr<const CutProblem> problem, std::shared_ptr<const Frame> frame, bool oriented,
                           const CutOptions& options)
    : problem_(std::move(problem)), oriented_(oriented), deadline_(options.deadline),
      terrain_(std::make_shared<Terrain>(problem_->measures, problem_->alpha, std::move(frame), deadline_)),
      survey_(std::make_shared<Survey>(terrain_, oriented, options.threads, deadline_)) {}

std::optional<Answer> SurveyedCuts::advance(const Effort& effort) {
    if (!terrain_->examiner().has_enough_bits() || survey_->advance(effort) != Obstacle::none)
        return std::nullopt;
    StationGroups found = group_stations(*survey_, *terrain_, oriented_, effort.work, deadline_);
    if (!found.are_apart && survey_->dimension() == 0)
        return std::nullopt;
    Answer answer{survey_->dimension(), found.are_apart ? std::optional(found.groups.size()) : std::nullopt};
    for (std::vector<Station>& group : found.groups)
        if (!answer.samples.emplace_back(sample_in(std::move(group))))
            return std::nullopt;
    if (answer.dimension <= 0) {
        answer.describe = describer(problem_, answer.samples);
        return answer;
    }
    answer.describe = [problem = problem_, terrain = terrain_, tree = survey_->tree()](const Deadline& deadline) {
        const auto arrangement = problem->arrangement();
        const auto chambers = chambers_of_cuts(tree, *terrain, *arrangement, problem->is_symmetric(), deadline);
        return describe_chambers(*problem, arrangement, chambers, deadline);
    };
    return answer;
}

/// Stations inside gaps come first, since their cuts have fewer equations. Short coordinates keep exact ones short.
std::shared_ptr<CutData> SurveyedCuts::sample_in(std::vector<Station> group) {
    constexpr int most_halvings = 12;
    std::ranges::stable_sort(group, std::greater(), [](const Station& station) {
        return std::pair(station.least_dimensions, station.radius());
    });
    for (const Station& station : group) {
        std::optional<NearCut> near = approach_cut(*terrain_, station.reach, scratch_);
        double radius = power_of_two_above(station.radius() / 4);
        for (int halvings = 0; near && halvings < most_halvings; ++halvings, radius /= 2) {
            Directions<double> box = cube_around(near->u, near->axis, radius);
            for (double& x : box.center)
                x = std::round(x / radius) * radius;
            if (std::shared_ptr<CutData> sample = sample_near(station, box))
                return sample;
        }
    }
    return nullptr;
}

/// A regular cut of the measures that have no gap in the box, if it lies in the gaps of the others.
std::shared_ptr<CutData> SurveyedCuts::sample_near(const Station& station, const Directions<double>& box) {
    const std::optional<Box<double>> bounds = inspect(*terrain_, box, scratch_);
    if (!bounds || !station.reaches(block_of(box), true))
        return nullptr;
    if (const std::optional<double> t = terrain_->offset_within_gaps(*bounds))
        return std::make_shared<CutData>(
            problem_, AlgebraicPoint(primitive(terrain_->frame()->hyperplane_in_input(box.center, *t))));
    auto frame = std::make_shared<Frame>(*terrain_->frame());
    frame->measures.clear();
    std::vector<Measure> measures;
    Vector alpha;
    Pivots pivots;
    for (std::size_t m = 0; m < problem_->measures.size(); ++m) {
        if (!bounds->quantiles[m].single)
            continue;
        if (problem_->pivots.contains(m))
            pivots.emplace(measures.size(), problem_->pivots.at(m));
        measures.push_back(problem_->measures[m]);
        alpha.push_back(problem_->alpha[m]);
        frame->measures.push_back(terrain_->frame()->measures[m]);
    }
    if (measures.empty())
        return nullptr;
    const Examiner<double> examiner(*frame);
    Box<double> fewer = *bounds;
    std::erase_if(fewer.quantiles, [](const QuantileBound<double>& bound) { return !bound.single; });
    const std::optional<Certificate<double>> certificate = examiner.examine(fewer, scratch_).certificate;
    if (!certificate || !station.reaches(certificate->enclosure(), true))
        return nullptr;

    const Short<double>& u = certificate->nearest.u;
    Slab<double> slab{u, 0, {}, Short<double>(u.size(), 0.0), 0};
    const QuantileBound<double> first = examiner.placed(certificate->box)[0];
    Interval<double> t = Placement<double>(frame->measures[0]).offset(u, certificate->nearest.quantiles[0].offset);
    for (const Interval<double>& x : certificate->enclosure()) {
        const std::size_t i = slab.radius.size();
        slab.radius.push_back((x - u[i]).magnitude());
        t += first.gradient[i] * (x - u[i]);
    }
    slab.t = t.middle();
    slab.thickness = (t - slab.t).magnitude();
    for (std::size_t m = 0; m < problem_->measures.size(); ++m)
        if (!bounds->quantiles[m].single && !terrain_->is_in_gap(m, slab))
            return nullptr;
    return std::make_shared<CutData>(std::make_shared<const CutProblem>(measures, alpha, pivots),
                                     IsolatedCut(frame, widened(*certificate), DBL_MANT_DIG));
}

} // namespace capvol
