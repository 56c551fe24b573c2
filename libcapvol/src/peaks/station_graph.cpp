#include "peaks/station_graph.hpp"

namespace capvol {

std::size_t StationGraph::add(Station station) {
    stations_.push_back(std::move(station));
    sets_.link(stations_.size() - 1, stations_.size() - 1); // this makes room for it
    return stations_.size() - 1;
}

/// It may be a station's own cut, which no leaf holds.
void StationGraph::add_peak(const Block& u) {
    const std::size_t peak = add_known_cut(u);
    for (std::size_t other = 0; other < peak; ++other)
        if (stations_[other].reaches(u, oriented_))
            unite(other, peak);
    ++peak_count_;
}

std::size_t StationGraph::add_known_cut(const Block& u) {
    Station known{charted(middle_of(u), 0), 2, 0, 0}; // no station reaches that far
    if (const std::optional<Block> in_chart = known.reach.in_chart(u, true)) {
        known.error = 0;
        for (std::size_t i = 0; i < u.size(); ++i)
            if (i != known.reach.axis)
                known.error = std::max(known.error, ((*in_chart)[i] - known.reach.center[i]).magnitude());
    }
    return add(std::move(known));
}

std::optional<std::size_t> StationGraph::plant_near(const Directions<double>& box) {
    const double radius = std::ranges::max(box.radius);
    if (radius <= blurred_ && !terrain_.overlaps().empty()) {
        const auto reaches = [&](std::size_t i) { return stations_[i].reaches(block_of(box), oriented_); };
        if (const auto known = std::ranges::find_if(wide_, reaches); known != wide_.end())
            return *known;
        if (const std::optional<std::size_t> wide = plant_wide(box.center); wide && reaches(*wide))
            return wide;
    }
    return plant(box, 3 * radius);
}

/// Just where two measures cease to agree, rounding hides their difference. A station beside that reaches across.
std::optional<std::size_t> StationGraph::plant_wide(const Short<double>& u) {
    const std::optional<NearCut> near = approach_cut(terrain_, charted(u, blurred_), 32 * blurred_, scratch_);
    std::optional<Station> station = near ? best_station_at(terrain_, *near, 128 * blurred_, scratch_) : std::nullopt;
    return station ? std::optional(wide_.emplace_back(add(std::move(*station)))) : std::nullopt;
}

/// Where a slice shrinks to an edge, the cuts have a corner that looks the same at all scales. A station there reaches
/// a fixed part of its box, so it takes a larger box to get around.
Station StationGraph::across_a_corner(Station station, const NearCut& near, double radius) {
    constexpr double largest_radius = 0x1p-5;
    if (!terrain_.has_split_slices() || 2 * station.radius() > radius)
        return station;
    for (radius *= 8; radius <= largest_radius; radius *= 8) {
        std::optional<Station> larger = station_at(terrain_, near, radius, scratch_);
        if (!larger || larger->radius() < station.radius())
            break;
        station = std::move(*larger);
    }
    return station;
}

std::optional<std::size_t> StationGraph::plant(const Directions<double>& start, double farthest) {
    const double radius = std::ranges::max(start.radius);
    std::optional<NearCut> near = approach_cut(terrain_, start, 2 * farthest, scratch_);
    // Near a singular cut, a station is far smaller than the start and needs its cut more accurately.
    for (const bool is_first : {true, false}) {
        if (!near || !cube_around(start.center, start.axis, farthest).surrounds({near->u.begin(), near->u.end()}))
            break;
        if (std::optional<Station> station = best_station_at(terrain_, *near, power_of_two_above(radius), scratch_))
            return add(across_a_corner(std::move(*station), *near, power_of_two_above(radius)));
        if (is_first)
            near = approach_closely(terrain_, *near, radius / 1024, farthest, scratch_);
    }
    return std::nullopt;
}

bool StationGraph::join(std::size_t a, std::size_t b, int depth) {
    if (root(a) == root(b))
        return true;
    const Station& from = stations_[a];
    if (from.reaches(stations_[b].direction(), oriented_) || stations_[b].reaches(from.direction(), oriented_)) {
        unite(a, b);
        return true;
    }
    const std::optional<Block> to = from.reach.in_chart(stations_[b].direction(), oriented_);
    if (!to || depth == deepest_ || is_tired())
        return false;
    Short<double> middle = from.reach.center;
    double half = 0;
    for (std::size_t i = 0; i < middle.size(); ++i) {
        half = std::max(half, abs((*to)[i].middle() - middle[i]) / 2);
        middle[i] = (middle[i] + (*to)[i].middle()) / 2;
    }
    const std::optional<std::size_t> between = plant(charted(middle, std::min(2 * half, 0.125)), 0.7 * half);
    return between && join(a, *between, depth + 1) && join(*between, b, depth + 1);
}

void StationGraph::join_neighbours() {
    constexpr double near = 4;
    for (std::size_t a = 1; a < peak_count_ && !is_tired(); ++a) {
        scratch_.work += 10 * a;
        for (std::size_t b = 0; b < a; ++b) {
            const Directions<double> around =
                cube_around(stations_[a].reach.center, stations_[a].reach.axis,
                            near * std::min(stations_[a].radius(), stations_[b].radius()));
            if (root(a) != root(b) && around.surrounds_direction(stations_[b].direction(), oriented_))
                join(a, b, deepest_ - 3);
        }
    }
}

} // namespace capvol
