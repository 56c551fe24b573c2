#include "peaks/box_tree.hpp"

#include "search/region.hpp"

namespace capvol {

BoxTree::BoxTree(std::size_t dimension, bool oriented)
    : oriented_(oriented), charts_(charts_of(dimension, oriented)), children_(charts_.size(), none_) {}

BoxTree::Node BoxTree::halve(Node leaf) {
    children_[leaf] = children_.size();
    children_.resize(children_.size() + 2, none_);
    return children_[leaf];
}

void BoxTree::descend(Node node, Directions<double>& box, const Block& wanted, const Visit& visit) const {
    if (children_[node] == none_)
        visit(node, box);
    if (children_[node] == none_ || children_[node] == dropped_)
        return;
    const std::size_t widest = box.widest();
    const double middle = box.center[widest];
    const double step = box.radius[widest] /= 2;
    box.center[widest] = middle - step;
    if (wanted[widest].low <= middle)
        descend(children_[node], box, wanted, visit);
    box.center[widest] = middle + step;
    if (wanted[widest].high >= middle)
        descend(children_[node] + 1, box, wanted, visit);
    box.center[widest] = middle;
    box.radius[widest] *= 2;
}

void BoxTree::visit_meeting(const Block& directions, const Visit& visit) const {
    Block wanted = on_unit_cube(directions);
    for (int turn = 0; turn < (oriented_ ? 1 : 2); ++turn) {
        for (Node chart = 0; chart < charts_.size(); ++chart)
            if (Directions<double> box = charts_[chart]; !box.misses(wanted))
                descend(chart, box, wanted, visit);
        std::ranges::transform(wanted, wanted.begin(), std::negate());
    }
}

void BoxTree::visit_all(const Visit& visit) const {
    for (Node chart = 0; chart < charts_.size(); ++chart) {
        Directions<double> box = charts_[chart];
        descend(chart, box, Block(box.center.size(), {-1, 1}), visit);
    }
}

} // namespace capvol
