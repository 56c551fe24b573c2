#include "peaks/trails.hpp"

#include "number/quote.hpp"
#include "peaks/leaf_chains.hpp"

#include <set>
#include <unordered_map>

namespace capvol {
namespace {

/// Follows each group of peaks to the others, to the walls, to the ties and to its reverse.
class Trails {
public:
    Trails(Survey& survey, Terrain& terrain, std::size_t work, const Deadline& deadline)
        : tree_(survey.tree()), wedge_(survey.wedge()), terrain_(terrain), deadline_(deadline),
          graph_(survey.stations(), terrain, tree_.is_oriented(), work, deadline),
          chains_(survey, terrain, graph_, deadline) {}

    StationGroups run(bool with_reverses, const CutsOnTies& on_ties) {
        const std::size_t first_single = graph_.peak_count();
        for (const Block& direction : on_ties.single)
            graph_.add_peak(direction);
        graph_.join_neighbours();
        bool are_apart = (on_ties.connected.empty() || join_to_ties(on_ties.connected)) && join_all();
        const std::vector<std::size_t> leaders = first_peaks();
        std::vector<StationGroup> groups(leaders.size());
        if (on_tie_)
            groups[group_of(*on_tie_, leaders).value()].meets_tie = true;
        for (std::size_t i = 0; i < leaders.size(); ++i) {
            for (std::size_t wall = 0; wall < wedge_.wall_count() && !groups[i].meets_tie; ++wall) {
                const std::optional<bool> is_met = are_apart ? meets_wall(leaders[i], wall) : std::nullopt;
                are_apart = is_met.has_value();
                groups[i].walls.push_back(is_met.value_or(false));
            }
        }
        are_apart = are_apart && !chains_.was_blocked();
        for (std::size_t index = 0; index < graph_.size(); ++index)
            if (const auto group = group_of(index, leaders); group && graph_[index].radius() > 0)
                groups[*group].stations.push_back(graph_[index]);
        for (std::size_t i = 0; i < on_ties.single.size(); ++i)
            groups[group_of(first_single + i, leaders).value()].single_cut = i;
        for (std::size_t i = 0; i < leaders.size() && with_reverses && are_apart; ++i)
            groups[i].reverse = leaders.size() == 1 || groups[i].meets_tie ? i : group_of_reverse(leaders[i], leaders);
        return {std::move(groups), are_apart};
    }

private:
    using Leaf = LeafChains::Leaf;
    using Step = LeafChains::Step;

    std::set<std::size_t> roots() {
        std::set<std::size_t> found;
        for (std::size_t peak = 0; peak < graph_.peak_count(); ++peak)
            found.insert(graph_.root(peak));
        return found;
    }

    /// One of each group.
    std::vector<std::size_t> first_peaks() {
        std::vector<std::size_t> leaders;
        for (std::size_t peak = 0; peak < graph_.peak_count(); ++peak)
            if (!group_of(peak, leaders))
                leaders.push_back(peak);
        return leaders;
    }

    std::optional<std::size_t> group_of(std::size_t station, const std::vector<std::size_t>& leaders) {
        for (std::size_t i = 0; i < leaders.size(); ++i)
            if (graph_.root(leaders[i]) == graph_.root(station))
                return i;
        return std::nullopt;
    }

    bool join_all() {
        std::set<std::size_t> apart;
        for (std::size_t peak = graph_.peak_count(); peak-- > 0;) {
            while (!apart.contains(graph_.root(peak)) && roots().size() > apart.size() + 1) {
                if (graph_.is_tired())
                    return false;
                deadline_.report("joining " + counted(roots().size(), "group") + " of cuts");
                if (!extend(graph_.root(peak)))
                    apart.insert(graph_.root(peak));
            }
        }
        return true;
    }

    /// A component meets a wall just if it has a cut and that cut's mirror image.
    std::optional<bool> meets_wall(std::size_t peak, std::size_t wall) {
        while (!graph_.is_tired()) {
            deadline_.report("following cuts to the mirrors");
            const std::vector<Step> steps = chains_.chain_from(
                graph_.root(peak), [&](const Leaf& leaf) { return wedge_.may_meet_wall(wall, leaf.box); });
            if (steps.empty())
                return false;
            const std::optional<std::size_t> end = chains_.station_near(steps.back().leaf);
            if (!end || !graph_.join(*end, graph_.add_known_cut(wedge_.mirror_image(wall, graph_[*end].direction()))))
                chains_.refine_around(steps.back().leaf.box);
            else if (chains_.walk_back(steps, *end))
                return true;
        }
        return std::nullopt;
    }

