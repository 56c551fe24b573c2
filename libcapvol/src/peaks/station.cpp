#include "peaks/station.hpp"

#include "search/slabs.hpp"

// Let the rows be independent over a box, with the steering bound M. Newton's flow then takes a hyperplane at which all
// t - q(u) are at most e to a cut, continuously, and moves u by at most M e. (Smooth the q, and pass to the limit.)
// For two cuts, blend their choices of q along the segment between them. There t - q(u) is at most a quarter of the
// segment's length times the width of a row, so the flow takes the segment to a connected set of cuts.

namespace capvol {
namespace {

double stretch_for(const View& view, double bound) {
    double width = 0;
    for (const Hull& row : view.rows)
        width = std::max(width, width_of(row));
    return (Interval<double>(bound) * (width / 4) * view.tilt + 1.0).high;
}

/// Bounds how far t is from the nearest quantile.
double distance_to(const Level& level, double t) {
    return level.gap ? std::max({0.0, (level.gap->low - t).high, (-level.gap->high + t).high})
                     : (level.offset - t).magnitude();
}

/// Toward the quantile, or a little way into the gap.
std::optional<Correction> correction_for(const Level& level, const NearCut& near, double radius) {
    if (!level.gap)
        return Correction::at(level.centroid, near.axis, level.offset.middle() - near.t);
    const Gap& gap = *level.gap;
    const double margin = std::min(radius / 16, level.offset.width() / 4);
    const double t = std::clamp(near.t, gap.low.low + margin, gap.high.high - margin);
    return t == near.t
               ? std::nullopt
               : std::optional(Correction::at(t > near.t ? gap.low_vertex : gap.high_vertex, near.axis, t - near.t));
}

std::optional<Station> station_with(const View& view, const NearCut& near, double radius, Terrain::Scratch& scratch) {
    const std::optional<double> bound = steering_bound(view.rows);
    if (!bound)
        return std::nullopt;
    double excess = near.error;
    for (const Difference& difference : view.differences) {
        const std::optional<double> own = difference.overlap->distance(near.u, near.t, near.axis, difference, scratch);
        if (!own)
            return std::nullopt;
        excess = std::max(excess, *own);
    }
    // The cut is within a quarter of the reach, so those that it reaches are within 1.4 times that of it.
    const double reach = radius / stretch_for(view, *bound) * 0.75;
    const double error = round_up(*bound * excess);
    const int least_dimensions = static_cast<int>(near.u.size()) - static_cast<int>(view.rows.size());
    return error < reach / 4 ? std::optional(Station{cube_around(near.u, near.axis, reach), error, least_dimensions,
                                                     view.most_dimensions})
                             : std::nullopt;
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

/// The same equations, on which damping has no effect. Those that seem to depend on earlier ones are left out.
std::vector<Correction> made_orthogonal(const std::vector<Correction>& corrections) {
    std::vector<Correction> basis;
    for (Correction next : corrections) {
        for (const Correction& earlier : basis) {
            const double part = dot(next.form.data(), earlier.form.data(), next.form.size());
            for (std::size_t i = 0; i < next.form.size(); ++i)
                next.form[i] -= part * earlier.form[i];
            next.amount -= part * earlier.amount;
        }
        if (dot(next.form.data(), next.form.data(), next.form.size()) > 0x1p-80)
            basis.push_back(Correction::of_unit_length(std::move(next.form), next.amount).value());
    }
    return basis;
}

/// In an orthonormal basis, the amounts are the coordinates of the motion.
double sensitivity_of(std::vector<Correction> corrections) {
    double largest = 1;
    for (const Correction& one : corrections) {
        for (Correction& other : corrections)
            other.amount = &other == &one ? 1 : 0;
        for (const Correction& coordinate : made_orthogonal(corrections))
            largest = std::max(largest, abs(coordinate.amount));
    }
    return largest;
}

struct Accuracy {
    double radius;
    double tolerance = std::max(radius * 0x1p-16, 0x1p-44);
    /// Damping lets the rows be dependent, but nearly stops the method where they nearly are.
    bool is_damped = true;
    int most_steps = 16;
};

std::optional<NearCut> by_newton(Terrain& terrain, const Directions<double>& start, const Accuracy& accuracy,
                                 double farthest, Terrain::Scratch& scratch) {
    const double radius = accuracy.radius;
    const double tolerance = accuracy.tolerance;
    const int most_steps = accuracy.most_steps;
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
        std::vector<Correction> corrections;
        bool has_differences = false;
        near.error = 0;
        for (std::size_t m = 0; m < levels.size(); ++m) {
            near.error = std::max(near.error, distance_to(levels[m], near.t));
            const Approach approach{near.u, near.t, near.axis, radius, levels[m].centroid};
            if (const auto own = levels[m].gap ? std::nullopt : terrain.overlaps().corrections(m, approach, scratch)) {
                corrections.insert(corrections.end(), own->begin(), own->end());
                has_differences = true;
            } else if (std::optional<Correction> correction = correction_for(levels[m], near, radius)) {
                corrections.push_back(std::move(*correction));
            }
        }
        const auto is_small = [&](const Correction& correction) { return abs(correction.amount) <= 4 * tolerance; };
        if (std::ranges::all_of(corrections, is_small) ||
            (!has_differences && step >= most_steps / 2 && near.error < 64 * tolerance)) {
            near.sensitivity = sensitivity_of(std::move(corrections));
            return near;
        }
        if (!take_step(near, accuracy.is_damped ? corrections : made_orthogonal(corrections), start, farthest))
            return std::nullopt;
    }
    return std::nullopt;
}

} // namespace

Block Station::direction() const { return block_of(cube_around(reach.center, reach.axis, error)); }

std::optional<double> stretch_of(const View& view) {
    const std::optional<double> bound = steering_bound(view.rows);
    return bound ? std::optional(stretch_for(view, *bound)) : std::nullopt;
}

bool take_step(NearCut& near, const std::vector<Correction>& corrections, const Directions<double>& start,
               double farthest) {
    constexpr double end_of_chart = 1.5;
    std::vector<Short<double>> forms;
    Short<double> amounts;
    for (const Correction& correction : corrections) {
        forms.push_back(correction.form);
        amounts.push_back(correction.amount);
    }
    const std::optional<Short<double>> change = least_solution(forms, amounts);
    if (!change)
        return false;
    near.t += change->back();
    for (std::size_t i = 0; i < near.u.size(); ++i) {
        near.u[i] += i == near.axis ? 0 : (*change)[i < near.axis ? i : i - 1];
        if (!(abs(near.u[i]) <= end_of_chart && abs(near.u[i] - start.center[i]) <= farthest))
            return false;
    }
    return true;
}

/// Where two measures cease to agree, a margin inside the cuts in which they do may be far away, and other cuts near.
std::optional<NearCut> approach_cut(Terrain& terrain, const Directions<double>& start, double farthest,
                                    Terrain::Scratch& scratch) {
    const double radius = std::ranges::max(start.radius);
    std::optional<NearCut> near = by_newton(terrain, start, {radius}, farthest, scratch);
    const auto is_close = [&](double a, double b) { return abs(a - b) <= farthest / 3; };
    if (terrain.overlaps().empty() || (near && std::ranges::equal(near->u, start.center, is_close)))
        return near;
    std::optional<NearCut> with_less_margin = by_newton(terrain, start, {radius / 64}, farthest, scratch);
    return with_less_margin ? with_less_margin : near;
}

/// The last bits take exact caps, so they get few steps, and only where they can help.
std::optional<NearCut> approach_closely(Terrain& terrain, const NearCut& near, double radius, double farthest,
                                        Terrain::Scratch& scratch) {
    constexpr double finest = 0x1p-52;
    const auto from = [&](const NearCut& start, double least_tolerance, int most_steps) {
        const double tolerance =
            std::clamp(radius / 16 / start.sensitivity, least_tolerance, Accuracy{radius}.tolerance);
        return by_newton(terrain, cube_around(start.u, start.axis, radius), {radius, tolerance, false, most_steps},
                         farthest, scratch);
    };
    std::optional<NearCut> closer = from(near, Accuracy{0}.tolerance, 16);
    if (!closer || !terrain.has_few_facets() || closer->error * closer->sensitivity < radius ||
        finest * closer->sensitivity > 4 * radius)
        return closer;
    return from(*closer, finest, 4).value_or(*closer);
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
        View view = terrain.view(box->directions, placed, slab, by_edges);
        std::optional<Station> station = station_with(view, near, radius, scratch);
        if (!station && terrain.take_differences(view, near.axis, placed, slab, scratch))
            station = station_with(view, near, radius, scratch);
        if (station)
            return station;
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
