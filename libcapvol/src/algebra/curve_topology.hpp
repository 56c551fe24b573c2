#pragma once

#include "algebra/plane_curves.hpp"
#include "number/budget.hpp"

namespace capvol {

/// A set S in an open convex polygon of the plane (w, x, y), given by equations that hold on it and a test for its
/// points. Along a regular stretch of the equations' common curve that meets no other curve named here, either all
/// points are in S or none is, and S has no other points than on that curve or where all equations cross.
struct PlaneProblem {
    /// For each equation, its irreducible factors that may vanish in the polygon.
    std::vector<Polynomials> equations;
    /// Curves on which S may end. They include the border of the polygon.
    Polynomials borders;
    /// The polygon's corners, with w > 0.
    Matrix corners;
    /// Points of S that must be among the nodes.
    std::vector<AlgebraicPoint> marks;

    /// False only if no point of the closure of S that matters is in the balls.
    std::function<bool(const Balls&)> may_matter;
    std::function<bool(const AlgebraicPoint&)> is_in_set;
};

/// The closure of S as a graph.
struct PlaneGraph {
    /// The marks come first. The others include the ends of all arcs, and all isolated points of S that matter,
    /// but a node without an arc need not be in S.
    std::vector<AlgebraicPoint> nodes;

    struct Arc {
        std::size_t from;
        std::size_t to;
        AlgebraicPoint sample;
    };
    std::vector<Arc> arcs;

    bool ends_an_arc(std::size_t node) const {
        return std::any_of(arcs.begin(), arcs.end(),
                           [&](const Arc& arc) { return arc.from == node || arc.to == node; });
    }
};

/// Sweeps a line across the polygon, at a cost that grows with the `height` of the data. Throws `SpecialPosition`.
PlaneGraph graph_of(const PlaneProblem& problem, long height, Budget& budget);

} // namespace capvol
