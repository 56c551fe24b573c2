#include "peaks/overlaps.hpp"

#include "measure/column.hpp"
#include "measure/measure_data.hpp"
#include "search/frame_slabs.hpp"

#include <algorithm>
#include <set>

namespace capvol {
namespace {

bool has_plain_region(const Support& support) {
    constexpr std::size_t most_facets = 20'000;
    return support.is_uniform_region() && support.measure().data().support().facet_count() <= most_facets;
}

} // namespace

void Overlaps::try_pair(const std::vector<Support>& supports, const Pivots& pivots, std::size_t leader,
                        std::size_t follower, const Short<double>& u, double t, Scratch& scratch) {
    const Slab<double> here = slab_at(u, t);
    const auto is_known = [&](const Pair& pair) {
        return pair.leader == leader && pair.follower == follower && pair.overlap->is_zero(here);
    };
    const auto agrees = [&](const Vector& axis, const std::function<std::optional<Overlap>()>& build) {
        const std::tuple key(leader, follower, axis);
        if (!built_.contains(key)) {
            scratch.work += supports[leader].exact_work() + supports[follower].exact_work();
            built_.emplace(key, build());
        }
        const std::optional<Overlap>& overlap = built_.at(key);
        if (!overlap || !overlap->is_zero(here))
            return false;
        pairs_.push_back({leader, follower, &*overlap});
        return true;
    };
    if (std::ranges::any_of(pairs_, is_known))
        return;
    if (has_plain_region(supports[leader]) && has_plain_region(supports[follower]) &&
        agrees({}, [&] { return Overlap::between(supports[leader], supports[follower], frame_, deadline_); }))
        return;

    std::vector<const Support*> columns;
    std::optional<Point> pivot;
    std::set<std::optional<Vector>> axes;
    for (const std::size_t m : {leader, follower}) {
        if (pivots.contains(m)) {
            pivot = pivots.at(m);
            continue;
        }
        if (!has_plain_region(supports[m]))
            return;
        scratch.work += supports[m].exact_work() / 8;
        axes.insert(column_axis(supports[m].measure().data().support(), frame_.hyperplane_in_input(u, t)));
        columns.push_back(&supports[m]);
    }
    if (const std::optional<Vector> axis = axes.size() == 1 ? *axes.begin() : std::nullopt)
        agrees(*axis, [&] { return Overlap::along(*axis, columns, pivot, frame_, deadline_); });
}

bool Overlaps::rule_out(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    return std::ranges::any_of(pairs_,
                               [&](const Pair& pair) { return pair.overlap->has_no_zero(slab, axis, scratch); });
}

bool Overlaps::has_a_leader(std::size_t follower, const Slab<double>& slab) const {
    return std::ranges::any_of(
        pairs_, [&](const Pair& pair) { return pair.follower == follower && pair.overlap->is_zero(slab); });
}

std::optional<Difference> Overlaps::sharpest(std::size_t follower, const std::function<bool(std::size_t)>& may_lead,
                                             const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    const auto width = [](const Difference& one) { return one.row.empty() ? 0 : width_of(one.row); };
    std::optional<Difference> best;
    for (const Pair& pair : pairs_) {
        if (pair.follower != follower || !may_lead(pair.leader))
            continue;
        std::optional<Difference> own = pair.overlap->difference(slab, axis, scratch);
        if (own && (!best || width(*own) < width(*best))) {
            own->leader = pair.leader;
            best = std::move(own);
        }
    }
    return best;
}

/// The pair with the least gradient is the one that the quantiles tell apart worst.
std::optional<std::vector<Correction>> Overlaps::corrections(std::size_t follower, const Approach& approach,
                                                             Scratch& scratch) const {
    std::optional<Correction> flattest;
    double least = DBL_MAX;
    for (const Pair& pair : pairs_) {
        if (pair.follower != follower || !pair.overlap->is_valid_in(slab_at(approach.u, approach.t)))
            continue;
        if (auto inward = pair.overlap->into_agreement(approach))
            return inward;
        std::optional<Correction> own = pair.overlap->toward_zero(approach.u, approach.t, approach.axis, scratch);
        if (const double size = own ? std::sqrt(dot(own->form.data(), own->form.data(), own->form.size())) : least;
            size < least) {
            least = size;
            flattest = std::move(own);
        }
    }
    if (flattest)
        flattest = Correction::of_unit_length(std::move(flattest->form), flattest->amount);
    return flattest ? std::optional(std::vector{std::move(*flattest)}) : std::nullopt;
}

} // namespace capvol
