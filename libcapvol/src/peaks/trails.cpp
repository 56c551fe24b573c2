#include "peaks/trails.hpp"

#include "measure/ridges.hpp"
#include "number/quote.hpp"
#include "search/region.hpp"

#include <set>
#include <unordered_map>

namespace capvol {
namespace {

using Node = BoxTree::Node;

struct Leaf {
    Node node;
    Directions<double> box;
};

class Trails {
public:
    Trails(Survey& survey, Terrain& terrain, std::size_t work, const Deadline& deadline)
        : tree_(survey.tree()), wedge_(survey.wedge()), terrain_(terrain), oriented_(tree_.is_oriented()),
          allowance_(work), deadline_(deadline), stations_(survey.stations()), peak_count_(stations_.size()),
          sets_(peak_count_) {}

    StationGroups run(bool with_reverses, const CutsOnTies& on_ties) {
        const std::size_t first_single = peak_count_;
        for (const Block& direction : on_ties.single)
            add_peak(direction);
        join_neighbours();
        bool are_apart = (on_ties.connected == nullptr || join_to_tie(*on_ties.connected)) && join_all();
        const std::vector<std::size_t> leaders = first_peaks();
        std::vector<StationGroup> groups(leaders.size());
        for (std::size_t i = 0; i < leaders.size(); ++i) {
            for (std::size_t wall = 0; wall < wedge_.wall_count(); ++wall) {
                const std::optional<bool> is_met = are_apart ? meets_wall(leaders[i], wall) : std::nullopt;
                are_apart = is_met.has_value();
                groups[i].walls.push_back(is_met.value_or(false));
            }
        }
        for (std::size_t index = 0; index < stations_.size(); ++index)
            if (const auto group = group_of(index, leaders); group && stations_[index].radius() > 0)
                groups[*group].stations.push_back(stations_[index]);
        for (std::size_t i = 0; i < on_ties.single.size(); ++i)
            groups[group_of(first_single + i, leaders).value()].single_cut = i;
        if (on_tie_)
            groups[group_of(*on_tie_, leaders).value()].meets_tie = true;
        for (std::size_t i = 0; i < leaders.size() && with_reverses && are_apart; ++i)
            groups[i].reverse = leaders.size() == 1 ? 0 : group_of_reverse(leaders[i], leaders);
        return {std::move(groups), are_apart};
    }

private:
    struct Step {
        Leaf leaf;
        /// The step before, or for a first step its own place.
        std::size_t previous;
        std::size_t station;
    };

    bool is_tired() const { return scratch_.work > allowance_ || deadline_.passed(); }

    std::set<std::size_t> roots() {
        std::set<std::size_t> found;
        for (std::size_t peak = 0; peak < peak_count_; ++peak)
            found.insert(sets_.find_set(peak));
        return found;
    }

    /// One of each group.
    std::vector<std::size_t> first_peaks() {
        std::vector<std::size_t> leaders;
        for (std::size_t peak = 0; peak < peak_count_; ++peak)
            if (!group_of(peak, leaders))
                leaders.push_back(peak);
        return leaders;
    }

    std::optional<std::size_t> group_of(std::size_t station, const std::vector<std::size_t>& leaders) {
        for (std::size_t i = 0; i < leaders.size(); ++i)
            if (sets_.find_set(leaders[i]) == sets_.find_set(station))
                return i;
        return std::nullopt;
    }

    /// Stations crowd around a flat peak. Those that are near each other need no chain of leaves.
    void join_neighbours() {
        constexpr double near = 4;
        for (std::size_t a = 1; a < peak_count_ && !is_tired(); ++a) {
            scratch_.work += 10 * a;
            for (std::size_t b = 0; b < a; ++b) {
                const Directions<double> around =
                    cube_around(stations_[a].reach.center, stations_[a].reach.axis,
                                near * std::min(stations_[a].radius(), stations_[b].radius()));
                if (sets_.find_set(a) != sets_.find_set(b) &&
                    around.surrounds_direction(stations_[b].direction(), oriented_))
                    join(a, b, deepest_ - 3);
            }
        }
    }

    bool join_all() {
        std::set<std::size_t> apart;
        for (std::size_t peak = peak_count_; peak-- > 0;) {
            while (!apart.contains(sets_.find_set(peak)) && roots().size() > apart.size() + 1) {
                if (is_tired())
                    return false;
                deadline_.report("joining " + counted(roots().size(), "group") + " of cuts");
                if (!extend(sets_.find_set(peak)))
                    apart.insert(sets_.find_set(peak));
            }
        }
        return true;
    }

