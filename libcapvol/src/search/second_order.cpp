#include "search/second_order.hpp"

#include "search/exclusion.hpp"

namespace capvol {
namespace {

using Scratch = CapTree<double>::Scratch;

struct Tangent {
    /// With the gradient as a point, unless a pivot makes this the quantile itself.
    QuantileBound<double> plane;
    double slope;
};

/// Whether all quantiles on the box are below the tangent raised by `room`, or with `side` -1 above it lowered by that.
/// It also gives the room that seems to be needed.
std::pair<bool, double> stays_within(const CapTree<double>& tree, const Directions<double>& box, const Tangent& tangent,
                                     int side, double room, Scratch& scratch) {
    const std::size_t d = box.center.size();
    Plane center{box.center, side * tangent.plane.offset.middle() + room};
    for (double& x : center.u)
        x *= side;
    std::vector<Plane>& corners = scratch.corners;
    corners.assign(1, center);
    double size = abs(center.t) + room;
    for (std::size_t i = 0; i < d; ++i) {
        const double rise = box.radius[i] * tangent.plane.gradient[i].low;
        size += abs(rise);
        for (std::size_t c = corners.size(); box.radius[i] > 0 && c-- > 0;) {
            corners.push_back(corners[c]);
            corners[c].u[i] -= box.radius[i];
            corners[c].t -= rise;
            corners.back().u[i] += box.radius[i];
            corners.back().t += rise;
        }
    }
    const double level = (side > 0 ? tree.alpha() : Interval<double>(1) - tree.alpha()).high;
    const double least =
        std::ranges::min(tree.floors(center, corners, static_cast<double>(d + 2) * DBL_EPSILON * size, scratch));
    return {least > level, room + (level - least) / tangent.slope};
}

} // namespace

Tangents compare_tangents(Box<double>& box, const std::vector<CapTree<double>>& trees,
                          const std::vector<Placement<double>>& placements, Scratch& scratch) {
    const Directions<double>& directions = box.directions;
    const Short<double>& u = directions.center;
    const double squares = dot(directions.radius.data(), directions.radius.data(), u.size());
    box.bends.resize(trees.size(), 0.0);
    std::vector<Tangent> tangents;
    for (std::size_t m = 0; m < trees.size(); ++m) {
        if (placements[m].has_pivot()) {
            tangents.push_back({placements[m].through_pivot(u), 0});
            continue;
        }
        double slope = 0;
        const auto cap = [&](double t) {
            CapValue<double> value = trees[m].at(u, t, scratch);
            slope = value.slope / dot(u.data(), u.data(), u.size());
            return value;
        };
        Interval<double>& offset = box.quantiles[m].offset;
        const Quantile<double> found = enclose_quantile<double>(cap, offset, offset.middle(), squares / 128);
        offset = found.offset;
        if (!(slope > 0) || offset.width() > squares)
            return Tangents::unclear;
        tangents.push_back({{offset, {found.centroid.begin(), found.centroid.end()}}, slope});
    }
    const auto placed_with = [&](const Short<double>& rooms, double factor) {
        QuantileBounds<double> placed;
        for (std::size_t m = 0; m < trees.size(); ++m) {
            const QuantileBound<double>& plane = tangents[m].plane;
            const auto offset = Interval<double>::around(plane.offset.middle(), rooms[m] * factor);
            placed.push_back(
                placements[m].bound(u, {placements[m].has_pivot() ? plane.offset : offset, plane.gradient}));
        }
        return placed;
    };
    Short<double> rooms;
    for (std::size_t m = 0; m < trees.size(); ++m)
        rooms.push_back((box.bends[m] + 1.0 / 64) * squares + tangents[m].plane.offset.width());
    const std::optional<Multipliers<double>> multipliers = separating_multipliers(directions, placed_with(rooms, 0.75));
    if (!multipliers)
        return separating_multipliers(directions, placed_with(rooms, 1.0 / 16)) ? Tangents::apart : Tangents::unclear;

    double factor = 0.75;
    while (factor < 4 && combination_is_nonzero(directions, placed_with(rooms, 1.25 * factor), *multipliers))
        factor *= 1.25;
    // The combination stays away from zero if each quantile stays within its room on the side that leads there.
    const QuantileBounds<double> placed = placed_with(rooms, factor);
    const int sign = multipliers->combine([&](std::size_t m) { return placed[m].offset; }).is_positive() ? 1 : -1;
    for (std::size_t m = 0; m <= multipliers->rest().size(); ++m) {
        const Interval<double> pull = multipliers->coefficient(m) * static_cast<double>(sign);
        for (const int side : {1, -1}) {
            if (placements[m].has_pivot() || (side > 0 ? pull.low >= 0 : pull.high <= 0))
                continue;
            const auto [stays, needed] =
                stays_within(trees[m], directions, tangents[m], side, rooms[m] * factor, scratch);
            box.bends[m] = std::clamp(needed / squares, 0.0, 4.0);
            if (!stays)
                return Tangents::apart;
        }
    }
    return Tangents::excluded;
}

} // namespace capvol
