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

/// Follows the graph of `a` over the face that the searched boxes share. Either some cut on it is seen in the wider
/// box of `b`, where all cuts are those of `b`, or the graph is seen to miss the face. A cut on the face itself is
/// well inside that box, so one of the two happens.
template <class Real>
std::optional<bool> meet(const Patch<Real>& a, const Patch<Real>& b, int sign, const Examiner<Real>& examiner,
                         bool oriented, typename Examiner<Real>::Scratch& scratch) {
    constexpr std::size_t most_parts = 100'000;
    Ranges<Real> face = ranges_of(a.core, 1);
    const Ranges<Real> other = ranges_of(b.core, sign);
    if (are_apart(face, other))
        return false;
    for (std::size_t i = 0; i < face.size(); ++i)
        face[i] = intersection(face[i], other[i]);
    std::deque<Ranges<Real>> parts{face};
    for (std::size_t count = 0; !parts.empty(); ++count, parts.pop_front()) {
        const Certificate<Real> cut = examiner.converged(a.certificate, middle_of(parts.front()), scratch);
        if (b.certificate.box.directions.surrounds_direction(cut.enclosure(), oriented))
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

/// Whether the sample of `a` is a cut of `b`, or else surely outside its searched box.
template <class Real>
std::optional<bool> has_its_sample_in(const Patch<Real>& a, const Patch<Real>& b, bool oriented) {
    const Ranges<Real> cut = a.certificate.enclosure();
    if (b.certificate.box.directions.surrounds_direction(cut, oriented))
        return true;
    const auto charted = b.core.in_chart(cut, oriented);
    return charted && b.core.misses(*charted) ? std::optional(false) : std::nullopt;
}

} // namespace

template <class Visit>
void Atlas::visit_patches(const Visit& visit) const {
    std::size_t number = 0;
    const auto visit_layer = [&](const auto& layer) {
        const WorkingPrecision precision(std::max<long>(layer.bits, DBL_MANT_DIG));
        for (const auto& patch : layer.patches)
            visit(patch, layer, number++);
    };
    visit_layer(coarse());
    visit_layer(fine());
}

Patch<BigFloat> Atlas::as_fine(std::size_t patch) const {
    if (patch >= coarse().patches.size())
        return fine().patches[patch - coarse().patches.size()];
    const Patch<double>& own = coarse().patches[patch];
    return {widened(own.core), widened(own.certificate), widened(own.slopes)};
}

/// A patch's graph may pass beside its own searched box, so it is also joined to the boxes that its sample lies in.
bool Atlas::join(DisjointSets& sets, const Deadline& deadline) const {
    std::vector<Item> items;
    visit_patches([&](const auto& patch, const auto& /*layer*/, std::size_t number) {
        items.push_back({on_unit_cube(patch.certificate.enclosure()), number, 0});
        for (int sign = 1; sign >= (oriented_ ? 1 : -1); sign -= 2)
            items.push_back({rough_ranges(patch.core, sign), number, sign});
    });
    const WorkingPrecision precision(std::max<long>(fine().bits, DBL_MANT_DIG));
    std::tuple<Examiner<double>::Scratch, Examiner<BigFloat>::Scratch> scratch;
    bool is_complete = true;
    visit_meeting(items, [&](const Item& first, const Item& second) {
        const auto& [a, b] = first.sign == 0 ? std::tie(first, second) : std::tie(second, first);
        deadline.check();
        if (b.sign == 0 || sets.find_set(a.patch) == sets.find_set(b.patch))
            return;
        const auto compare = [&, sign = a.sign * b.sign]<class Real>(const Patch<Real>& one, const Patch<Real>& other) {
            return sign == 0 ? has_its_sample_in(one, other, oriented_)
                             : meet(one, other, sign, *std::get<Layer<Real>>(layers_).examiner, oriented_,
                                    std::get<typename Examiner<Real>::Scratch>(scratch));
        };
        const std::size_t count = coarse().patches.size();
        const std::optional<bool> share_a_cut =
            std::max(a.patch, b.patch) < count ? compare(coarse().patches[a.patch], coarse().patches[b.patch])
            : std::min(a.patch, b.patch) >= count
                ? compare(fine().patches[a.patch - count], fine().patches[b.patch - count])
                : compare(as_fine(a.patch), as_fine(b.patch));
        is_complete = is_complete && share_a_cut.has_value();
        if (share_a_cut.value_or(false))
            sets.union_set(a.patch, b.patch);
    });
    return is_complete;
}

std::vector<std::size_t> Atlas::holding(const Short<Interval<BigFloat>>& u) const {
    const Ranges<double> rough = on_unit_cube(u);
    std::vector<std::size_t> found;
    visit_patches([&, bits = WorkingPrecision::bits()](const auto& patch, const auto& /*layer*/, std::size_t number) {
        if (are_apart(rough, rough_ranges(patch.core, 1)) && are_apart(rough, rough_ranges(patch.core, -1)))
            return;
        const WorkingPrecision precision(bits);
        if (widened(patch.certificate.box.directions).surrounds_direction(u, oriented_))
            found.push_back(number);
    });
    return found;
}

IsolatedCut Atlas::sample(std::size_t patch) const {
    return {frame_, as_fine(patch).certificate, patch < coarse().patches.size() ? coarse().bits : fine().bits};
}

std::vector<Directions<double>> Atlas::cores() const {
    std::vector<Directions<double>> boxes;
    if (fine().patches.empty())
        std::ranges::transform(coarse().patches, std::back_inserter(boxes), &Patch<double>::core);
    return boxes;
}

std::vector<Region> Atlas::cover(const std::function<bool(const Region&)>& is_small, const Deadline& deadline) const {
    constexpr std::size_t most_parts = 64;
    std::vector<Region> regions;
    visit_patches([&]<class Real>(const Patch<Real>& patch, const Layer<Real>& layer, std::size_t /*number*/) {
        typename Examiner<Real>::Scratch scratch;
        std::deque<Ranges<Real>> parts{ranges_of(patch.core, 1)};
        for (std::size_t count = 0; !parts.empty(); ++count, parts.pop_front()) {
            deadline.check();
            const Certificate<Real> cut =
                layer.examiner->converged(patch.certificate, middle_of(parts.front()), scratch);
            const Ranges<Real> graph = graph_over(parts.front(), patch, cut);
            Box<Real> box{{patch.core.axis, cut.nearest.u, {}}, cut.box.quantiles};
            for (std::size_t i = 0; i < graph.size(); ++i)
                box.directions.radius.push_back(i == patch.core.axis ? Real(0)
                                                                     : (graph[i] - cut.nearest.u[i]).magnitude());
            for (std::size_t m = 0; m < box.quantiles.size(); ++m)
                box.quantiles[m].offset = cut.nearest.quantiles[m].offset;
            Region region(box.directions, layer.examiner->placed(box));
            if (count > most_parts || is_small(region))
                regions.push_back(std::move(region));
            else
                for (Ranges<Real>& half : halves_of(parts.front(), cut.contraction))
                    parts.push_back(std::move(half));
        }
    });
    return regions;
}

} // namespace capvol