    /// A component meets a wall just if it has a cut and that cut's mirror image.
    std::optional<bool> meets_wall(std::size_t peak, std::size_t wall) {
        while (!is_tired()) {
            deadline_.report("following cuts to the mirrors");
            const std::vector<Step> steps = chain_from(
                sets_.find_set(peak), [&](const Leaf& leaf) { return wedge_.may_meet_wall(wall, leaf.box); });
            if (steps.empty())
                return false;
            const std::optional<std::size_t> end = station_near(steps.back().leaf);
            if (!end || !join(*end, add_known_cut(wedge_.mirror_image(wall, stations_[*end].direction()))))
                refine_around(steps.back().leaf.box);
            else if (walk_back(steps, *end))
                return true;
        }
        return std::nullopt;
    }

    /// No station reaches across a tie that other cuts meet, so each group is followed to it instead.
    bool join_to_tie(const Tie& tie) {
        const auto follow = [&](std::size_t peak) {
            const std::optional<bool> is_met = meets_tie(peak, tie);
            if (is_met.value_or(false))
                sets_.union_set(on_tie_.emplace(on_tie_.value_or(peak)), peak);
            return is_met.has_value();
        };
        return std::ranges::all_of(first_peaks(), follow);
    }

    /// A path to the tie stays in the leaves until it gets there, so the last of those meets the tie.
    std::optional<bool> meets_tie(std::size_t peak, const Tie& tie) {
        constexpr double least_radius = 0x1p-16; // nearer to a crossing, doubles give no station
        const Station start = stations_[peak];
        if (tie.is_joined_to(start, terrain_, scratch_))
            return true;
        std::vector<Directions<double>> too_flat;
        const auto is_barred = [&](const Leaf& leaf) {
            return std::ranges::any_of(too_flat, [&](const auto& crossing) { return touches(crossing, leaf.box); });
        };
        while (!is_tired()) {
            deadline_.report("following cuts to a tie");
            const std::vector<Step> steps = chain_from(
                sets_.find_set(peak), [&](const Leaf& leaf) { return tie.may_meet(leaf.box); }, is_barred);
            if (steps.empty())
                return too_flat.empty() && !tie.may_meet(cube_around(start.reach.center, start.reach.axis, start.error))
                           ? std::optional(false)
                           : std::nullopt;
            // A station at the last leaf would as likely be on the tie, which no trail reaches.
            const Directions<double>& last = steps.back().leaf.box;
            const std::size_t before = steps[steps.back().previous].previous;
            const std::optional<std::size_t> end = station_near(steps[before].leaf);
            if (end && tie.is_joined_to(stations_[*end], terrain_, scratch_)) {
                if (walk_back({steps.begin(), steps.begin() + static_cast<long>(before) + 1}, *end))
                    return true;
            } else if (std::ranges::max(last.radius) < least_radius) {
                too_flat.push_back(cube_around(last.center, last.axis, 0x1p-9));
            } else {
                refine_around(last);
            }
        }
        return std::nullopt;
    }

    /// The folded reverse of a cut is in the wedge, and so in the component of some group.
    std::optional<std::size_t> group_of_reverse(std::size_t peak, const std::vector<std::size_t>& leaders) {
        const std::size_t image = add_known_cut(wedge_.folded_reversal(stations_[peak].direction()));
        while (!group_of(image, leaders) && !is_tired() && extend(sets_.find_set(image))) {
        }
        return group_of(image, leaders);
    }

    /// Follows a shortest chain of leaves to another group. False if there is none.
    bool extend(std::size_t root) {
        const std::set<std::size_t> wanted = roots();
        std::unordered_map<Node, std::size_t> goals;
        for (std::size_t index = 0; index < stations_.size(); ++index)
            if (const std::size_t own = sets_.find_set(index); own != root && wanted.contains(own))
                tree_.visit_meeting(stations_[index].direction(),
                                    [&](Node node, const Directions<double>& /*box*/) { goals.emplace(node, index); });
        const std::vector<Step> steps = chain_from(root, [&](const Leaf& leaf) { return goals.contains(leaf.node); });
        if (!steps.empty())
            walk_back(steps, goals.at(steps.back().leaf.node));
        return !steps.empty();
    }