    /// No station reaches across a tie that other cuts meet, so each group is followed to it instead.
    bool join_to_ties(const std::vector<Tie>& ties) {
        const auto follow = [&](std::size_t peak) {
            const std::optional<bool> is_met = meets_a_tie(peak, ties);
            if (is_met.value_or(false))
                graph_.unite(on_tie_.emplace(on_tie_.value_or(peak)), peak);
            return is_met.has_value();
        };
        return std::ranges::all_of(first_peaks(), follow);
    }

    /// A path to a tie stays in the leaves until it gets to one, so the last of those meets a tie.
    std::optional<bool> meets_a_tie(std::size_t peak, const std::vector<Tie>& ties) {
        constexpr double least_radius = 0x1p-19; // nearer to a crossing, doubles give no station
        const Station start = graph_[peak];
        const auto is_joined = [&](const Station& station) {
            return std::ranges::any_of(
                ties, [&](const Tie& tie) { return tie.is_joined_to(station, terrain_, graph_.scratch()); });
        };
        const auto may_meet = [&](const Directions<double>& box) {
            return std::ranges::any_of(ties, [&](const Tie& tie) { return tie.may_meet(box); });
        };
        if (is_joined(start))
            return true;
        std::vector<Directions<double>> too_flat;
        const auto is_barred = [&](const Leaf& leaf) {
            return std::ranges::any_of(too_flat,
                                       [&](const auto& crossing) { return chains_.touches(crossing, leaf.box); });
        };
        while (!graph_.is_tired()) {
            deadline_.report("following cuts to a tie");
            const std::vector<Step> steps = chains_.chain_from(
                graph_.root(peak), [&](const Leaf& leaf) { return may_meet(leaf.box); }, is_barred);
            if (steps.empty())
                return too_flat.empty() && !may_meet(cube_around(start.reach.center, start.reach.axis, start.error))
                           ? std::optional(false)
                           : std::nullopt;
            // A station at the last leaf would as likely be on the tie, which no trail reaches.
            const Directions<double>& last = steps.back().leaf.box;
            const std::size_t before = steps[steps.back().previous].previous;
            const std::optional<std::size_t> end = chains_.station_near(steps[before].leaf);
            if (end && is_joined(graph_[*end])) {
                if (chains_.walk_back({steps.begin(), steps.begin() + static_cast<long>(before) + 1}, *end))
                    return true;
            } else if (std::ranges::max(last.radius) < least_radius) {
                too_flat.push_back(cube_around(last.center, last.axis, 0x1p-9));
            } else {
                chains_.refine_around(last);
            }
        }
        return std::nullopt;
    }

    /// The folded reverse of a cut is in the wedge, and so in the component of some group.
    std::optional<std::size_t> group_of_reverse(std::size_t peak, const std::vector<std::size_t>& leaders) {
        const std::size_t image = graph_.add_known_cut(wedge_.folded_reversal(graph_[peak].direction()));
        while (!group_of(image, leaders) && !graph_.is_tired() && extend(graph_.root(image))) {
        }
        return group_of(image, leaders);
    }

    /// Follows a shortest chain of leaves to another group. False if there is none.
    bool extend(std::size_t root) {
        const std::set<std::size_t> wanted = roots();
        std::unordered_map<BoxTree::Node, std::size_t> goals;
        for (std::size_t index = 0; index < graph_.size(); ++index)
            if (const std::size_t own = graph_.root(index); own != root && wanted.contains(own))
                tree_.visit_meeting(
                    graph_[index].direction(),
                    [&](BoxTree::Node node, const Directions<double>& /*box*/) { goals.emplace(node, index); });
        const std::vector<Step> steps =
            chains_.chain_from(root, [&](const Leaf& leaf) { return goals.contains(leaf.node); });
        if (!steps.empty())
            chains_.walk_back(steps, goals.at(steps.back().leaf.node));
        return !steps.empty();
    }

    const BoxTree& tree_;
    const Wedge& wedge_;
    Terrain& terrain_;
    const Deadline& deadline_;
    StationGraph graph_;
    LeafChains chains_;
    /// A peak whose group has all that are known to meet the ties.
    std::optional<std::size_t> on_tie_;
};

} // namespace

StationGroups group_stations(Survey& survey, Terrain& terrain, bool oriented, std::size_t work,
                             const Deadline& deadline, const CutsOnTies& on_ties) {
    return Trails(survey, terrain, work, deadline).run(!oriented && survey.tree().is_oriented(), on_ties);
}

} // namespace capvol
