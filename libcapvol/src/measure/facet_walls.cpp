#include "measure/facet_walls.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The hyperplane through the ridge opposite corner `k` and along `across`, positive at that corner.
Hyperplane ridge_plane(const Simplex& simplex, std::size_t k, VectorView across) {
    Point lifted(across.begin(), across.end());
    add_multiple(lifted, simplex[k == 0 ? 1 : 0], 1);
    Simplex spanning = simplex;
    spanning[k] = lifted;
    Hyperplane plane = Hyperplane::through(spanning);
    if (plane(simplex[k]).sign() < 0)
        plane = {scaled(plane.normal, -1), -plane.offset};
    return plane;
}

std::vector<Point> section(const Simplex& simplex, const Vector& heights) {
    std::vector<Point> points;
    for (std::size_t a = 0; a < simplex.size(); ++a) {
        if (heights[a].is_zero())
            points.emplace_back(simplex[a].begin(), simplex[a].end());
        for (std::size_t b = 0; b < simplex.size(); ++b) {
            if (heights[a].sign() > 0 && heights[b].sign() < 0) {
                const Rational rise = heights[a] - heights[b];
                points.push_back(scaled(simplex[b], heights[a] / rise));
                add_multiple(points.back(), simplex[a], -heights[b] / rise);
            }
        }
    }
    return points;
}

/// A crossing simplex draws its section, and one in the same hyperplane draws its ridges.
std::vector<Wall> walls_of(const Simplex& simplex, const Hyperplane& plane) {
    const Vector heights = plane.at(simplex);
    std::vector<Wall> walls;
    if (!is_zero(heights)) {
        std::vector<Point> extent = section(simplex, heights);
        if (affine_basis(extent).size() + 1 == simplex.size())
            walls.push_back({Hyperplane::through(simplex), std::move(extent)});
        return walls;
    }
    for (std::size_t k = 0; k < simplex.size(); ++k) {
        walls.push_back({ridge_plane(simplex, k, plane.normal), section(simplex, heights)});
        walls.back().extent.erase(walls.back().extent.begin() + static_cast<long>(k));
    }
    return walls;
}

} // namespace

Hyperplane Hyperplane::through(const Simplex& simplex) {
    Vector normal = normal_of(simplex);
    Rational offset = dot(normal, simplex[0]);
    return {std::move(normal), std::move(offset)};
}

Vector Hyperplane::at(const Simplex& simplex) const {
    Vector values;
    values.reserve(simplex.size());
    for (const VectorView vertex : simplex)
        values.push_back((*this)(vertex));
    return values;
}

bool Wall::reaches(const Hyperplane& divider, int side) const {
    return std::any_of(extent.begin(), extent.end(), [&](const Point& point) { return divider(point).sign() == side; });
}

bool touches(const Simplex& simplex, const Hyperplane& plane) {
    const int first = plane(simplex[0]).sign();
    return first == 0 ||
           std::any_of(simplex.begin() + 1, simplex.end(), [&](VectorView v) { return plane(v).sign() != first; });
}

std::vector<Wall> walls_across(const Boundary& chain, Index facet, std::span<const Index> others) {
    std::vector<Wall> walls;
    if (chain.dimension() == 1)
        return walls;
    const Simplex simplex = chain.simplex(facet);
    const Hyperplane plane = Hyperplane::through(simplex);
    std::vector<Hyperplane> sides;
    for (std::size_t k = 0; k < simplex.size(); ++k)
        sides.push_back(ridge_plane(simplex, k, plane.normal));
    for (const Index other : others)
        for (Wall& wall : walls_of(chain.simplex(other), plane))
            if (std::all_of(sides.begin(), sides.end(), [&](const Hyperplane& side) { return wall.reaches(side, 1); }))
                walls.push_back(std::move(wall));
    return walls;
}

Cone whole_facet(std::size_t dimension) {
    Matrix corners;
    std::vector<std::size_t> labels;
    for (std::size_t k = 0; k < dimension; ++k) {
        corners.push_back(unit_vector(dimension, k));
        labels.push_back(k);
    }
    return Cone::spanned_by(corners, labels);
}

} // namespace capvol
