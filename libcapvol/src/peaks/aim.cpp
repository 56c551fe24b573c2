#include "peaks/aim.hpp"

#include "peaks/nearest_point.hpp"

// Newton's method: of the hyperplanes through the slices' centroids, go towards the one that is farthest from the
// walls. Hyperplanes and walls are vectors (u, t) here. All this only guides.

namespace capvol {
namespace {

using Hyperplanes = std::vector<Short<double>>;

/// The part of `x` at which the rows vanish.
std::optional<Short<double>> part_beside(const Hyperplanes& rows, Short<double> x) {
    if (rows.empty())
        return x;
    Short<double> values;
    for (const Short<double>& row : rows)
        values.push_back(dot(row.data(), x.data(), x.size()));
    const std::optional<Short<double>> along = least_solution(rows, values);
    if (!along)
        return std::nullopt;
    std::ranges::transform(x, *along, x.begin(), std::minus());
    return x;
}

/// The largest coordinate of its normal has the size 1.
std::optional<Short<double>> farthest_from(const GapWalls& walls, const Hyperplanes& rows) {
    const std::size_t size = walls[0].size();
    NearestPoint nearest(size);
    const auto value = [&](const Short<double>& wall) { return dot(wall.data(), nearest.point().data(), size); };
    for (std::size_t step = 0; step < 8 * size; ++step) {
        const Short<double>& lowest = *std::ranges::min_element(walls, {}, value);
        if (value(lowest) > 0.999 * value(nearest.point()))
            break;
        if (const auto part = part_beside(rows, lowest); !part || !nearest.add(*part))
            return std::nullopt;
    }
    return with_largest_one(nearest.point(), size - 1);
}

} // namespace

std::optional<Directions<double>> aim_at_a_cut(Terrain& terrain, const Short<std::size_t>& measures,
                                               const GapWalls& walls, const Short<double>& start,
                                               const Deadline& deadline) {
    constexpr int rounds = 16;
    const std::size_t d = start.size();
    Terrain::Scratch scratch;
    Short<double> first = start;
    first.push_back(0);
    std::optional<Short<double>> x = farthest_from(walls.empty() ? GapWalls{first} : walls, {});
    for (int round = 0; x && round < rounds; ++round) {
        deadline.check();
        Hyperplanes rows;
        for (const std::size_t m : measures) {
            rows.push_back(terrain.level(m, {x->begin(), x->end() - 1}, x->back(), 0x1p-24, scratch).centroid);
            rows.back().push_back(-1);
        }
        std::optional<Short<double>> next = farthest_from(walls.empty() ? GapWalls{*x} : walls, rows);
        if (next && round > 0) // whole steps might cycle
            std::ranges::transform(*next, *x, next->begin(), std::plus());
        x = next ? with_largest_one(*next, d) : std::nullopt;
    }
    for (int bits = 3; x && bits < 24; bits += 2) {
        deadline.check();
        const double radius = std::ldexp(1, -bits);
        const auto near = approach_cut(terrain, charted({x->begin(), x->end() - 1}, radius), 1, scratch);
        const auto box = near ? inspect(terrain, cube_around(near->u, near->axis, radius), scratch) : std::nullopt;
        if (!box)
            return std::nullopt;
        const QuantileBounds<double> placed = terrain.examiner().placed(*box);
        const Slab<double> slab = Terrain::slab_of_cuts(box->directions, placed);
        if (terrain.view(box->directions, placed, slab, false).measures == measures)
            return box->directions;
    }
    return std::nullopt;
}

} // namespace capvol
