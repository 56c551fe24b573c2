#pragma once

#include "peaks/steering.hpp"
#include "search/box.hpp"

#include <functional>

namespace capvol {

/// The charts with all their halvings. It stores no box: the place in the tree gives that.
class BoxTree {
public:
    using Node = std::uint32_t;
    using Visit = std::function<void(Node, const Directions<double>&)>;

    /// The charts are the first nodes.
    BoxTree(std::size_t dimension, bool oriented);

    const std::vector<Directions<double>>& charts() const { return charts_; }
    bool is_oriented() const { return oriented_; }
    std::size_t size() const { return children_.size(); }

    /// Gives a leaf two children, in the order of `Examiner::halves`, and returns the first.
    Node halve(Node leaf);
    /// The leaf has no cut.
    void drop(Node leaf) { children_[leaf] = dropped_; }
    bool is_leaf(Node node) const { return children_[node] == none_; }

    /// The leaves that may have one of these directions or, if the tree is not oriented, of their opposites.
    void visit_meeting(const Block& directions, const Visit& visit) const;
    void visit_all(const Visit& visit) const;

private:
    static constexpr Node none_ = 0;
    static constexpr Node dropped_ = 1;

    void descend(Node node, Directions<double>& box, const Block& wanted, const Visit& visit) const;

    bool oriented_;
    std::vector<Directions<double>> charts_;
    /// The first of two, or one of the marks, which are charts and so nobody's children.
    std::vector<Node> children_;
};

} // namespace capvol
