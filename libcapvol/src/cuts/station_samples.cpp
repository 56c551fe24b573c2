#include "cuts/station_samples.hpp"

namespace capvol {
namespace {

/// A regular cut of the measures that have no gap in the box and agree with no earlier one, if it cuts the others too.
/// A measure's pinch serves as its pivot.
std::shared_ptr<CutData> sample_near(const Directions<double>& reach, const Directions<double>& box,
                                     const std::shared_ptr<const CutProblem>& problem, Terrain& terrain) {
    Terrain::Scratch scratch;
    const std::optional<Box<double>> bounds = inspect(terrain, box, scratch);
    if (!bounds || !reach.surrounds_direction(block_of(box), true))
        return nullptr;
    if (const std::optional<double> t = terrain.offset_within_gaps(*bounds))
        return std::make_shared<CutData>(
            problem, AlgebraicPoint(primitive(terrain.frame()->hyperplane_in_input(box.center, *t))));
    auto frame = std::make_shared<Frame>(*terrain.frame());
    frame->measures.clear();
    std::vector<Measure> measures;
    Vector alpha;
    Pivots pivots;
    Box<double> fewer{bounds->directions, {}};
    std::vector<std::size_t> others, pinched;
    const Slab<double> of_cuts = Terrain::slab_of_cuts(box, terrain.examiner().placed(*bounds));
    for (std::size_t m = 0; m < problem->measures.size(); ++m) {
        const bool is_single = bounds->quantiles[m].single;
        const std::optional<Point> pinch =
            is_single || terrain.pivot(m) ? std::nullopt : terrain.support(m).pinch(box, of_cuts);
        if (!(is_single || pinch) || terrain.overlaps().has_a_leader(m, of_cuts)) {
            others.push_back(m);
            continue;
        }
        fewer.quantiles.push_back(bounds->quantiles[m]);
        PlacedMeasure& placed = frame->measures.emplace_back(terrain.frame()->measures[m]);
        if (pinch) {
            placed.pivot = frame->unit_point(placed, *pinch);
            pinched.push_back(measures.size());
        }
        if (const std::optional<Point> pivot = pinch ? pinch : terrain.pivot(m))
            pivots.emplace(measures.size(), *pivot);
        measures.push_back(problem->measures[m]);
        alpha.push_back(problem->alpha[m]);
    }
    if (measures.empty())
        return nullptr;
    std::optional<Examiner<double>> of_fewer;
    const Examiner<double>& examiner =
        others.empty() && pinched.empty() ? terrain.examiner() : of_fewer.emplace(*frame);
    for (const std::size_t m : pinched)
        fewer.quantiles[m] = examiner.fresh_box(box).quantiles[m];
    const std::optional<Certificate<double>> certificate = examiner.examine(fewer, scratch).certificate;
    if (!certificate || !reach.surrounds_direction(certificate->enclosure(), true) ||
        !(pinched.empty() || box.surrounds_direction(certificate->enclosure(), true)))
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
    for (const std::size_t m : others)
        if (!terrain.is_in_gap(m, slab) && !terrain.overlaps().has_a_leader(m, slab))
            return nullptr;
    return std::make_shared<CutData>(std::make_shared<const CutProblem>(measures, alpha, pivots),
                                     IsolatedCut(frame, widened(*certificate), DBL_MANT_DIG));
}

/// Short coordinates keep exact ones short.
std::shared_ptr<CutData> sample_from(const Directions<double>& start, const Directions<double>& reach,
                                     const std::shared_ptr<const CutProblem>& problem, Terrain& terrain) {
    constexpr int most_halvings = 20;
    Terrain::Scratch scratch;
    double radius = power_of_two_above(std::ranges::max(reach.radius) / 4);
    std::optional<NearCut> near = approach_cut(terrain, start, 1, scratch);
    for (int halvings = 0; near && halvings < most_halvings; ++halvings, radius /= 2) {
        Directions<double> box = cube_around(near->u, near->axis, radius);
        if (halvings == most_halvings / 2) // the first was only as accurate as the larger boxes needed
            near = approach_cut(terrain, box, 1, scratch);
        for (double& x : box.center)
            x = std::round(x / radius) * radius;
        if (std::shared_ptr<CutData> sample = sample_near(reach, box, problem, terrain))
            return sample;
    }
    return nullptr;
}

/// Beside a gap, the station's own cut may take off just tips, while others within its reach are inside the gap.
std::shared_ptr<CutData> sample_off_center(const Directions<double>& reach,
                                           const std::shared_ptr<const CutProblem>& problem, Terrain& terrain) {
    for (std::size_t i = 0; i < reach.center.size(); ++i) {
        for (const double side : {-0.75, 0.75}) {
            Directions<double> start = reach;
            start.center[i] += side * reach.radius[i];
            if (auto sample = i == reach.axis ? nullptr : sample_from(start, reach, problem, terrain))
                return sample;
        }
    }
    return nullptr;
}

/// A step of Newton's method, in the coordinates that the differences of the quantiles depend on most.
bool step_to_a_cut(Directions<BigFloat>& box, const Examiner<BigFloat>& examiner, const Frame& frame) {
    Examiner<BigFloat>::Scratch scratch;
    QuantileBounds<BigFloat> placed;
    for (const Placement<BigFloat>& placement : placements_of<BigFloat>(frame)) {
        const Quantile<BigFloat> quantile = examiner.quantile_at(placed.size(), box.center, 0, 0, scratch);
        if (quantile.centroid.empty())
            return false;
        placed.push_back({placement.offset(box.center, quantile.offset), {}, true});
        for (std::size_t j = 0; j < box.center.size(); ++j)
            placed.back().gradient.push_back(placement.coordinate(j, quantile.centroid[j]));
    }
    const Short<std::size_t> dependent = choose_dependent(box, placed);
    const auto gradient = [&](std::size_t m, std::size_t j) { return placed[m].gradient[j].middle(); };
    for (const std::size_t i : dependent) {
        const auto row = inverse_row<BigFloat>(i, dependent, gradient);
        if (!row)
            return false;
        box.center[i] -= row->combine([&](std::size_t m) { return placed[m].offset; }).middle();
    }
    return true;
}

} // namespace

std::shared_ptr<CutData> precise_sample(const Station& station, const std::shared_ptr<const CutProblem>& problem,
                                        const std::shared_ptr<const Frame>& frame, const Deadline& deadline) {
    constexpr long bits = 192;
    constexpr int steps = 8;
    if (station.most_dimensions + std::ssize(problem->measures) != static_cast<long>(problem->dimension))
        return nullptr;
    const WorkingPrecision precision(bits);
    const Examiner<BigFloat> examiner(*frame);
    const Directions<BigFloat> reach = widened(station.reach);
    Directions<BigFloat> box = widened(cube_around(station.reach.center, reach.axis, 0x1p-80));
    for (int step = 0; step < steps; ++step) {
        deadline.check();
        if (!step_to_a_cut(box, examiner, *frame) || !reach.surrounds(box.wide_ranges()))
            return nullptr;
    }
    Examiner<BigFloat>::Scratch scratch;
    Box<BigFloat> bounds = examiner.fresh_box(box);
    std::optional<Certificate<BigFloat>> certificate = examiner.examine(bounds, scratch).certificate;
    if (!certificate || !reach.surrounds(certificate->enclosure()))
        return nullptr;
    return std::make_shared<CutData>(problem, IsolatedCut(frame, std::move(*certificate), bits));
}

std::shared_ptr<CutData> sample_within(const Directions<double>& reach,
                                       const std::shared_ptr<const CutProblem>& problem, Terrain& terrain) {
    return sample_from(reach, reach, problem, terrain);
}

/// After exact ones, stations inside gaps come first, since their cuts have fewer equations.
std::shared_ptr<CutData> sample_in(std::vector<Station> group, const std::shared_ptr<const CutProblem>& problem,
                                   Terrain& terrain, const Deadline& deadline) {
    for (const Station& station : group)
        if (station.exact)
            return std::make_shared<CutData>(problem, *station.exact);
    std::ranges::stable_sort(group, std::greater(), [](const Station& station) {
        return std::pair(station.least_dimensions, station.radius());
    });
    // A failure is dear, and its neighbours mostly fail too.
    for (std::size_t i = 0; i < group.size(); i += 1 + i / 4) {
        if (std::shared_ptr<CutData> sample = sample_within(group[i].reach, problem, terrain))
            return sample;
        deadline.check();
    }
    for (const Station& station : std::span(group).first(std::min<std::size_t>(group.size(), 4))) {
        if (std::shared_ptr<CutData> sample = precise_sample(station, problem, terrain.frame(), deadline))
            return sample;
        if (std::shared_ptr<CutData> sample = sample_off_center(station.reach, problem, terrain))
            return sample;
        deadline.check();
    }
    return nullptr;
}

} // namespace capvol
