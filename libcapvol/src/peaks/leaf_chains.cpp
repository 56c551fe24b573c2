#include "peaks/leaf_chains.hpp"

#include "search/region.hpp"

namespace capvol {

std::vector<LeafChains::Step> LeafChains::chain_from(std::size_t root, const std::function<bool(const Leaf&)>& is_goal,
                                                     const std::function<bool(const Leaf&)>& is_barred) {
    constexpr std::size_t work_of_a_leaf = 1200;
    std::vector<Step> steps;
    std::vector<bool> is_seen(tree_.size());
    const auto spread = [&](const Block& from, std::optional<std::size_t> previous, std::size_t station) {
        tree_.visit_meeting(from, [&](Node node, const Directions<double>& box) {
            if (!is_seen[node])
                steps.push_back({{node, box}, previous.value_or(steps.size()), station});
            is_seen[node] = true;
        });
    };
    for (std::size_t index = 0; index < graph_.size(); ++index)
        if (graph_.root(index) == root)
            spread(graph_[index].direction(), std::nullopt, index);
    graph_.scratch().work += work_of_a_leaf * graph_.size();
    bool has_avoided = false;
    for (std::size_t next = 0; next < steps.size(); ++next) {
        graph_.scratch().work += work_of_a_leaf;
        if (is_barred && is_barred(steps[next].leaf))
            continue;
        if (shunned_.contains(steps[next].leaf.node) ||
            std::ranges::any_of(avoided_, [&](const auto& place) { return touches(place, steps[next].leaf.box); })) {
            has_avoided = true;
            continue;
        }
        if (is_goal(steps[next].leaf)) {
            steps.resize(next + 1);
            return steps;
        }
        spread(block_of(steps[next].leaf.box), next, steps[next].station);
    }
    was_blocked_ = was_blocked_ || has_avoided;
    return {};
}

bool LeafChains::walk_back(const std::vector<Step>& steps, std::size_t goal) {
    constexpr std::size_t most_doubtful = 1000;
    const std::size_t last = steps.size() - 1;
    std::vector<Leaf> doubtful;
    std::size_t behind = goal;
    for (std::size_t at = last, before = last; !deadline_.passed(); before = std::exchange(at, steps[at].previous)) {
        const Step& step = steps[at];
        const std::optional<std::size_t> here = station_near(step.leaf);
        if (!here || !(graph_.join(behind, *here) || join_across(behind, steps[before].leaf, step.leaf, *here)))
            doubtful.insert(doubtful.end(), {steps[before].leaf, step.leaf});
        behind = here.value_or(behind);
        if (step.previous == at) {
            if (!graph_.join(behind, step.station))
                doubtful.push_back(step.leaf);
            break;
        }
    }
    if (graph_.root(goal) == graph_.root(steps[last].station))
        return true;
    // Along a whole curve of singular cuts, halving would just double them.
    const bool is_hopeless = may_meet_singular_cuts_ && doubtful.size() > most_doubtful;
    for (const Leaf& leaf : doubtful) {
        if (is_hopeless)
            tree_.visit_meeting(block_of(leaf.box),
                                [&](Node node, const Directions<double>& /*box*/) { shunned_.insert(node); });
        else
            refine_around(leaf.box);
    }
    return false;
}

/// Where cuts bend sharply, none is halfway between two stations. But some are in the leaves where they take over.
bool LeafChains::join_across(std::size_t from, const Leaf& last, const Leaf& first, std::size_t to) {
    for (const Leaf* leaf : {&last, &first}) {
        const std::optional<std::size_t> next = graph_.plant_near(leaf->box);
        if (!next || !graph_.join(from, *next))
            return false;
        from = *next;
    }
    return graph_.join(from, to);
}

void LeafChains::refine_around(Directions<double> around) {
    constexpr double least_radius = 0x1p-40;
    const double radius = std::ranges::max(around.radius);
    if (may_meet_singular_cuts_ && radius < 0x1p-20)
        avoided_.push_back(cube_around(around.center, around.axis, 0x1p-14));
    std::vector<std::pair<Node, Box<double>>> pending;
    tree_.visit_meeting(block_of(around), [&](Node node, const Directions<double>& box) {
        if (std::ranges::max(box.radius) >= std::max(radius, least_radius))
            pending.emplace_back(node, terrain_.examiner().fresh_box(box));
    });
    while (!pending.empty()) {
        auto [node, box] = std::move(pending.back());
        pending.pop_back();
        if (!tree_.is_leaf(node))
            continue;
        if (wedge_.misses(box.directions) || terrain_.is_emptied(box, graph_.scratch())) {
            tree_.drop(node);
        } else if (std::ranges::max(box.directions.radius) >= radius && touches(box.directions, around)) {
            Node child = tree_.halve(node);
            for (Box<double>& half : Examiner<double>::halves(std::move(box)))
                pending.emplace_back(child++, std::move(half));
        }
    }
}

bool LeafChains::touches(const Directions<double>& a, const Directions<double>& b) const {
    return Region(a, {}).may_hold(block_of(b), tree_.is_oriented());
}

std::optional<std::size_t> LeafChains::station_near(const Leaf& leaf) {
    const auto [known, is_new] = by_leaf_.emplace(leaf.node, std::nullopt);
    for (std::size_t peak = 0; is_new && peak < graph_.peak_count(); ++peak)
        if (graph_[peak].reaches(block_of(leaf.box), tree_.is_oriented()))
            return known->second = peak;
    return is_new ? known->second = graph_.plant_near(leaf.box) : known->second;
}

} // namespace capvol
