#include "search/atlas.hpp"

#include <algorithm>
#include <deque>

namespace capvol {
namespace {

template <class Real>
using Ranges = Short<Interval<Real>>;

/// Exact, since the boxes are dyadic.
template <class Real>
Ranges<Real> ranges_of(const Directions<Real>& box, int sign) {
    Ranges<Real> ranges;
    for (std::size_t i = 0; i < box.center.size(); ++i)
        ranges.emplace_back(box.center[i] * sign - box.radius[i], box.center[i] * sign + box.radius[i]);
    return ranges;
}

template <class Real>
Ranges<double> rough_ranges(const Directions<Real>& box, int sign) {
    Ranges<double> rough;
    for (const Interval<Real>& range : ranges_of(box, sign))
        rough.push_back(in_doubles(range));
    return rough;
}

template <class Real>
bool are_apart(const Ranges<Real>& a, const Ranges<Real>& b) {
    for (std::size_t i = 0; i < a.size(); ++i)
        if (a[i].misses(b[i]))
            return true;
    return false;
}

/// A patch's searched box, its opposite, or its sample, as a box on the unit cube.
struct Item {
    Ranges<double> ranges;
    std::size_t patch;
    int sign; ///< 0 for the sample
};

/// Visits the pairs of items that meet, by a sweep along a direction that no chart is parallel to.
void visit_meeting(const std::vector<Item>& items, const std::function<void(const Item&, const Item&)>& visit) {
    std::vector<std::pair<Interval<double>, const Item*>> shadows;
    for (const Item& item : items) {
        Interval<double> shadow;
        for (std::size_t i = 0; i < item.ranges.size(); ++i)
            shadow += item.ranges[i] * std::sqrt(static_cast<double>(i + 2));
        shadows.emplace_back(shadow, &item);
    }
    std::stable_sort(shadows.begin(), shadows.end(),
                     [](const auto& a, const auto& b) { return a.first.low < b.first.low; });
    for (auto a = shadows.begin(); a != shadows.end(); ++a)
        for (auto b = a + 1; b != shadows.end() && b->first.low <= a->first.high; ++b)
            if (!are_apart(a->second->ranges, b->second->ranges))
                visit(*a->second, *b->second);
}

/// Halves the longest of the ranges of the fixed coordinates, or returns nothing if they are all points.
template <class Real>
std::vector<Ranges<Real>> halves_of(const Ranges<Real>& ranges, const Contraction<Real>& contraction) {
    std::optional<std::size_t> longest;
    for (std::size_t i = 0; i < ranges.size(); ++i)
        if (!contraction.is_dependent(i) && ranges[i].width() > (longest ? ranges[*longest].width() : Real(0)))
            longest = i;
    std::vector<Ranges<Real>> halves(longest ? 2 : 0, ranges);
    if (longest)
        halves[0][*longest].high = halves[1][*longest].low = ranges[*longest].middle();
    return halves;
}

/// Contains the patch's cuts whose fixed coordinates are in `ranges`, given the one at their middle.
template <class Real>
Ranges<Real> graph_over(const Ranges<Real>& ranges, const Patch<Real>& patch, const Certificate<Real>& at_middle) {
    Interval<Real> swing;
    for (std::size_t j = 0; j < ranges.size(); ++j)
        swing += (ranges[j] - ranges[j].middle()) * patch.slopes[j];
    Ranges<Real> graph = at_middle.enclosure();
    for (std::size_t i = 0; i < graph.size(); ++i)
        graph[i] = at_middle.contraction.is_dependent(i)
                       ? graph[i] + Interval<Real>(-swing.magnitude(), swing.magnitude())
                       : ranges[i];
    return graph;
}

} // namespace

/// Follows the graph of `a` over the face that the searched boxes share. Either some cut on it is seen in the wider
/// box of `b`, where all cuts are those of `b`, or the graph is seen to miss the face. A cut on the face itself is
/// well inside that box, so one of the two happens.
template <class Real>
std::optional<bool> AtlasOf<Real>::meet(const Patch<Real>& a, const Patch<Real>& b, int sign, Scratch& scratch) const {
    constexpr std::size_t most_parts = 100'000;
    Ranges<Real> face = ranges_of(a.core, 1);
    const Ranges<Real> other = ranges_of(b.core, sign);
    if (are_apart(face, other))
        return false;
    for (std::size_t i = 0; i < face.size(); ++i)
        face[i] = intersection(face[i], other[i]);
    std::deque<Ranges<Real>> parts{face};
    for (std::size_t count = 0; !parts.empty(); ++count, parts.pop_front()) {
        const Certificate<Real> cut = examiner_->converged(a.certificate, middle_of(parts.front()), scratch);
        if (b.certificate.box.directions.surrounds_direction(cut.enclosure(), oriented_))
            return true;
        if (are_apart(graph_over(parts.front(), a, cut), face))
            continue;
        const std::vector<Ranges<Real>> halves = halves_of(parts.front(), cut.contraction);
        if (halves.empty() || count > most_parts)
            return std::nullopt;
        parts.insert(parts.end(), halves.begin(), halves.end());
    }
    return false;
}

/// A patch's graph may pass beside its own searched box, so it is also joined to the boxes that its sample lies in.
template <class Real>
bool AtlasOf<Real>::join(DisjointSets& sets, const Deadline& deadline) const {
    const WorkingPrecision precision(bits_);
    std::vector<Item> items;
    for (std::size_t index = 0; index < patches_.size(); ++index) {
        items.push_back({on_unit_cube(patches_[index].certificate.enclosure()), index, 0});
        for (int sign = 1; sign >= (oriented_ ? 1 : -1); sign -= 2)
            items.push_back({rough_ranges(patches_[index].core, sign), index, sign});
    }
    Scratch scratch;
    bool is_complete = true;
    visit_meeting(items, [&](const Item& first, const Item& second) {
        const auto& [a, b] = first.sign == 0 ? std::tie(first, second) : std::tie(second, first);
        if (b.sign == 0 || sets.find_set(a.patch) == sets.find_set(b.patch))
            return;
        deadline.check();
        const Patch<Real>& other = patches_[b.patch];
        std::optional<bool> share_a_cut;
        if (a.sign != 0) {
            share_a_cut = meet(patches_[a.patch], other, a.sign * b.sign, scratch);
        } else if (const Ranges<Real> cut = patches_[a.patch].certificate.enclosure();
                   other.certificate.box.directions.surrounds_direction(cut, oriented_)) {
            share_a_cut = true;
        } else if (const auto charted = other.core.in_chart(cut, oriented_); charted && other.core.misses(*charted)) {
            share_a_cut = false;
        }
        is_complete = is_complete && share_a_cut.has_value();
        if (share_a_cut.value_or(false))
            sets.union_set(a.patch, b.patch);
    });
    return is_complete;
}

template <class Real>
std::vector<std::size_t> AtlasOf<Real>::holding(const Short<Interval<BigFloat>>& u) const {
    const Ranges<double> rough = on_unit_cube(u);
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < patches_.size(); ++index) {
        const Directions<Real>& core = patches_[index].core;
        if ((!are_apart(rough, rough_ranges(core, 1)) || !are_apart(rough, rough_ranges(core, -1))) &&
            widened(patches_[index].certificate.box.directions).surrounds_direction(u, oriented_))
            found.push_back(index);
    }
    return found;
}

