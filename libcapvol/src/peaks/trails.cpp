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
    Trails(Survey& survey, Terrain& terrain, bool oriented, std::size_t work, const Deadline& deadline)
        : tree_(survey.tree()), terrain_(terrain), oriented_(oriented), allowance_(work), deadline_(deadline),
          stations_(survey.stations()), peak_count_(stations_.size()), sets_(peak_count_) {}

    bool join_all() {
        std::set<std::size_t> apart;
        for (std::size_t peak = peak_count_; peak-- > 0;) {
            while (!apart.contains(sets_.find_set(peak)) && roots().size() > apart.size() + 1) {
                if (scratch_.work > allowance_ || deadline_.passed())
                    return false;
                deadline_.report("joining " + counted(roots().size(), "group") + " of cuts");
                if (!extend(sets_.find_set(peak)))
                    apart.insert(sets_.find_set(peak));
            }
        }
        return true;
    }

    std::vector<std::vector<Station>> groups() {
        std::map<std::size_t, std::vector<Station>> by_root;
        for (std::size_t index = 0; index < stations_.size(); ++index)
            if (const std::size_t root = sets_.find_set(index); index < peak_count_ || by_root.contains(root))
                by_root[root].push_back(stations_[index]);
        std::vector<std::vector<Station>> groups;
        groups.reserve(by_root.size());
        for (auto& entry : by_root)
            groups.push_back(std::move(entry.second));
        return groups;
    }

private:
    struct Step {
        Leaf leaf;
        /// The step before, or for a first step its own place.
        std::size_t previous;
        std::size_t station;
    };

    std::set<std::size_t> roots() {
        std::set<std::size_t> found;
        for (std::size_t peak = 0; peak < peak_count_; ++peak)
            found.insert(sets_.find_set(peak));
        return found;
    }

    /// Follows a shortest chain of leaves to another group. False if there is none.
    bool extend(std::size_t root) {
        constexpr std::size_t work_of_a_leaf = 1200;
        const std::set<std::size_t> wanted = roots();
        std::vector<Step> steps;
        std::vector<bool> is_seen(tree_.size());
        std::unordered_map<Node, std::size_t> goals;
        for (std::size_t index = 0; index < stations_.size(); ++index) {
            if (!wanted.contains(sets_.find_set(index)))
                continue;
            tree_.visit_meeting(stations_[index].direction(), [&](Node node, const Directions<double>& box) {
                if (sets_.find_set(index) != root) {
                    goals.emplace(node, index);
                } else if (!is_seen[node]) {
                    is_seen[node] = true;
                    steps.push_back({{node, box}, steps.size(), index});
                }
            });
        }
        scratch_.work += work_of_a_leaf * stations_.size();
        for (std::size_t next = 0; next < steps.size(); ++next) {
            scratch_.work += work_of_a_leaf;
            if (const auto goal = goals.find(steps[next].leaf.node); goal != goals.end()) {
                walk_back(steps, next, goal->second);
                return true;
            }
            tree_.visit_meeting(block_of(steps[next].leaf.box), [&](Node node, const Directions<double>& box) {
                if (!is_seen[node])
                    steps.push_back({{node, box}, next, steps[next].station});
                is_seen[node] = true;
            });
        }
        return false;
    }

    void walk_back(const std::vector<Step>& steps, std::size_t last, std::size_t goal) {
        std::vector<Leaf> doubtful;
        std::size_t behind = goal;
        for (std::size_t at = last, before = last; !deadline_.passed();
             before = std::exchange(at, steps[at].previous)) {
            const Step& step = steps[at];
            const std::optional<std::size_t> here = station_near(step.leaf);
            if (!here || !join(behind, *here))
                doubtful.insert(doubtful.end(), {steps[before].leaf, step.leaf});
            behind = here.value_or(behind);
            if (step.previous == at) {
                if (!join(behind, step.station))
                    doubtful.push_back(step.leaf);
                break;
            }
        }
        if (sets_.find_set(goal) != sets_.find_set(steps[last].station))
            for (const Leaf& leaf : doubtful)
                refine_around(leaf.box);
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
            if (terrain_.is_emptied(box, scratch_)) {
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
        const double radius = std::ranges::max(leaf.box.radius);
        return is_new ? known->second = plant(leaf.box, 3 * radius) : known->second;
    }

    std::optional<std::size_t> plant(const Directions<double>& start, double farthest) {
        const std::optional<NearCut> near = approach_cut(terrain_, start, 2 * farthest, scratch_);
        if (!near || !cube_around(start.center, start.axis, farthest).surrounds({near->u.begin(), near->u.end()}))
            return std::nullopt;
        std::optional<Station> station =
            best_station_at(terrain_, *near, power_of_two_above(std::ranges::max(start.radius)), scratch_);
        if (!station)
            return std::nullopt;
        stations_.push_back(std::move(*station));
        sets_.link(stations_.size() - 1, stations_.size() - 1); // this makes room for it
        return stations_.size() - 1;
    }

    /// Puts a station halfway between two that do not reach each other, and so on.
    bool join(std::size_t a, std::size_t b, int depth = 0) {
        constexpr int deepest = 10;
        if (sets_.find_set(a) == sets_.find_set(b))
            return true;
        const Station& from = stations_[a];
        if (from.reaches(stations_[b].direction(), oriented_) || stations_[b].reaches(from.direction(), oriented_)) {
            sets_.union_set(a, b);
            return true;
        }
        const std::optional<Block> to = from.reach.in_chart(stations_[b].direction(), oriented_);
        if (!to || depth == deepest || scratch_.work > allowance_)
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

    BoxTree& tree_;
    Terrain& terrain_;
    bool oriented_;
    std::size_t allowance_;
    const Deadline& deadline_;
    /// The survey's come first.
    std::vector<Station> stations_;
    std::size_t peak_count_;
    DisjointSets sets_;
    std::unordered_map<Node, std::optional<std::size_t>> by_leaf_;
    Terrain::Scratch scratch_;
};

} // namespace

StationGroups group_stations(Survey& survey, Terrain& terrain, bool oriented, std::size_t work,
                             const Deadline& deadline) {
    Trails trails(survey, terrain, oriented, work, deadline);
    const bool are_apart = trails.join_all();
    return {trails.groups(), are_apart};
}

} // namespace capvol
