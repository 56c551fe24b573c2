#include "peaks/overlaps.hpp"

#include "measure/measure_data.hpp"
#include "peaks/frame_slabs.hpp"

#include <algorithm>

namespace capvol {

void Overlaps::try_pair(const std::vector<Support>& supports, std::size_t leader, std::size_t follower,
                        const Short<double>& u, double t, Scratch& scratch) {
    constexpr std::size_t most_facets = 20'000;
    const auto suits = [&](std::size_t m) {
        const MeasureData& data = supports[m].measure().data();
        return data.is_uniform && !data.is_image() && data.support().facet_count() <= most_facets;
    };
    const auto is_this = [&](const Pair& pair) { return pair.leader == leader && pair.follower == follower; };
    if (!suits(leader) || !suits(follower) || std::ranges::any_of(pairs_, is_this))
        return;
    const std::pair key(leader, follower);
    if (!built_.contains(key)) {
        scratch.work += supports[leader].exact_work() + supports[follower].exact_work();
        built_.emplace(key, Overlap::between(supports[leader], supports[follower], frame_, deadline_));
    }
    if (const std::optional<Overlap>& overlap = built_.at(key); overlap && overlap->is_zero(slab_at(u, t)))
        pairs_.push_back({leader, follower, &*overlap});
}

bool Overlaps::rule_out(const Slab<double>& slab, Scratch& scratch) const {
    return std::ranges::any_of(pairs_, [&](const Pair& pair) { return pair.overlap->has_no_zero(slab, scratch); });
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
        Difference own = pair.overlap->difference(slab, axis, scratch);
        own.leader = pair.leader;
        if (!best || width(own) < width(*best))
            best = std::move(own);
    }
    return best;
}

/// The pair with the least gradient is the one that the quantiles tell apart worst.
std::optional<std::vector<Correction>> Overlaps::corrections(std::size_t follower, const Approach& approach,
                                                             Scratch& scratch) const {
    std::optional<Correction> flattest;
    double least = DBL_MAX;
    for (const Pair& pair : pairs_) {
        if (pair.follower != follower)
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
