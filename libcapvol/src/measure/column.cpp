#include "measure/column.hpp"

#include <algorithm>
#include <numeric>

namespace capvol {

std::optional<Vector> column_axis(const Boundary& region, const Vector& hyperplane) {
    const std::size_t d = region.dimension();
    const VectorView u = VectorView(hyperplane).first(d);
    std::vector<bool> is_inside;
    for (std::size_t i = 0; i < region.point_count(); ++i)
        is_inside.push_back(dot(u, region.true_point(i)) <= hyperplane.back());
    const auto corners_inside = [&](std::size_t facet) {
        return static_cast<std::size_t>(
            std::ranges::count_if(region.corners(facet), [&](Index i) { return is_inside[i]; }));
    };
    Span span;
    Matrix normals;
    for (std::size_t facet = 0; facet < region.facet_count() && normals.size() < d; ++facet)
        if (corners_inside(facet) % d != 0 && span.add(region.normal(facet)))
            normals.push_back(region.normal(facet));
    if (normals.empty() || normals.size() + 1 != d)
        return std::nullopt;
    Vector axis = kernel(normals, d)[0];
    axis = scaled(axis, dot(u, axis).sign());
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        if (dot(region.normal(facet), axis).sign() == (corners_inside(facet) == 0 ? -1 : 1))
            return std::nullopt;
    return is_zero(axis) ? std::nullopt : std::optional(std::move(axis));
}

ColumnEnd::ColumnEnd(const Boundary& column, const Vector& outward) : centroid_(column.dimension()) {
    std::map<Point, Index> numbers;
    Rational total;
    for (std::size_t facet = 0; facet < column.facet_count(); ++facet) {
        const Rational weight = dot(column.normal(facet), outward);
        if (weight.sign() <= 0)
            continue;
        Short<Index> own;
        for (const Index corner : column.corners(facet)) {
            const auto [known, is_new] = numbers.emplace(column.true_point(corner), corners_.size());
            if (is_new)
                corners_.push_back(known->first);
            own.push_back(known->second);
            add_multiple(centroid_, known->first, weight);
            total += weight;
        }
        add_simplex(facets_, std::move(own), column.is_reversed(facet) ? -1 : 1);
    }
    centroid_ = scaled(centroid_, 1 / total);
}

/// Each facet sweeps out a staircase of simplices, and those of neighbours match since the corners are in order.
Boundary ColumnEnd::swept(const Vector& step) const {
    std::vector<Point> points = corners_;
    for (const Point& corner : corners_)
        add_multiple(points.emplace_back(corner), step, 1);
    Chain solid;
    for (const auto& [corners, multiplicity] : facets_) {
        for (std::size_t turn = 0; turn < corners.size(); ++turn) {
            Short<Index> stair(corners.begin(), corners.begin() + static_cast<long>(turn) + 1);
            for (std::size_t i = turn; i < corners.size(); ++i)
                stair.push_back(corners[i] + corners_.size());
            add_simplex(solid, std::move(stair), turn % 2 == 0 ? multiplicity : -multiplicity);
        }
    }
    std::vector<Index> places(points.size());
    std::iota(places.begin(), places.end(), 0);
    Boundary region(step.size(), std::move(points));
    add_facets(region, border_of(solid), places);
    return region;
}

} // namespace capvol
