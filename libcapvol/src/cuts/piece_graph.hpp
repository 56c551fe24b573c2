#pragma once

#include "algebra/algebraic_point.hpp"
#include "cuts/cells.hpp"
#include "measure/ridges.hpp"

#include <set>

namespace capvol {

/// The cuts in some cells, as connected pieces. Two pieces are linked if one has the other in its closure.
class PieceGraph {
public:
    struct Part {
        int dimension;
        AlgebraicPoint sample;
        Signs cell;
    };

    /// Unless `oriented`, a cut and its reverse are one.
    PieceGraph(const Arrangement& arrangement, bool oriented, Deadline deadline)
        : arrangement_(arrangement), oriented_(oriented), deadline_(std::move(deadline)) {}

    /// The piece that is this one cut. It is added if it is new.
    std::size_t node(AlgebraicPoint cut);
    /// A piece of positive dimension in the cell with these signs.
    std::size_t add(int dimension, AlgebraicPoint sample, const Signs& cell);
    void link(std::size_t a, std::size_t b) { links_.emplace_back(a, b); }

    /// Notes cuts of this dimension in a cell, whose closure meets other pieces in ways that are not recorded.
    /// Each of their components must have a piece in its closure.
    void add_unlinked(int dimension, const Signs& cell);
    /// The same for cuts that a cell may have, and that would not raise the dimension.
    void add_doubtful(const Signs& cell) { doubtful_.insert(cell); }

    /// Adds the image of a graph that just one cell was solved into, under a map that takes that one to `cell`.
    void add_image(const PieceGraph& source, const Matrix& map, const Signs& cell);

    /// The nodes in a cell, which for an unoriented graph must be a representative.
    std::vector<std::size_t> nodes_in(const Signs& cell) const;

    /// Whether no chain of cells with cuts, each a face of the next or the one before, joins two of these pieces.
    bool are_apart(const std::vector<std::size_t>& pieces) const;

    /// The best of each set of linked pieces.
    std::vector<AlgebraicPoint> samples() const;

    const std::vector<Part>& parts() const { return parts_; }
    const std::vector<std::pair<std::size_t, std::size_t>>& links() const { return links_; }
    const std::set<Signs>& occupied_cells() const { return occupied_; }
    const std::set<Signs>& doubtful_cells() const { return doubtful_; }
    int dimension() const { return dimension_; }
    bool has_all_links() const { return !unlinked_dimension_ && doubtful_.empty(); }

private:
    void occupy(int dimension, const Signs& cell);

    const Arrangement& arrangement_;
    bool oriented_;
    Deadline deadline_;
    std::vector<Part> parts_;
    std::vector<std::pair<std::size_t, std::size_t>> links_;
    std::map<Signs, std::vector<std::size_t>> nodes_;
    std::map<std::size_t, Ball> fingerprints_;
    std::set<Signs> occupied_;
    std::set<Signs> doubtful_;
    int dimension_ = -1;
    std::optional<int> unlinked_dimension_;
};

/// One of each set of `count` items, of which the `pieces` are the first: the piece with the best sample, if it has
/// any.
std::vector<std::size_t> representatives(DisjointSets& sets, std::size_t count,
                                         std::span<const PieceGraph::Part> pieces);

} // namespace capvol
