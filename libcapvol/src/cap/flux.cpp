#include "cap/flux.hpp"

#include <algorithm>

namespace capvol {

SplitFlux::SplitFlux(const Boundary& boundary, std::size_t axis, const std::vector<Side>& sides)
    : inside{0, Vector(boundary.dimension())} {
    const Rational unit = -1 / boundary.volume_unit();
    for (Index facet = 0; facet < boundary.facet_count(); ++facet) {
        const std::span<const Index> own = boundary.corners(facet);
        const auto all_on = [&](Side side) {
            return std::all_of(own.begin(), own.end(), [&](Index corner) { return sides[corner] == side; });
        };
        if (all_on(Side::outside_cap))
            continue;
        const Rational normal = boundary.normal(facet, axis);
        if (all_on(Side::inside_cap)) {
            inside.area += normal;
            for (const Index corner : own)
                add_multiple(inside.moment, boundary.grid_point(corner), normal);
        } else if (!normal.is_zero()) {
            crossed.push_back({facet, normal * unit});
            corners.insert(corners.end(), own.begin(), own.end());
        }
    }
    points = corners;
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    for (Index& corner : corners)
        corner = std::lower_bound(points.begin(), points.end(), corner) - points.begin();
    inside.area *= unit * boundary.corners_per_facet();
    inside.moment = scaled(inside.moment, unit);
}

} // namespace capvol
