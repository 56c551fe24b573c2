#include "peaks/station.hpp"

#include "search/slabs.hpp"

// Let the rows be independent over a box, with the steering bound M. Newton's flow then takes a hyperplane at which all
// t - q(u) are at most e to a cut, continuously, and moves u by at most M e. (Smooth the q, and pass to the limit.)
// For two cuts, blend their choices of q along the segment between them. There t - q(u) is at most a quarter of the
// segment's length times the width of a row, so the flow takes the segment to a connected set of cuts.

namespace capvol {
namespace {

double width_of(const Hull& row) {
    Interval<double> sum;
    for (std::size_t i = 0; i < row[0].size(); ++i) {
        Interval<double> range = row[0][i];
        for (const Block& form : row)
            range = hull(range, form[i]);
        sum += Interval<double>(range.high) - range.low;
    }
    return sum.high;
}

double stretch_for(const View& view, double bound) {
    double width = 0;
    for (const Hull& row : view.rows)
        width = std::max(width, width_of(row));
    return (Interval<double>(bound) * (width / 4) + 1.0).high;
}

/// The least step in (u, t) that moves t - q(u) by these amounts, for quantiles with these gradients.
std::optional<Short<double>> least_step(std::vector<Short<double>> gradients, const Short<double>& amounts,
                                        std::size_t axis) {
    for (Short<double>& row : gradients) {
        std::ranges::transform(row, row.begin(), std::negate());
        row[axis] = 1; // the place of the fixed coordinate holds the step in t
    }
    return least_solution(gradients, amounts);
}

/// Holds the hyperplane, the cuts over the box, and the choices of q through any of them.
Slab<double> slab_of_choices(const Directions<double>& box, const QuantileBounds<double>& placed, const NearCut& near) {
    Slab<double> slab = Terrain::slab_of_cuts(box, placed);
    double drift = 0;
    for (const QuantileBound<double>& bound : placed)
        drift = std::max(drift, drift_from(slab, bound));
    const double start = std::max(slab.thickness, (Interval<double>::around(near.t, near.error) - slab.t).magnitude());
    slab.thickness = round_up(start + 2 * drift);
    return slab;
}

} // namespace

Block Station::direction() const { return block_of(cube_around(reach.center, reach.axis, error)); }

std::optional<double> stretch_of(const View& view) {
    const std::optional<double> bound = steering_bound(view.rows);
    return bound ? std::optional(stretch_for(view, *bound)) : std::nullopt;
}

std::optional<NearCut> approach_cut(Terrain& terrain, const Directions<double>& start, double farthest,
                                    Terrain::Scratch& scratch) {
    constexpr int most_steps = 16;
    constexpr double end_of_chart = 1.5;
    const double radius = std::ranges::max(start.radius);
    const double tolerance = std::max(radius * 0x1p-16, 0x1p-44);
    NearCut near{start.center, start.axis, 0, 0};
    for (int step = 0; step < most_steps; ++step) {
        std::vector<Level> levels;
        Interval<double> common(-DBL_MAX, DBL_MAX);
        for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
            levels.push_back(terrain.level(m, near.u, near.t, tolerance, scratch));
            common = intersection(common, levels[m].offset);
        }
        if (step == 0)
            near.t = (common.low + common.high) / 2;
        std::vector<Short<double>> gradients;
        Short<double> amounts;
        near.error = 0;
        for (const Level& level : levels) {
            if (!level.gap) {
                gradients.push_back(level.centroid);
                amounts.push_back(level.offset.middle() - near.t);
                near.error = std::max(near.error, (level.offset - near.t).magnitude());
                continue;
            }
            const Gap& gap = *level.gap;
            near.error = std::max({near.error, (gap.low - near.t).high, (-gap.high + near.t).high});
            const double margin = std::min(radius / 16, level.offset.width() / 4);
            if (const double t = std::clamp(near.t, gap.low.low + margin, gap.high.high - margin); t != near.t) {
                gradients.push_back(t > near.t ? gap.low_vertex : gap.high_vertex);
                amounts.push_back(t - near.t);
            }
        }
        const auto is_small = [&](double amount) { return abs(amount) <= 4 * tolerance; };
        if (std::ranges::all_of(amounts, is_small) || (step >= most_steps / 2 && near.error < 64 * tolerance))
            return near;
        const std::optional<Short<double>> change = least_step(std::move(gradients), amounts, near.axis);
        if (!change)
            return std::nullopt;
        for (std::size_t i = 0; i < near.u.size(); ++i) {
            (i == near.axis ? near.t : near.u[i]) += (*change)[i];
            if (abs(near.u[i]) > end_of_chart || abs(near.u[i] - start.center[i]) > farthest)
                return std::nullopt;
        }
    }
    return std::nullopt;
}

std::optional<Box<double>> inspect(Terrain& terrain, Directions<double> directions, Terrain::Scratch& scratch) {
    Box<double> box = terrain.examiner().fresh_box(std::move(directions));
    return terrain.is_emptied(box, scratch) ? std::nullopt : std::optional(std::move(box));
}

std::optional<Station> station_at(Terrain& terrain, const NearCut& near, double radius, Terrain::Scratch& scratch) {
    scratch.work += 5000;
    const std::optional<Box<double>> box = inspect(terrain, cube_around(near.u, near.axis, radius), scratch);
    if (!box)
        return std::nullopt;
    const int d = static_cast<int>(terrain.dimension());
    if (terrain.offset_within_gaps(*box))
        return Station{box->directions, 0, d, d};
    const QuantileBounds<double> placed = terrain.examiner().placed(*box);
    const Slab<double> slab = slab_of_choices(box->directions, placed, near);
    for (const bool by_edges : {false, true}) {
        if (by_edges && !terrain.has_split_slices())
            break;
        const View view = terrain.view(box->directions, placed, slab, by_edges);
        const std::optional<double> bound = steering_bound(view.rows);
        if (!bound)
            continue;
        // The cut is within a quarter of the reach, so those that it reaches are within 1.4 times that of it.
        const double reach = radius / stretch_for(view, *bound) * 0.75;
        if (const double error = round_up(*bound * near.error); error < reach / 4)
            return Station{cube_around(near.u, near.axis, reach), error, d - static_cast<int>(view.rows.size()),
                           view.most_dimensions};
    }
    return std::nullopt;
}

std::optional<Station> best_station_at(Terrain& terrain, const NearCut& near, double radius,
                                       Terrain::Scratch& scratch) {
    constexpr int most_halvings = 8;
    std::optional<Station> best;
    for (int halvings = 0; halvings < most_halvings && !(best && radius <= 2 * best->radius()); ++halvings) {
        std::optional<Station> station = station_at(terrain, near, radius, scratch);
        if (station && (!best || station->radius() > best->radius()))
            best = std::move(station);
        radius /= 2;
    }
    return best;
}

} // namespace capvol
