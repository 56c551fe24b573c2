#include "measure/comparison.hpp"

#include "measure/coarse_chain.hpp"
#include "measure/ridges.hpp"
#include "measure/self_contacts.hpp"
#include "measure/shapes.hpp"
#include "measure/shell_volumes.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// Whether the box around the facets has this center: the cheapest test of symmetry.
bool is_middle_of_box(const Boundary& region, const Point& center) {
    const std::vector<Index> corners = region.used_points();
    for (std::size_t axis = 0; axis < region.dimension(); ++axis) {
        const auto coordinate = [&](Index point) -> const Rational& { return region.grid_point(point)[axis]; };
        const auto [low, high] = std::ranges::minmax(corners, {}, coordinate);
        if (coordinate(low) + coordinate(high) != 2 * center[axis] * region.scale())
            return false;
    }
    return true;
}

/// Under x -> ratio x + shift.
Boundary similar_region(const Boundary& region, const Rational& ratio, const Vector& shift) {
    const auto image = [&](const Point& x) {
        Point sum = shift;
        add_multiple(sum, x, ratio);
        return sum;
    };
    return image_of(region, image, ratio < 0 && region.dimension() % 2 == 1);
}

bool is_behind_all_facets(const Boundary& region, VectorView grid_point) {
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        if (dot(region.normal(facet), difference(region.simplex(facet)[0], grid_point)) <= 0)
            return false;
    return true;
}

/// It may be false for a region with holes, or whose pieces touch.
bool is_surely_connected(const Boundary& region, const Deadline& deadline) {
    Vector mean(region.dimension());
    for (std::size_t i = 0; i < region.point_count(); ++i)
        add_multiple(mean, region.grid_point(i), 1);
    if (is_behind_all_facets(region, scaled(mean, 1 / Rational(region.point_count())))) // it is star-shaped
        return true;
    if (region.dimension() < 2 || region.dimension() > 3 || !self_contacts(Winding(region), deadline).empty())
        return false;
    // One shell that does not touch itself.
    DisjointSets shells(region.facet_count());
    bool is_one_shell = true;
    visit_ridges(region, [&](std::span<const RidgeSide> sides) {
        is_one_shell = is_one_shell && sides.size() == 2;
        shells.union_set(sides.front().facet, sides.back().facet);
    });
    for (Index facet = 1; facet < region.facet_count() && is_one_shell; ++facet)
        is_one_shell = shells.find_set(facet) == shells.find_set(Index{0});
    return is_one_shell;
}

bool may_have_shells_of_share(const Boundary& region, const Rational& alpha) {
    const auto sets = sets_with_share(Shells(region).volumes(), alpha);
    return !sets || !sets->empty();
}

} // namespace

/// From the cones over the facets.
Point centroid_of(const Boundary& region, const Deadline& deadline) {
    const std::size_t d = region.dimension();
    Vector moment(d);
    Rational volume;
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet) {
        deadline.check();
        const Simplex simplex = region.simplex(facet);
        const Rational cone = dot(region.normal(facet), simplex[0]);
        volume += cone;
        for (const VectorView corner : simplex)
            add_multiple(moment, corner, cone);
    }
    return region.from_grid(scaled(moment, 1 / (volume * (d + 1))));
}

std::pair<Point, Point> extreme_points(const Boundary& region) {
    const auto before = [&](Index a, Index b) {
        return std::lexicographical_compare(region.grid_point(a).begin(), region.grid_point(a).end(),
                                            region.grid_point(b).begin(), region.grid_point(b).end());
    };
    const std::vector<Index> corners = region.used_points();
    const auto [first, last] = std::ranges::minmax(corners, before);
    return {region.true_point(first), region.true_point(last)};
}

Boundary image_of(const Boundary& region, const std::function<Point(const Point&)>& map, bool is_reversing) {
    std::vector<Point> points;
    for (std::size_t i = 0; i < region.point_count(); ++i)
        points.push_back(map(region.true_point(i)));
    Boundary image(region.dimension(), std::move(points));
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        image.add_facet(region.corners(facet), region.is_reversed(facet) != is_reversing);
    return image;
}

bool is_same_region(const Boundary& a, const Boundary& b, const Deadline& deadline) {
    return extreme_points(a) == extreme_points(b) && a.volume() == b.volume() &&
           centroid_of(a, deadline) == centroid_of(b, deadline) && are_equal_chains(a, b, deadline);
}

std::optional<Point> center_of_scaling(const Boundary& a, const Boundary& b, int sign, const Deadline& deadline) {
    const auto [first, last] = extreme_points(a);
    auto [from_first, from_last] = extreme_points(b);
    if (sign < 0)
        std::swap(from_first, from_last);
    const Rational ratio = (from_last[0] - from_first[0]) / (last[0] - first[0]);
    if (ratio == 1 || difference(from_last, from_first) != scaled(difference(last, first), ratio))
        return std::nullopt;
    const Vector shift = difference(from_first, scaled(first, ratio));
    if (!is_same_region(similar_region(a, ratio, shift), b, deadline))
        return std::nullopt;
    return scaled(shift, 1 / (1 - ratio));
}

std::optional<Vector> shift_between(const Boundary& a, const Boundary& b, const Deadline& deadline) {
    if (a.volume() != b.volume())
        return std::nullopt;
    const Vector shift = difference(extreme_points(b).first, extreme_points(a).first);
    return is_same_region(similar_region(a, 1, shift), b, deadline) ? std::optional(shift) : std::nullopt;
}

std::optional<Point> center_of_symmetry(const Boundary& region, const Deadline& deadline) {
    auto [center, last] = extreme_points(region);
    add_multiple(center, last, 1);
    center = scaled(center, Rational(1, 2));
    if (!is_middle_of_box(region, center) || center != centroid_of(region, deadline) ||
        !are_equal_chains(region, similar_region(region, -1, scaled(center, 2)), deadline))
        return std::nullopt;
    return center;
}

/// Walls that bound nothing could join shells across a gap, and are dear to remove.
bool has_surely_no_gap(const MeasureData& measure, const Rational& alpha, const Deadline& deadline) {
    const Boundary& region = measure.support();
    return is_surely_connected(region, deadline) ||
           (measure.is_uniform && region.dimension() > 1 && !may_have_shells_of_share(region, alpha) &&
            !may_have_shells_of_share(without_empty_walls(region, deadline), alpha));
}

bool is_surely_inside(const Boundary& region, const Point& point, const Deadline& deadline) {
    const std::size_t d = region.dimension();
    const auto [first, last] = extreme_points(region);
    std::vector<Point> corners(d + 1, point);
    const Rational tiny = (last[0] - first[0]).shifted(-64);
    for (std::size_t i = 0; i < d; ++i) {
        corners[i][i] += tiny;
        corners[d][i] -= tiny;
    }
    const Measure around = Measure::convex_hull(corners);
    return union_of({region, around.data().boundary}, deadline).volume() == region.volume();
}

} // namespace capvol
