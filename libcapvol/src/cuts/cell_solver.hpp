#pragma once

#include "algebra/curve_topology.hpp"
#include "cuts/cut_problem.hpp"
#include "cuts/piece_graph.hpp"

namespace capvol {

/// What the solving of all cells shares.
struct CellContext {
    const CutProblem& problem;
    const Arrangement& arrangement;
    /// Linear forms in (u, t) in terms of which the equations are short: d in u alone, and then h at a vertex.
    Matrix lattice;
    PieceGraph& graph;
    Budget& budget;
    /// False only if all cuts with a normal in these balls are isolated and known from the search.
    std::function<bool(const Balls& normal)> may_be_new;
    /// That of the cuts that the search or the survey has proved.
    int dimension_elsewhere = -1;
    /// If not, a cell's cone may be just a part of it, with other walls than those of vertices.
    bool are_cells_whole = true;

    int known_dimension() const { return std::max(dimension_elsewhere, graph.dimension()); }
    const Deadline& deadline() const { return budget.deadline(); }
};

/// A `CellContext::lattice`, from a reduced basis of the lattice that the differences of the vertices span. In these
/// coordinates an affine image of a problem is no harder than the problem.
Matrix lattice_forms(const Arrangement& arrangement, const Frame& frame);

/// Adds the cuts of a cell to the graph, and links the nodes that cells of higher dimension have put into it.
/// Throws `Undecided` if the budget runs out.
void solve_cell(const Cell& cell, CellContext& context);

/// Notes the zeros of an irreducible `factor` in a cone as unlinked cuts, if they are a hypersurface there.
void add_hypersurface(const Cell& cell, const Cone& cone, const Polynomial& factor, CellContext& context);

/// Adds a plane graph. `node(i)` gives the piece of node i, if it needs one, and `lift` the cut over a sample.
void add_plane_graph(const PlaneGraph& plane, const std::function<std::optional<std::size_t>(std::size_t)>& node,
                     const std::function<AlgebraicPoint(const AlgebraicPoint&)>& lift, const Cell& cell,
                     PieceGraph& graph);

} // namespace capvol
