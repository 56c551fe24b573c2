#include "measure/comparison.hpp"

#include "measure/coarse_chain.hpp"
#include "measure/ridges.hpp"
#include "measure/self_contacts.hpp"
#include "measure/shapes.hpp"
#include "measure/shell_volumes.hpp"
#include "number/polynomial_tools.hpp"
#include "number/powers.hpp"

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

bool takes_region_to(const Scaling& scaling, const Boundary& a, const Boundary& b, const Deadline& deadline) {
    const auto image = [&](const Point& x) {
        Point sum = scaling.shift;
        add_multiple(sum, x, scaling.ratio);
        return sum;
    };
    return is_same_region(image_of(a, image, scaling.ratio < 0 && a.dimension() % 2 == 1), b, deadline);
}

bool knows_its_density(const MeasureData& measure) { return measure.is_uniform || !measure.parts.empty(); }

/// The densities of a measure are all different, so no two parts match the same one.
bool takes_measure_to(const Scaling& scaling, const MeasureData& a, const MeasureData& b, const Deadline& deadline) {
    if (a.is_uniform)
        return takes_region_to(scaling, a.support(), b.support(), deadline);
    const std::size_t d = scaling.shift.size();
    Polynomials map;
    for (std::size_t i = 0; i < d; ++i)
        map.push_back(Polynomial::variable(d, i) * scaling.ratio + Polynomial(d, scaling.shift[i]));
    const Rational factor = power(abs(scaling.ratio), static_cast<long>(d)) * a.mass / b.mass;
    return std::ranges::all_of(b.parts, [&](const DensityPart& part) {
        deadline.check();
        const auto source = std::ranges::find(a.parts, composed(part.density, map) * factor, &DensityPart::density);
        return source != a.parts.end() && takes_region_to(scaling, source->region, part.region, deadline);
    });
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

/// The masses of the shells that `outline` gives each part of constant density. Nothing if some density varies.
std::optional<Vector> masses_of_shells(const MeasureData& measure,
                                       const std::function<Boundary(const Boundary&)>& outline) {
    if (measure.is_uniform)
        return Shells(outline(measure.support())).volumes();
    Vector masses;
    for (const auto& [density, region] : measure.parts) {
        if (!density.is_constant())
            return std::nullopt;
        for (const Rational& volume : Shells(outline(region)).volumes())
            masses.push_back(volume * density(Vector(region.dimension())));
    }
    return masses;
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

/// It would take the extreme points to extreme points.
std::optional<Scaling> scaling_between(const MeasureData& a, const MeasureData& b,
                                       const std::function<bool(const Rational&)>& is_wanted,
                                       const Deadline& deadline) {
    if (!knows_its_density(a) || !knows_its_density(b) || a.parts.size() != b.parts.size())
        return std::nullopt;
    const auto [first, last] = extreme_points(a.support());
    const auto [low, high] = extreme_points(b.support());
    const Rational size = (high[0] - low[0]) / (last[0] - first[0]);
    if (difference(high, low) != scaled(difference(last, first), size))
        return std::nullopt;
    for (const Rational& ratio : {size, -size})
        if (Scaling scaling{ratio, difference(ratio > 0 ? low : high, scaled(first, ratio))};
            is_wanted(ratio) && takes_measure_to(scaling, a, b, deadline))
            return scaling;
    return std::nullopt;
}

std::optional<Point> center_of_symmetry(const MeasureData& measure, const Deadline& deadline) {
    if (!knows_its_density(measure))
        return std::nullopt;
    const Boundary& region = measure.support();
    auto [twice, last] = extreme_points(region);
    add_multiple(twice, last, 1);
    const Scaling reflection{-1, std::move(twice)};
    const Point center = reflection.center();
    const bool is_symmetric = is_middle_of_box(region, center) && center == centroid_of(region, deadline) &&
                              takes_measure_to(reflection, measure, measure, deadline);
    return is_symmetric ? std::optional(center) : std::nullopt;
}

/// Walls that bound nothing could join shells across a gap, and are dear to remove.
bool has_surely_no_gap(const MeasureData& measure, const Rational& alpha, const Deadline& deadline) {
    const auto lacks_the_share = [&](const auto& outline) {
        const std::optional<Vector> masses = masses_of_shells(measure, outline);
        const auto sets = masses ? sets_with_share(*masses, alpha) : std::nullopt;
        return sets && sets->empty();
    };
    return is_surely_connected(measure.support(), deadline) ||
           (knows_its_density(measure) && measure.support().dimension() > 1 && lacks_the_share(std::identity()) &&
            lacks_the_share([&](const Boundary& region) { return without_empty_walls(region, deadline); }));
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
