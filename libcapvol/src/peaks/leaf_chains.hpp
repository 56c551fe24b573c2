#pragma once

#include "peaks/station_graph.hpp"
#include "peaks/survey.hpp"

#include <unordered_map>
#include <unordered_set>

namespace capvol {

/// Chains of a survey's leaves. Cuts can be connected only along one, so they tell where to plant stations.
class LeafChains {
public:
    struct Leaf {
        BoxTree::Node node;
        Directions<double> box;
    };

    struct Step {
        Leaf leaf;
        /// The step before, or for a first step its own place.
        std::size_t previous;
        std::size_t station;
    };

    LeafChains(Survey& survey, Terrain& terrain, StationGraph& graph, const Deadline& deadline)
        : tree_(survey.tree()), wedge_(survey.wedge()), terrain_(terrain), graph_(graph), deadline_(deadline),
          may_meet_singular_cuts_(survey.takes_all_steps()) {}

    /// Spreads over the leaves from those of a set. The last step is the first goal, and there is none without one.
    std::vector<Step> chain_from(std::size_t root, const std::function<bool(const Leaf&)>& is_goal,
                                 const std::function<bool(const Leaf&)>& is_barred = {});
    /// Whether a chain has ever been missing just for a place that seems singular. Then nothing is proved to be apart.
    bool was_blocked() const { return was_blocked_; }
    /// Whether it joins the goal to the station that the chain starts at. If not, it halves the doubtful leaves.
    bool walk_back(const std::vector<Step>& steps, std::size_t goal);
    /// Halves the leaves near a box in each coordinate, if they are no smaller than it.
    void refine_around(Directions<double> around);

    std::optional<std::size_t> station_near(const Leaf& leaf);
    bool touches(const Directions<double>& a, const Directions<double>& b) const;

private:
    using Node = BoxTree::Node;

    bool join_across(std::size_t from, const Leaf& last, const Leaf& first, std::size_t to);

    BoxTree& tree_;
    const Wedge& wedge_;
    Terrain& terrain_;
    StationGraph& graph_;
    const Deadline& deadline_;
    bool may_meet_singular_cuts_;
    /// Those around which halving has been in vain.
    std::vector<Directions<double>> avoided_;
    /// The same for leaves along a whole curve.
    std::unordered_set<Node> shunned_;
    bool was_blocked_ = false;
    std::unordered_map<Node, std::optional<std::size_t>> by_leaf_;
};

} // namespace capvol
