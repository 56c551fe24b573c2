#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/convex_hull_3.h>

#include "measure/cgal_numbers.hpp"
#include "measure/hull_facets.hpp"

#include <map>

namespace capvol {
namespace {

using Kernel = CGAL::Epeck;

template <class CgalPoint>
struct IndexedPoints {
    std::vector<CgalPoint> list;
    std::map<CgalPoint, Index> index;

    template <std::size_t... axis>
    IndexedPoints(const Boundary& points, std::index_sequence<axis...> /*axes*/) {
        for (Index i = 0; i < points.point_count(); ++i) {
            const CgalPoint point(to_cgal<Kernel::FT>(points.grid_point(i)[axis] - points.grid_point(0)[axis])...);
            if (index.emplace(point, i).second)
                list.push_back(point);
        }
    }
};

HullFacets ends_of_interval(const Boundary& points) {
    Index least = 0;
    Index greatest = 0;
    for (Index i = 1; i < points.point_count(); ++i) {
        least = points.grid_point(i)[0] < points.grid_point(least)[0] ? i : least;
        greatest = points.grid_point(i)[0] > points.grid_point(greatest)[0] ? i : greatest;
    }
    return {{least}, {greatest}};
}

HullFacets edges_of_polygon(const Boundary& points) {
    const IndexedPoints<Kernel::Point_2> input(points, std::make_index_sequence<2>());
    std::vector<Kernel::Point_2> ring;
    CGAL::ch_graham_andrew(input.list.begin(), input.list.end(), std::back_inserter(ring));
    HullFacets edges;
    for (std::size_t i = 0; i < ring.size(); ++i)
        edges.push_back({input.index.at(ring[i]), input.index.at(ring[(i + 1) % ring.size()])});
    return edges;
}

HullFacets triangles_of_polyhedron(const Boundary& points) {
    const IndexedPoints<Kernel::Point_3> input(points, std::make_index_sequence<3>());
    std::vector<Kernel::Point_3> vertices;
    std::vector<std::array<std::size_t, 3>> faces;
    CGAL::convex_hull_3(input.list.begin(), input.list.end(), vertices, faces);
    HullFacets triangles;
    for (const auto& [a, b, c] : faces)
        triangles.push_back({input.index.at(vertices[a]), input.index.at(vertices[b]), input.index.at(vertices[c])});
    return triangles;
}

} // namespace

HullFacets low_dimensional_hull(const Boundary& points) {
    if (points.dimension() == 1)
        return ends_of_interval(points);
    return points.dimension() == 2 ? edges_of_polygon(points) : triangles_of_polyhedron(points);
}

} // namespace capvol
