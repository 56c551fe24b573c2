#pragma once

#include "number/cone.hpp"
#include "number/layers.hpp"
#include "search/block.hpp"

namespace capvol {

/// A simplex in a subdivision of a cone.
class Subsimplex {
public:
    struct Edge {
        std::size_t from, to;
        double length;
    };

    /// For a face that lies in just those facets of the cone.
    using IsOnAWall = std::function<bool(const std::vector<std::size_t>& facets)>;

    /// One of the cone's triangulation. Lengths are measured by the linear forms `gauge`, and `view` is a linear map.
    /// Unless told otherwise, all facets are walls.
    static Subsimplex on_rays(const Cone& cone, const std::vector<std::size_t>& rays, const Matrix& gauge,
                              const Matrix& view, const IsOnAWall& is_on_a_wall = {});

    std::size_t size() const { return corners_.size(); }
    Variables whole() const { return (1U << size()) - 1; }
    /// One positive multiple of them all, with integer entries. With linear `forms`, those are the values at each.
    Matrix corners(const Matrix& forms) const;
    /// Around one positive multiple of their images under the view.
    const Hull& viewed() const { return viewed_; }

    bool is_on_a_wall(Variables face) const { return on_walls_[face] != 0; }
    /// Each comes before its own faces.
    std::vector<Variables> faces_on_walls() const;

    /// The part in which a corner has moved to the point with these weights. They add up to 1, and its own is positive.
    Subsimplex with_corner(std::size_t corner, const Vector& weights) const;
    Subsimplex halved(std::size_t corner, std::size_t other) const;

    /// These only guide. An edge's length is the angle at which it is seen from the span of a face, which may be empty.
    Edge longest_edge(Variables seen_from) const;
    /// Those of the corners from that span, with 1 as the largest. Just the face's own are zero.
    Short<double> distances(Variables face) const;
    /// The weights of a point that is no corner, and whose values under the gauge have small ratios.
    std::optional<Vector> simple_point(const Matrix& gauge) const;

private:
    Subsimplex(Matrix corners, const Matrix& gauge, const Matrix& view);
    std::vector<Short<double>> without(Variables face) const;

    Matrix corners_;
    /// In orthonormal coordinates.
    std::vector<Short<double>> places_;
    Hull viewed_;
    std::vector<char> on_walls_;
};

} // namespace capvol
