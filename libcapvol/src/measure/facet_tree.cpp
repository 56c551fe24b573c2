#include "measure/facet_tree.hpp"

#include "number/powers.hpp"

#include <algorithm>
#include <numeric>

namespace capvol {
namespace {

/// Zero if doubles hold the coordinates as they are, else the binary exponent that brings them near 1.
long exponent_into_range(const Boundary& boundary) {
    constexpr long harmless = 500;
    std::optional<long> largest;
    for (std::size_t i = 0; i < boundary.point_count(); ++i)
        for (const Rational& x : boundary.grid_point(i))
            if (!x.is_zero())
                largest = std::max(largest.value_or(binary_magnitude(x)), binary_magnitude(x));
    return largest && std::abs(*largest) > harmless ? -*largest : 0;
}

void extend(double* box, const double* low, const double* high, std::size_t dimension) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        box[axis] = std::min(box[axis], low[axis]);
        box[dimension + axis] = std::max(box[dimension + axis], high[axis]);
    }
}

double* append_empty_box(std::vector<double>& boxes, std::size_t dimension) {
    boxes.insert(boxes.end(), dimension, DBL_MAX);
    boxes.insert(boxes.end(), dimension, -DBL_MAX);
    return &boxes[boxes.size() - 2 * dimension];
}

} // namespace

FacetTree::FacetTree(const Boundary& boundary, std::size_t leaf_size)
    : dimension_(boundary.dimension()), origin_(boundary.grid_point(0).begin(), boundary.grid_point(0).end()),
      exponent_(exponent_into_range(boundary)), order_(boundary.facet_count()) {
    std::vector<double> points;
    points.reserve(boundary.point_count() * dimension_);
    for (std::size_t i = 0; i < boundary.point_count(); ++i)
        for (std::size_t axis = 0; axis < dimension_; ++axis)
            points.push_back(rounded(boundary.grid_point(i)[axis], axis));
    facet_boxes_.reserve(2 * dimension_ * boundary.facet_count());
    for (std::size_t facet = 0; facet < boundary.facet_count(); ++facet) {
        double* box = append_empty_box(facet_boxes_, dimension_);
        for (const Index corner : boundary.corners(facet))
            extend(box, &points[corner * dimension_], &points[corner * dimension_], dimension_);
    }
    std::iota(order_.begin(), order_.end(), 0);
    Keys keys;
    build(0, static_cast<Index>(order_.size()), leaf_size, keys);
}

double FacetTree::rounded(const Rational& coordinate, std::size_t axis) const {
    const Rational moved = coordinate - origin_[axis];
    return exponent_ == 0 ? moved.to_double() : moved.shifted(exponent_).to_double();
}

void FacetTree::build(Index first, Index last, std::size_t leaf_size, Keys& keys) {
    const std::size_t node = nodes_.size();
    nodes_.push_back({first, last, 0});
    double* box = append_empty_box(node_boxes_, dimension_);
    for (Index i = first; i < last; ++i)
        extend(box, facet_box(order_[i]), facet_box(order_[i]) + dimension_, dimension_);
    if (last - first <= leaf_size)
        return;
    std::size_t widest = 0;
    for (std::size_t axis = 1; axis < dimension_; ++axis)
        if (box[dimension_ + axis] - box[axis] > box[dimension_ + widest] - box[widest])
            widest = axis;
    const Index middle = first + (last - first) / 2;
    keys.clear();
    for (Index i = first; i < last; ++i)
        keys.emplace_back(facet_box(order_[i])[widest] + facet_box(order_[i])[dimension_ + widest], order_[i]);
    std::nth_element(keys.begin(), keys.begin() + (middle - first), keys.end());
    for (Index i = first; i < last; ++i)
        order_[i] = keys[i - first].second;
    build(first, middle, leaf_size, keys);
    nodes_[node].second_child = static_cast<Index>(nodes_.size());
    build(middle, last, leaf_size, keys);
}

FacetTree::Box FacetTree::box_around(VectorView grid_point) const {
    Box box(2 * dimension_);
    for (std::size_t axis = 0; axis < dimension_; ++axis)
        box[axis] = box[dimension_ + axis] = rounded(grid_point[axis], axis);
    return box;
}

bool FacetTree::meet(const double* a, const double* b) const {
    for (std::size_t axis = 0; axis < dimension_; ++axis)
        if (a[axis] > b[dimension_ + axis] || b[axis] > a[dimension_ + axis])
            return false;
    return true;
}

void FacetTree::visit_facets_near(const Box& box, const std::function<void(Index)>& visit) const {
    std::vector<Index> pending{0};
    while (!pending.empty()) {
        const Index index = pending.back();
        pending.pop_back();
        if (!meet(node_box(index), box.data()))
            continue;
        const Node& node = nodes_[index];
        if (node.second_child != 0) {
            pending.insert(pending.end(), {index + 1, node.second_child});
            continue;
        }
        for (Index i = node.first; i < node.last; ++i)
            if (meet(facet_box(order_[i]), box.data()))
                visit(order_[i]);
    }
}

void FacetTree::visit_near_pairs(const std::function<void(Index, Index)>& visit) const { visit_pairs(0, 0, visit); }

void FacetTree::visit_pairs(Index a, Index b, const std::function<void(Index, Index)>& visit) const {
    if (!meet(node_box(a), node_box(b)))
        return;
    if (nodes_[a].last - nodes_[a].first < nodes_[b].last - nodes_[b].first)
        std::swap(a, b);
    const Node& larger = nodes_[a];
    if (larger.second_child == 0) {
        for (Index i = larger.first; i < larger.last; ++i)
            for (Index j = a == b ? i + 1 : nodes_[b].first; j < nodes_[b].last; ++j)
                if (meet(facet_box(order_[i]), facet_box(order_[j])))
                    visit(order_[i], order_[j]);
    } else if (a == b) {
        visit_pairs(a + 1, a + 1, visit);
        visit_pairs(a + 1, larger.second_child, visit);
        visit_pairs(larger.second_child, larger.second_child, visit);
    } else {
        visit_pairs(a + 1, b, visit);
        visit_pairs(larger.second_child, b, visit);
    }
}

} // namespace capvol
