#include "depth/quantile_tree.hpp"

#include "capvol/chambers.hpp"
#include "depth/point_depth.hpp"
#include "number/simplest.hpp"

#include <queue>

namespace capvol {
namespace {

/// How far a point is on the cap's side of a hyperplane.
double shortfall(const Short<double>& u, double t, const Short<double>& point) {
    return t - dot(u.data(), point.data(), u.size());
}

double shortfall(const std::vector<std::vector<Plane>>& ceilings, const Short<double>& point) {
    double least = HUGE_VAL;
    for (const std::vector<Plane>& planes : ceilings) {
        double largest = -HUGE_VAL;
        for (const Plane& plane : planes)
            largest = std::max(largest, shortfall(plane.u, plane.t, point));
        least = std::min(least, largest);
    }
    return least;
}

Vector as_bound(Vector hyperplane) {
    hyperplane.back() = -hyperplane.back();
    return primitive(std::move(hyperplane));
}

} // namespace

QuantileTree::QuantileTree(const Measure& measure, Rational alpha)
    : cap_(std::make_shared<const UnitCap>(measure)), alpha_(std::move(alpha)),
      level_(Interval<double>::around(alpha_)), supports_(*cap_) {
    for (DirectionCell& face : all_directions(measure.dimension()))
        add_node(std::move(face), 0);
}

void QuantileTree::add_node(DirectionCell box, double guess) {
    constexpr double unclear = 1e-9;
    const std::vector<Short<double>> corners = corners_of(box.center, box.radius);
    Quantile<double> quantile = cap_->quantile(box.center, level_, guess);
    Node& node = nodes_.emplace_back(Node{std::move(box), quantile, {}, quantile.offset.high});
    const Short<double>& u = node.box.center;
    if (level_.low < unclear)
        node.quantile.offset.low = std::max(quantile.offset.low, supports_.lowest(u));
    else if (quantile.offset.width() > unclear)
        supports_.learn({u, quantile.offset.middle()}, [&](const Rational& share) { return share >= alpha_; });
    if (auto planes = cap_->planes_above({u, quantile.offset.high}, corners, 0, level_.high))
        node.ceilings.push_back(std::move(*planes));
    if (const std::optional<std::size_t> set = supports_.lowest_set(u)) {
        node.lowest_ceiling = std::min(node.lowest_ceiling, supports_.highest(*set, u));
        node.ceilings.emplace_back();
        for (const Short<double>& corner : corners)
            node.ceilings.back().push_back({corner, supports_.highest(*set, corner)});
    }
}

std::size_t QuantileTree::children_of(std::size_t node) {
    Node& parent = nodes_[node];
    if (parent.first_child == 0) {
        const std::size_t first = nodes_.size();
        for (DirectionCell& half : halves_of(parent.box)) {
            double guess = parent.quantile.offset.low;
            for (std::size_t i = 0; i < half.center.size(); ++i)
                guess += parent.quantile.centroid[i] * (half.center[i] - parent.box.center[i]);
            add_node(std::move(half), guess);
        }
        parent.first_child = first;
    }
    return parent.first_child;
}

Vector QuantileTree::bound_of(const Node& node) const {
    return as_bound(cap_->true_hyperplane(to_rationals(node.box.center), to_rational(node.quantile.offset.low)));
}

Matrix QuantileTree::first_bounds() const {
    Matrix bounds;
    for (std::size_t root = 0; root < 2 * cap_->dimension(); ++root)
        bounds.push_back(bound_of(nodes_[root]));
    return bounds;
}

/// The box whose ceiling the point misses by the most is halved first.
std::optional<Vector> QuantileTree::separate(const Point& inner, const Point& outer, const Deadline& deadline) {
    constexpr std::size_t most_nodes = 2'000'000;
    constexpr double smallest_radius = 0x1p-26;
    constexpr double good_enough = 0.9;
    const std::size_t d = inner.size();
    const Point unit = cap_->to_unit(inner);
    if (largest_entry(unit) > 2)
        for (Vector& bound : first_bounds())
            if (dot(bound, extended(inner, 1)) < 0)
                return std::move(bound);
    const Short<double> near = nearest<double>(unit);
    const Short<double> far = &inner == &outer ? near : nearest<double>(cap_->to_unit(outer));
    // Coordinates are at most 2 and normals at most 1, and an offset that matters is at most their product.
    const double error = 4 * static_cast<double>(d * (d + 2)) * DBL_EPSILON;

    std::priority_queue<std::pair<double, std::size_t>> open;
    const Node* best = nullptr;
    double best_shortfall = 2 * error;
    const auto examine = [&](std::size_t index, double inherited) {
        const Node& node = nodes_[index];
        if (const double by = shortfall(node.box.center, node.quantile.offset.low, far); by > best_shortfall)
            std::tie(best, best_shortfall) = std::pair(&node, by);
        if (const double missing = shortfall(node.ceilings, near); missing > -error)
            open.emplace(std::min(missing, inherited), index);
    };
    for (std::size_t root = 0; root < 2 * d; ++root)
        examine(root, HUGE_VAL);
    const std::size_t node_limit =
        std::min(most_nodes, nodes_.size() + (std::size_t{128} << std::min<std::size_t>(2 * d, 12)));
    while (!open.empty()) {
        deadline.check();
        const auto [missing, index] = open.top();
        const Node& node = nodes_[index];
        open.pop();
        const double inner_shortfall =
            best != nullptr ? shortfall(best->box.center, best->quantile.offset.low, near) : -HUGE_VAL;
        if (best_shortfall + inner_shortfall > 0 && best_shortfall >= good_enough * shortfall(node.ceilings, far))
            return bound_of(*best);
        const double height = dot(node.box.center.data(), near.data(), d);
        const bool is_tie = node.quantile.offset.low - error <= height && height <= node.lowest_ceiling + 4 * error;
        if (is_tie || (node.first_child == 0 && nodes_.size() >= node_limit) ||
            std::ranges::max(node.box.radius) < smallest_radius)
            return inner_shortfall > error ? bound_of(*best) : separate_exactly(inner, deadline);
        const std::size_t first = children_of(index);
        examine(first, missing);
        examine(first + 1, missing);
    }
    return std::nullopt;
}

std::optional<Vector> QuantileTree::separate_exactly(const Point& point, const Deadline& deadline) const {
    const std::optional<Vector> normal = PointDepth(cap_, point).normal_below(alpha_, deadline);
    if (!normal)
        return std::nullopt;
    for (long bits = 64;; bits *= 2)
        if (dot(bound_along(*normal, bits / 2, deadline), extended(point, 1)) < 0)
            return bound_along(*normal, bits, deadline);
}

Vector QuantileTree::bound_along(const Vector& normal, long bits, const Deadline& deadline) const {
    const Vector u = primitive(normal);
    const RealAlgebraic offset = quantile(cap_->measure(), u, alpha_, deadline).low;
    return as_bound(extended(u, offset.degree() == 1 ? offset.lower() : offset.enclose(bits).lower()));
}

} // namespace capvol
