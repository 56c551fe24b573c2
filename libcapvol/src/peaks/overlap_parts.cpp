#include "measure/coarse_chain.hpp"
#include "measure/column.hpp"
#include "measure/measure_data.hpp"
#include "measure/shapes.hpp"
#include "number/powers.hpp"
#include "number/simplest.hpp"
#include "peaks/overlap.hpp"

// The two ways to find the remainders of an overlap.

namespace capvol {
namespace {

/// The sum of the chains that have facets.
Boundary sum_of(const Boundary& region, const Boundary& rest) {
    return rest.facet_count() == 0 ? region : Boundary::joined({region, rest});
}

/// Without the points that no facet uses, which would blur its caps.
Measure measure_inside(const Boundary& region, const Rational& volume, const Deadline& deadline) {
    std::vector<Point> points;
    std::vector<Index> numbers(region.point_count());
    for (const Index point : region.used_points()) {
        numbers[point] = points.size();
        points.push_back(region.true_point(point));
    }
    MeasureData data{{}, Boundary(region.dimension(), std::move(points)), volume};
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet) {
        std::vector<Index> corners;
        for (const Index corner : region.corners(facet))
            corners.push_back(numbers[corner]);
        data.boundary.add_facet(corners, region.is_reversed(facet));
    }
    if (data.boundary.dimension() >= 4)
        data.coarse = coarsened(data.boundary, deadline);
    return Measure::from_data(std::move(data));
}

/// A measure on a column, by its ends.
struct Column {
    ColumnEnd back, front;
    Rational alpha;

    Vector height() const { return difference(front.centroid(), back.centroid()); }

    /// The hyperplanes through it that miss the ends and have this one in their cap are cuts.
    Point pivot(bool with_the_back) const {
        Point point = back.centroid();
        add_multiple(point, height(), with_the_back ? alpha : 1 - alpha);
        return point;
    }
};

} // namespace

bool Overlap::add_remainder(const Boundary& region, const Rational& volume, const Rational& weight, const Frame& frame,
                            const Deadline& deadline) {
    constexpr long most_bits = 30;
    const Measure rest = measure_inside(region, volume, deadline);
    if (rest.mass().sign() <= 0 || without_empty_walls(rest.data().boundary, deadline).volume() != rest.mass())
        return false;
    const Rational half(1, 2);
    const PlacedMeasure placed = frame.place(rest, half);
    if (std::abs(binary_magnitude(placed.size)) > most_bits || binary_magnitude(weight) > most_bits)
        return false;
    remainders_.push_back(
        {Support(rest, half, frame, deadline), Placement<double>(placed), CapTree<double>(placed.unit), weight});
    tips_.add(region, weight, frame);
    return remainders_.back().tree.lost_bits() <= most_bits;
}

std::optional<Overlap> Overlap::between(const Support& leader, const Support& follower, const Frame& frame,
                                        const Deadline& deadline) {
    const Boundary& first = leader.measure().data().support();
    const Boundary& second = follower.measure().data().support();
    const std::array<Boundary, 2> rests{difference_of(first, second, deadline), difference_of(second, first, deadline)};
    // An unchecked mesh may wind twice, and then a remainder lacks a part or winds twice too.
    if (!are_equal_chains(sum_of(first, rests[1]), sum_of(second, rests[0]), deadline))
        return std::nullopt;
    const Rational unit = first.volume();
    Overlap overlap(follower.alpha() * second.volume() / unit - leader.alpha());
    for (std::size_t side = 0; side < 2; ++side) {
        if (rests[side].facet_count() == 0)
            continue;
        const Rational volume = rests[side].volume();
        const Rational weight = volume / (side == 0 ? unit : -unit);
        if (weight.is_zero() || weight == 1 || !overlap.add_remainder(rests[side], volume, weight, frame, deadline))
            return std::nullopt;
    }
    return overlap.remainders_.empty() ? std::nullopt : std::optional(std::move(overlap));
}

/// Let both ends of a column sweep out a step s, and let the cap hold the shares a and b of those two regions. If the
/// hyperplane parts the far ends, the cap of all three is linear. So the column's excess is a positive multiple of
/// (t - <u,p>) / |<u,s>| + 1 - a - b, for its pivot p.
std::optional<Overlap> Overlap::along(const Vector& axis, const std::vector<const Support*>& supports,
                                      const std::optional<Point>& pivot, const Frame& frame, const Deadline& deadline) {
    std::vector<Column> columns;
    Vector step(axis.size());
    for (const Support* support : supports) {
        const Boundary& region = support->measure().data().support();
        const Column& column =
            columns.emplace_back(Column{{region, scaled(axis, -1)}, {region, axis}, support->alpha()});
        const Rational length = largest_entry(column.height());
        if (length > largest_entry(step))
            step = scaled(axis, Rational(1).shifted(binary_magnitude(length / largest_entry(axis))));
    }
    const auto agree = [&](bool with_the_back) {
        return columns[0].pivot(with_the_back) == (pivot ? *pivot : columns[1].pivot(with_the_back));
    };
    if (!agree(true))
        return std::nullopt;
    Overlap overlap(pivot ? 1 : 0);
    Ends far;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        for (const bool is_back : {true, false}) {
            const ColumnEnd& end = is_back ? columns[i].back : columns[i].front;
            const Vector outward = scaled(step, is_back ? -1 : 1);
            const Boundary swept = end.swept(outward);
            if (!overlap.add_remainder(swept, swept.volume(), i == 0 ? -1 : 1, frame, deadline))
                return std::nullopt;
            for (Point corner : end.corners()) {
                add_multiple(corner, outward, 1);
                (is_back ? far.inside : far.outside).push_back(frame.enclose(corner));
            }
        }
    }
    if (agree(false))
        overlap.far_ends_.push_back({far.outside, far.inside});
    overlap.far_ends_.push_back(std::move(far));
    return overlap;
}

} // namespace capvol
