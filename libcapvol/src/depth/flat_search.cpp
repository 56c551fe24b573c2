#include "depth/flat_search.hpp"

#include "depth/direction_boxes.hpp"
#include "depth/flat_margins.hpp"
#include "measure/projection.hpp"
#include "number/simplest.hpp"

#include <bit>
#include <queue>

namespace capvol {
namespace {

/// A flat with short coordinates that is about 2^-bits from `flat`, near a box.
Flat simplified(Flat flat, long bits, const std::pair<Point, Point>& box) {
    const Rational radius = Rational(1).shifted(-bits);
    const std::vector<std::size_t> pivots = reduce_by_largest_pivots(flat.directions);
    for (std::size_t i = 0; i < pivots.size(); ++i)
        add_multiple(flat.point, flat.directions[i],
                     simplest_in(box.first[pivots[i]], box.second[pivots[i]]) - flat.point[pivots[i]]);
    for (std::size_t axis = 0; axis < flat.point.size(); ++axis) {
        const Rational reach = radius * (box.second[axis] - box.first[axis]);
        if (std::ranges::count(pivots, axis) == 0)
            flat.point[axis] = simplest_in(flat.point[axis] - reach, flat.point[axis] + reach);
    }
    for (Vector& direction : flat.directions) {
        for (Rational& x : direction)
            x = simplest_in(x - radius, x + radius);
        direction = primitive(std::move(direction));
    }
    return flat;
}

/// Climbs towards deep flats, and excludes boxes of slopes. Each flat has slopes in [-1, 1] in the chart of its largest
/// Pluecker coordinate.
class FlatSearch {
public:
    FlatSearch(const std::vector<Measure>& measures, const Vector& alpha,
               const std::function<bool(const Flat&)>& is_deep, const Deadline& deadline)
        : margins_(measures, alpha, deadline), box_(bounding_box(measures)), is_deep_(is_deep), deadline_(deadline) {}

    std::optional<Flat> run(std::size_t dimension) {
        constexpr std::size_t most_boxes = 20'000;
        constexpr double smallest_radius = 0x1p-30;
        const std::size_t d = box_.first.size();
        const Probes probes = margins_.first_probes(d - dimension);
        if (std::optional<Flat> flat = climb(margins_.best_position(margins_.first_slopes(dimension), probes)))
            return flat;
        std::priority_queue<Box> open;
        for (unsigned chosen = 0; chosen < 1U << d; ++chosen) {
            Slopes slopes{{}, {}, Short<double>(dimension * (d - dimension), 0.0)};
            for (std::size_t axis = 0; axis < d; ++axis)
                ((chosen >> axis & 1U) != 0 ? slopes.along : slopes.across).push_back(axis);
            if (slopes.along.size() == dimension)
                open.push({slopes, Short<double>(slopes.entries.size(), 1.0), probes, HUGE_VAL});
        }
        const std::size_t charts = open.size();
        double best_margin = -HUGE_VAL;
        for (std::size_t count = 0; !open.empty(); ++count) {
            deadline_.report("deep flats: " + std::to_string(count) + " boxes done, " + std::to_string(open.size()) +
                             " open");
            const Box box = open.top();
            open.pop();
            const Position position = margins_.best_position(box.center, box.probes);
            const Rational bound = margins_.margin_bound(position, box.radii);
            if (bound <= 0)
                continue;
            if (count < charts || position.margin > best_margin || std::has_single_bit(count))
                if (std::optional<Flat> flat = climb(position))
                    return flat;
            best_margin = std::max(best_margin, position.margin);
            if (std::ranges::max(box.radii) < smallest_radius || (count >= most_boxes && !deadline_.has_time_limit()))
                throw Undecided("no deep flat was found, but the deepest ones are too near the level to be excluded");
            for (const DirectionCell& half : halves_of({0, box.center.entries, box.radii}))
                open.push({{box.center.along, box.center.across, half.center},
                           half.radius,
                           position.probes,
                           bound.to_double() + position.margin});
        }
        return std::nullopt;
    }

private:
    struct Box {
        Slopes center;
        Short<double> radii;
        Probes probes;
        double promise;
        bool operator<(const Box& other) const { return promise < other.promise; }
    };

    /// By linear programs in a region of trust.
    std::optional<Flat> climb(Position position) const {
        constexpr int most_steps = 60;
        constexpr double ample = 0.02;
        constexpr double steepest = 4;
        double radius = 0.25;
        for (int step = 0; step < most_steps && position.margin < ample; ++step) {
            const auto [slopes, promised] = margins_.better_slopes(position, radius);
            const double gain = promised - position.margin;
            if (gain < abs(position.margin) / 16 + 0x1p-36 ||
                distance(slopes.entries, Short<double>(slopes.entries.size(), 0.0)) > steepest)
                break;
            Position next = margins_.best_position(slopes, position.probes);
            const double share = (next.margin - position.margin) / gain;
            radius = share > 0.5 ? std::min(2 * radius, 0.5) : share > 0.1 ? radius : radius / 4;
            if (share > 0)
                position = std::move(next);
        }
        return position.margin > -0x1p-26 ? simplest_deep(margins_.flat_at(position)) : std::nullopt;
    }

    /// Rounding also finds a flat that only just reaches the level, if it is short.
    std::optional<Flat> simplest_deep(const Flat& flat) const {
        for (const long bits : {4, 7, 11, 16, 24, 36, 64, 128})
            if (Flat simple = simplified(flat, bits, box_); is_deep_(simple))
                return simple;
        return is_deep_(flat) ? std::optional(flat) : std::nullopt;
    }

    FlatMargins margins_;
    std::pair<Point, Point> box_;
    const std::function<bool(const Flat&)>& is_deep_;
    const Deadline& deadline_;
};

} // namespace

std::optional<Flat> find_deep_flat(const std::vector<Measure>& measures, std::size_t dimension, const Vector& alpha,
                                   const std::function<bool(const Flat&)>& is_deep, const Deadline& deadline) {
    return FlatSearch(measures, alpha, is_deep, deadline).run(dimension);
}

} // namespace capvol
