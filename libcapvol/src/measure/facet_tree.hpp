#pragma once

#include "measure/boundary.hpp"

#include <functional>

namespace capvol {

/// A binary tree of bounding boxes over the facets of a boundary.
///
/// The boxes are in doubles, of coordinates that are moved and scaled into their range. That rounding is monotone,
/// so boxes that meet exactly also meet here.
class FacetTree {
public:
    struct Node {
        /// The node's facets are `facets()[first, last)`.
        Index first;
        Index last;
        /// The first child is the next node. A leaf has 0 here.
        Index second_child;
    };
    /// The low ends on each axis, then the high ends.
    using Box = boost::container::small_vector<double, 12>;

    FacetTree(const Boundary& boundary, std::size_t leaf_size);

    const std::vector<Node>& nodes() const { return nodes_; }
    const std::vector<Index>& facets() const { return order_; }

    Box box_around(VectorView grid_point) const;
    void visit_facets_near(const Box& box, const std::function<void(Index)>& visit) const;
    /// Visits each pair of different facets whose boxes meet, once.
    void visit_near_pairs(const std::function<void(Index, Index)>& visit) const;

private:
    using Keys = std::vector<std::pair<double, Index>>;

    double rounded(const Rational& coordinate, std::size_t axis) const;
    const double* facet_box(Index facet) const { return &facet_boxes_[2 * dimension_ * facet]; }
    const double* node_box(Index node) const { return &node_boxes_[2 * dimension_ * node]; }
    bool meet(const double* a, const double* b) const;
    void build(Index first, Index last, std::size_t leaf_size, Keys& keys);
    void visit_pairs(Index a, Index b, const std::function<void(Index, Index)>& visit) const;

    std::size_t dimension_;
    Vector origin_;
    long exponent_ = 0;
    std::vector<double> facet_boxes_;
    std::vector<double> node_boxes_;
    std::vector<Node> nodes_;
    std::vector<Index> order_;
};

} // namespace capvol