    /// Spreads over the leaves from those of a group. The last step is the first goal, and there is none without one.
    std::vector<Step> chain_from(std::size_t root, const std::function<bool(const Leaf&)>& is_goal,
                                 const std::function<bool(const Leaf&)>& is_barred = {}) {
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
        for (std::size_t index = 0; index < stations_.size(); ++index)
            if (sets_.find_set(index) == root)
                spread(stations_[index].direction(), std::nullopt, index);
        scratch_.work += work_of_a_leaf * stations_.size();
        for (std::size_t next = 0; next < steps.size(); ++next) {
            scratch_.work += work_of_a_leaf;
            if (is_barred && is_barred(steps[next].leaf))
                continue;
            if (is_goal(steps[next].leaf)) {
                steps.resize(next + 1);
                return steps;
            }
            spread(block_of(steps[next].leaf.box), next, steps[next].station);
        }
        return {};
    }

    /// Whether it joins the goal to the station that the chain starts at.
    bool walk_back(const std::vector<Step>& steps, std::size_t goal) {
        const std::size_t last = steps.size() - 1;
        std::vector<Leaf> doubtful;
        std::size_t behind = goal;
        for (std::size_t at = last, before = last; !deadline_.passed();
             before = std::exchange(at, steps[at].previous)) {
            const Step& step = steps[at];
            const std::optional<std::size_t> here = station_near(step.leaf);
            if (!here || !(join(behind, *here) || join_across(behind, steps[before].leaf, step.leaf, *here)))
                doubtful.insert(doubtful.end(), {steps[before].leaf, step.leaf});
            behind = here.value_or(behind);
            if (step.previous == at) {
                if (!join(behind, step.station))
                    doubtful.push_back(step.leaf);
                break;
            }
        }
        if (sets_.find_set(goal) == sets_.find_set(steps[last].station))
            return true;
        for (const Leaf& leaf : doubtful)
            refine_around(leaf.box);
        return false;
    }

    /// Where cuts bend sharply, none is halfway between two stations. But some are in the leaves where they take over.
    bool join_across(std::size_t from, const Leaf& last, const Leaf& first, std::size_t to) {
        for (const Leaf* leaf : {&last, &first}) {
            const std::optional<std::size_t> next = plant_near(*leaf);
            if (!next || !join(from, *next))
                return false;
            from = *next;
        }
        return join(from, to);
    }

    /// Halves the leaves near a box in each coordinate, if they are no smaller than it.
    void refine_around(Directions<double> around) {
        constexpr double least_radius = 0x1p-40;
        const double radius = std::ranges::max(around.radius);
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
            if (wedge_.misses(box.directions) || terrain_.is_emptied(box, scratch_)) {
                tree_.drop(node);
            } else if (std::ranges::max(box.directions.radius) >= radius && touches(box.directions, around)) {
                Node child = tree_.halve(node);
                for (Box<double>& half : Examiner<double>::halves(std::move(box)))
                    pending.emplace_back(child++, std::move(half));
            }
        }
    }

    bool touches(const Directions<double>& a, const Directions<double>& b) const {
        return Region(a, {}).may_hold(block_of(b), oriented_);
    }

    std::optional<std::size_t> station_near(const Leaf& leaf) {
        const auto [known, is_new] = by_leaf_.emplace(leaf.node, std::nullopt);
        for (std::size_t peak = 0; is_new && peak < peak_count_; ++peak)
            if (stations_[peak].reaches(block_of(leaf.box), oriented_))
                return known->second = peak;
        return is_new ? known->second = plant_near(leaf) : known->second;
    }

    std::optional<std::size_t> plant_near(const Leaf& leaf) {
        const double radius = std::ranges::max(leaf.box.radius);
        if (radius <= blurred_ && !terrain_.overlaps().empty()) {
            const auto reaches = [&](std::size_t i) { return stations_[i].reaches(block_of(leaf.box), oriented_); };
            if (const auto known = std::ranges::find_if(wide_, reaches); known != wide_.end())
                return *known;
            if (const std::optional<std::size_t> wide = plant_wide(leaf.box.center); wide && reaches(*wide))
                return wide;
        }
        return plant(leaf.box, 3 * radius);
    }

