#include "search/spline_tree.hpp"

#include "search/frame_slabs.hpp"

namespace capvol {

SplineTree::SplineTree(const SimplexSum& sum, const Rational& factor) {
    std::vector<Term> terms;
    for (const auto& term : sum.terms()) {
        Hull corners;
        std::ranges::transform(term.first, std::back_inserter(corners), enclosing);
        terms.emplace_back(block_around(corners), &term);
    }
    add_node(terms, factor);
}

Rational SplineTree::add_node(std::span<Term> terms, const Rational& factor) {
    constexpr std::size_t most_in_a_leaf = 24;
    Hull boxes;
    std::ranges::transform(terms, std::back_inserter(boxes), &Term::first);
    const Block box = block_around(boxes);
    const std::size_t index = nodes_.size();
    nodes_.push_back({box, {}});
    Rational mass;
    if (terms.size() <= most_in_a_leaf) {
        SimplexSum sum;
        for (const Term& term : terms)
            sum.add(term.second->first, term.second->second);
        nodes_[index].leaf.emplace(sum, enclosing, factor);
        mass = sum.mass();
    } else {
        const auto widest = std::ranges::max_element(box, {}, &Interval<double>::width) - box.begin();
        std::ranges::stable_sort(terms, {}, [&](const Term& term) { return term.first[widest].middle(); });
        mass = add_node(terms.first(terms.size() / 2), factor);
        mass += add_node(terms.subspan(terms.size() / 2), factor);
    }
    nodes_[index].mass = Interval<double>::around(mass * factor);
    nodes_[index].end = nodes_.size();
    return mass;
}

std::optional<Interval<double>> SplineTree::walk(const Slab<double>& slab, Scratch& scratch,
                                                 const std::function<bool(const SplineSum&)>& visit) const {
    constexpr std::size_t work_of_a_node = 4;
    Interval<double> inside;
    for (std::size_t index = 0; index < nodes_.size();) {
        scratch.work += work_of_a_node;
        const Node& node = nodes_[index];
        const Interval<double> height = height_over(slab, node.box);
        if (height.is_positive())
            inside += node.mass;
        if (!height.excludes_zero() && node.leaf && !visit(*node.leaf))
            return std::nullopt;
        index = height.excludes_zero() ? node.end : index + 1;
    }
    return inside;
}

std::optional<Interval<double>> SplineTree::values(const Slab<double>& slab, Scratch& scratch) const {
    Interval<double> sum;
    const auto inside = walk(slab, scratch, [&](const SplineSum& leaf) {
        const std::optional<Interval<double>> part = leaf.values(leaf.heights(slab, scratch), scratch);
        sum += part.value_or(0);
        return part.has_value();
    });
    return inside ? std::optional(sum + *inside) : std::nullopt;
}

std::optional<Block> SplineTree::gradient(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    Block sum(slab.u.size());
    const auto inside = walk(slab, scratch, [&](const SplineSum& leaf) {
        const std::optional<Block> part = leaf.gradient(leaf.heights(slab, scratch), axis, scratch);
        if (part)
            add_scaled(sum, *part, 1);
        return part.has_value();
    });
    return inside ? std::optional(sum) : std::nullopt;
}

} // namespace capvol
