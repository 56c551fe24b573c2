#pragma once

#include "capvol/measure.hpp"
#include "number/linear_algebra.hpp"

#include <map>

/// The steps of cutting a boundary along a hyperplane and closing it again.
namespace capvol {

using Edge = std::pair<std::size_t, std::size_t>;

/// Outward faces, with each point stored once.
class OpenSurface {
public:
    /// The parts of the faces of `boundary` in <u,x> <= t, without those that lie in the hyperplane.
    OpenSurface(const Mesh& boundary, const Vector& u, const Rational& t);

    /// In the plane.
    std::vector<Piece> closed_rings() &&;
    /// In space.
    std::vector<Piece> closed_mesh() &&;

private:
    std::size_t index_of(const Point& point);
    std::vector<Edge> unmatched_edges() const;
    void split_edges_at_vertices();

    Vector u_;
    Mesh mesh_;
    std::map<Point, std::size_t> indices_;
};

/// The polygons that these edges bound, each with the inside on its left.
std::vector<Piece> polygons_of(const std::vector<Point>& points, const std::vector<Edge>& edges);

/// Triangles, with the normal `u`, for the region that these edges bound in a plane. They may meet only at their ends.
std::vector<std::vector<std::size_t>> fill_section(const std::vector<Point>& points, const std::vector<Edge>& edges,
                                                   const Vector& u);

} // namespace capvol