    /// Just where two measures cease to agree, rounding hides their difference. A station beside that reaches across.
    std::optional<std::size_t> plant_wide(const Short<double>& u) {
        const std::optional<NearCut> near = approach_cut(terrain_, charted(u, blurred_), 32 * blurred_, scratch_);
        std::optional<Station> station =
            near ? best_station_at(terrain_, *near, 128 * blurred_, scratch_) : std::nullopt;
        return station ? std::optional(wide_.emplace_back(add(std::move(*station)))) : std::nullopt;
    }

    std::optional<std::size_t> plant(const Directions<double>& start, double farthest) {
        const double radius = std::ranges::max(start.radius);
        std::optional<NearCut> near = approach_cut(terrain_, start, 2 * farthest, scratch_);
        // Near a singular cut, a station is far smaller than the start and needs its cut more accurately.
        for (const bool is_first : {true, false}) {
            if (!near || !cube_around(start.center, start.axis, farthest).surrounds({near->u.begin(), near->u.end()}))
                break;
            if (std::optional<Station> station = best_station_at(terrain_, *near, power_of_two_above(radius), scratch_))
                return add(std::move(*station));
            if (is_first)
                near = approach_cut(terrain_, cube_around(near->u, near->axis, radius / 1024), farthest, scratch_);
        }
        return std::nullopt;
    }

    /// It may be a station's own cut, which no leaf holds.
    void add_peak(const Block& u) {
        const std::size_t peak = add_known_cut(u);
        for (std::size_t other = 0; other < peak; ++other)
            if (stations_[other].reaches(u, oriented_))
                sets_.union_set(other, peak);
        ++peak_count_;
    }

    /// Such as the image of a station's cut under a symmetry. It reaches nothing, but others may reach it.
    std::size_t add_known_cut(const Block& u) {
        Station known{charted(middle_of(u), 0), 2, 0, 0}; // no station reaches that far
        if (const std::optional<Block> in_chart = known.reach.in_chart(u, true)) {
            known.error = 0;
            for (std::size_t i = 0; i < u.size(); ++i)
                if (i != known.reach.axis)
                    known.error = std::max(known.error, ((*in_chart)[i] - known.reach.center[i]).magnitude());
        }
        return add(std::move(known));
    }

    std::size_t add(Station station) {
        stations_.push_back(std::move(station));
        sets_.link(stations_.size() - 1, stations_.size() - 1); // this makes room for it
        return stations_.size() - 1;
    }

    /// Puts a station halfway between two that do not reach each other, and so on.
    bool join(std::size_t a, std::size_t b, int depth = 0) {
        if (sets_.find_set(a) == sets_.find_set(b))
            return true;
        const Station& from = stations_[a];
        if (from.reaches(stations_[b].direction(), oriented_) || stations_[b].reaches(from.direction(), oriented_)) {
            sets_.union_set(a, b);
            return true;
        }
        const std::optional<Block> to = from.reach.in_chart(stations_[b].direction(), oriented_);
        if (!to || depth == deepest_ || is_tired())
            return false;
        Short<double> middle = from.reach.center;
        double half = 0;
        for (std::size_t i = 0; i < middle.size(); ++i) {
            half = std::max(half, abs((*to)[i].middle() - middle[i]) / 2);
            middle[i] = (middle[i] + (*to)[i].middle()) / 2;
        }
        const std::optional<std::size_t> between = plant(charted(middle, std::min(2 * half, 0.125)), 0.7 * half);
        return between && join(a, *between, depth + 1) && join(*between, b, depth + 1);
    }

    /// The way to an apex takes a level of `join` for each halving of the distance.
    static constexpr int deepest_ = 24;
    static constexpr double blurred_ = 0x1p-11;

    BoxTree& tree_;
    const Wedge& wedge_;
    Terrain& terrain_;
    bool oriented_;
    std::size_t allowance_;
    const Deadline& deadline_;
    /// The survey's come first.
    std::vector<Station> stations_;
    std::size_t peak_count_;
    DisjointSets sets_;
    std::unordered_map<Node, std::optional<std::size_t>> by_leaf_;
    std::vector<std::size_t> wide_;
    /// A peak whose group has all that are known to meet the tie.
    std::optional<std::size_t> on_tie_;
    Terrain::Scratch scratch_;
};

} // namespace

StationGroups group_stations(Survey& survey, Terrain& terrain, bool oriented, std::size_t work,
                             const Deadline& deadline, const CutsOnTies& on_ties) {
    return Trails(survey, terrain, work, deadline).run(!oriented && survey.tree().is_oriented(), on_ties);
}

} // namespace capvol
