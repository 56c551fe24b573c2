#include "capvol/error.hpp"
#include "measure/hull_facets.hpp"
#include "measure/shapes.hpp"
#include "number/cone.hpp"

#include <algorithm>
#include <map>

namespace capvol {
namespace {

/// The hull's facets over all of `points`, turned outward and in an order that depends on the input alone.
Boundary oriented_hull(std::vector<Point> points, const Deadline& deadline) {
    const std::vector<std::size_t> basis = require_full_dimension(points);
    const std::size_t d = points[0].size();
    Boundary hull(d, std::move(points));
    HullFacets facets = d <= 3 ? low_dimensional_hull(hull) : high_dimensional_hull(hull, basis, deadline);
    for (std::vector<Index>& corners : facets)
        std::sort(corners.begin(), corners.end());
    std::sort(facets.begin(), facets.end());

    Vector basis_sum(d);
    for (const std::size_t index : basis)
        add_multiple(basis_sum, hull.grid_point(index), 1);
    for (std::size_t facet = 0; facet < facets.size(); ++facet) {
        deadline.check();
        hull.add_facet(facets[facet]);
        const Vector outward = difference(scaled(hull.grid_point(facets[facet][0]), d + 1), basis_sum);
        if (dot(hull.normal(facet), outward).sign() < 0)
            hull.reverse(facet);
    }
    return hull;
}

/// The vertices are the points at which the normals of the facets span the space.
std::vector<Point> vertices_of(const Boundary& hull) {
    std::map<Index, Span> normals_at;
    for (std::size_t facet = 0; facet < hull.facet_count(); ++facet) {
        std::optional<Vector> normal;
        for (const Index corner : hull.corners(facet)) {
            if (normals_at[corner].dimension() == hull.dimension())
                continue;
            if (!normal)
                normal = hull.normal(facet);
            normals_at[corner].add(*normal);
        }
    }
    std::vector<Point> vertices;
    for (const auto& [corner, normals] : normals_at)
        if (normals.dimension() == hull.dimension())
            vertices.push_back(hull.true_point(corner));
    return vertices;
}

Boundary hull_of(std::vector<Point> points, const Deadline& deadline) {
    Boundary hull = oriented_hull(std::move(points), deadline);
    std::vector<Point> vertices = vertices_of(hull);
    return vertices.size() == hull.point_count() ? std::move(hull) : oriented_hull(std::move(vertices), deadline);
}

/// The polyhedron is the slice x_0 = 1 of the cone on which x_0 and all rows are at least zero.
Cone cone_of(Matrix rows, const Deadline& deadline) {
    rows.insert(rows.begin(), unit_vector(rows[0].size(), 0));
    if (rank(rows) < rows[0].size())
        throw BadInput("the polyhedron is unbounded or empty: its inequalities leave a direction free");
    const std::optional<Cone> cone = Cone::from_inequalities(rows, deadline);
    if (!cone)
        throw BadInput("it is not full-dimensional: no point satisfies all its inequalities strictly");
    return *cone;
}

} // namespace

Boundary boundary_of(ConvexHull hull, const MeasureOptions& options) {
    prepare_rows(hull.vertices, "vertex", options);
    return hull_of(std::move(hull.vertices), options.deadline);
}

Boundary boundary_of(Inequalities inequalities, const MeasureOptions& options) {
    prepare_rows(inequalities.rows, "inequality", options, 1);
    const Cone cone = cone_of(std::move(inequalities.rows), options.deadline);
    std::vector<Point> vertices;
    for (const Cone::Ray& ray : cone.rays()) {
        const VectorView point = VectorView(ray.direction).subspan(1);
        if (ray.direction[0].is_zero())
            throw BadInput("the polyhedron is unbounded in the direction " + to_string(point));
        vertices.push_back(scaled(point, 1 / ray.direction[0]));
    }
    return hull_of(std::move(vertices), options.deadline);
}

} // namespace capvol
