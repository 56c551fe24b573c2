#include <CGAL/Epeck_d.h>
#include <CGAL/Triangulation.h>

#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "measure/cgal_numbers.hpp"
#include "measure/hull_facets.hpp"

#include <numeric>

namespace capvol {
namespace {

using Dimension = CGAL::Dynamic_dimension_tag;
using Kernel = CGAL::Epeck_d<Dimension>;
using Triangulation =
    CGAL::Triangulation<Kernel, CGAL::Triangulation_data_structure<Dimension, CGAL::Triangulation_vertex<Kernel, Index>,
                                                                   CGAL::Triangulation_full_cell<Kernel>>>;

void insert_if_outside(Triangulation& triangulation, const Boundary& points, Index index) {
    std::vector<Kernel::FT> coordinates;
    for (const Rational& x : difference(points.grid_point(index), points.grid_point(0)))
        coordinates.push_back(to_cgal<Kernel::FT>(x));
    const Kernel::Point_d point(static_cast<int>(coordinates.size()), coordinates.begin(), coordinates.end());
    Triangulation::Locate_type where{};
    Triangulation::Face face(triangulation.maximal_dimension());
    Triangulation::Facet facet;
    const auto cell = triangulation.locate(point, where, face, facet);
    if (where == Triangulation::OUTSIDE_CONVEX_HULL || where == Triangulation::OUTSIDE_AFFINE_HULL)
        triangulation.insert(point, where, face, facet, cell)->data() = index;
}

} // namespace

HullFacets high_dimensional_hull(const Boundary& points, const std::vector<std::size_t>& basis,
                                 const Deadline& deadline) {
    const auto d = static_cast<int>(points.dimension());
    std::vector<Index> order(basis.begin(), basis.end());
    order.resize(basis.size() + points.point_count());
    std::iota(order.begin() + d + 1, order.end(), 0);

    Triangulation triangulation(d);
    for (const Index index : order) {
        deadline.check();
        insert_if_outside(triangulation, points, index);
        if (triangulation.number_of_full_cells() > limits::hull_simplices)
            throw BadInput("the convex hull is too large: the limit is " + std::to_string(limits::hull_simplices) +
                           " simplices");
    }

    std::vector<Triangulation::Full_cell_handle> outside;
    triangulation.incident_full_cells(triangulation.infinite_vertex(), std::back_inserter(outside));
    HullFacets facets(outside.size());
    for (std::size_t i = 0; i < outside.size(); ++i)
        for (int k = 0; k <= d; ++k)
            if (!triangulation.is_infinite(outside[i]->vertex(k)))
                facets[i].push_back(outside[i]->vertex(k)->data());
    return facets;
}

} // namespace capvol