template <class Real>
IsolatedCut AtlasOf<Real>::sample(std::size_t patch) const {
    return {frame_, widened(patches_[patch].certificate), bits_};
}

template <class Real>
std::vector<Directions<double>> AtlasOf<Real>::cores() const {
    std::vector<Directions<double>> boxes;
    if constexpr (std::is_same_v<Real, double>)
        std::ranges::transform(patches_, std::back_inserter(boxes), &Patch<Real>::core);
    return boxes;
}

template <class Real>
std::vector<Region> AtlasOf<Real>::cover(const std::function<bool(const Region&)>& is_small,
                                         const Deadline& deadline) const {
    constexpr std::size_t most_parts = 64;
    const WorkingPrecision precision(bits_);
    Scratch scratch;
    std::vector<Region> regions;
    for (const Patch<Real>& patch : patches_) {
        std::deque<Ranges<Real>> parts{ranges_of(patch.core, 1)};
        for (std::size_t count = 0; !parts.empty(); ++count, parts.pop_front()) {
            deadline.check();
            const Certificate<Real> cut = examiner_->converged(patch.certificate, middle_of(parts.front()), scratch);
            const Ranges<Real> graph = graph_over(parts.front(), patch, cut);
            Box<Real> box{{patch.core.axis, cut.nearest.u, {}}, cut.box.quantiles};
            for (std::size_t i = 0; i < graph.size(); ++i)
                box.directions.radius.push_back(i == patch.core.axis ? Real(0)
                                                                     : (graph[i] - cut.nearest.u[i]).magnitude());
            for (std::size_t m = 0; m < box.quantiles.size(); ++m)
                box.quantiles[m].offset = cut.nearest.quantiles[m].offset;
            Region region(box.directions, examiner_->placed(box));
            if (count > most_parts || is_small(region))
                regions.push_back(std::move(region));
            else
                for (Ranges<Real>& half : halves_of(parts.front(), cut.contraction))
                    parts.push_back(std::move(half));
        }
    }
    return regions;
}

template class AtlasOf<double>;
template class AtlasOf<BigFloat>;

} // namespace capvol
