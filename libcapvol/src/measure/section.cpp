#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "measure/cgal_numbers.hpp"
#include "measure/clipping.hpp"

#include <algorithm>

namespace capvol {
namespace {

using Kernel = CGAL::Epeck;
using Structure = CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<std::size_t, Kernel>,
                                                       CGAL::Constrained_triangulation_face_base_2<Kernel>>;
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<Kernel, Structure>;

} // namespace

std::vector<std::vector<std::size_t>> fill_section(const std::vector<Point>& points, const std::vector<Edge>& edges,
                                                   const Vector& u) {
    const std::size_t axis = std::ranges::max_element(u, {}, [](const Rational& x) { return abs(x); }) - u.begin();
    Triangulation triangulation;
    std::map<std::size_t, Triangulation::Vertex_handle> vertices;
    for (const auto& [a, b] : edges) {
        for (const std::size_t end : {a, b}) {
            if (vertices.contains(end))
                continue;
            vertices[end] = triangulation.insert(Kernel::Point_2(to_cgal<Kernel::FT>(points[end][(axis + 1) % 3]),
                                                                 to_cgal<Kernel::FT>(points[end][(axis + 2) % 3])));
            vertices[end]->info() = end;
        }
    }
    for (const auto& [a, b] : edges)
        triangulation.insert_constraint(vertices[a], vertices[b]);

    std::vector<std::vector<std::size_t>> triangles;
    if (triangulation.dimension() < 2)
        return triangles;
    // Crossing an edge leads into the region or out of it.
    std::map<Triangulation::Face_handle, bool> is_inside{{triangulation.infinite_face(), false}};
    for (std::vector pending{triangulation.infinite_face()}; !pending.empty();) {
        const Triangulation::Face_handle face = pending.back();
        pending.pop_back();
        if (is_inside[face])
            triangles.push_back({face->vertex(0)->info(), face->vertex(u[axis] > 0 ? 1 : 2)->info(),
                                 face->vertex(u[axis] > 0 ? 2 : 1)->info()});
        for (int k = 0; k < 3; ++k)
            if (is_inside.try_emplace(face->neighbor(k), is_inside[face] != face->is_constrained(k)).second)
                pending.push_back(face->neighbor(k));
    }
    return triangles;
}

} // namespace capvol
