#include "peaks/divided_pair.hpp"

#include "cap/share_difference.hpp"
#include "measure/measure_data.hpp"
#include "number/simplest.hpp"
#include "peaks/station.hpp"
#include "search/frame_slabs.hpp"

namespace capvol {
namespace {

Correction onto_tie(const Block& divisor, const NearCut& near) {
    Short<double> form = middle_of(divisor);
    const double value = dot(form.data(), near.u.data(), form.size());
    form.erase(form.begin() + static_cast<long>(near.axis));
    form.push_back(0);
    return {std::move(form), -value};
}

/// Newton's method for the cuts of all but the follower on which two factors vanish. The cofactor is the last.
bool finds_common_zero(const DividedPair& pair, std::size_t first, std::size_t second, const Directions<double>& box,
                       Terrain& terrain, Terrain::Scratch& scratch) {
    constexpr int most_steps = 10;
    constexpr double tolerance = 0x1p-30;
    NearCut near{box.center, box.axis, terrain.level(pair.leader, box.center, 0, tolerance, scratch).offset.middle(),
                 0};
    for (int step = 0; step < most_steps; ++step) {
        std::vector<Correction> corrections{onto_tie(pair.divisors[first].in_frame, near)};
        if (second < pair.divisors.size())
            corrections.push_back(onto_tie(pair.divisors[second].in_frame, near));
        else if (std::optional<Correction> own = pair.cofactor.toward_zero(near.u, near.t, near.axis, scratch))
            corrections.push_back(std::move(*own));
        else
            return false;
        for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
            if (m == pair.follower)
                continue;
            const Level level = terrain.level(m, near.u, near.t, tolerance, scratch);
            if (!level.gap)
                corrections.push_back(Correction::at(level.centroid, near.axis, level.offset.middle() - near.t));
        }
        if (std::ranges::all_of(corrections, [](const Correction& one) { return abs(one.amount) < 16 * tolerance; }))
            return true;
        corrections.resize(std::min(corrections.size(), near.u.size())); // the others may hold by coincidence
        if (!take_step(near, corrections, box, 0.25))
            return false;
    }
    return false;
}

} // namespace

bool DividedPair::may_meet_a_tie(const Directions<double>& box) const {
    return std::ranges::any_of(divisors, [u = box.wide_ranges()](const Divisor& divisor) {
        return !value_of(divisor.in_frame, u).excludes_zero();
    });
}

bool DividedPair::seems_singular_near(const Directions<double>& box, Terrain& terrain,
                                      Terrain::Scratch& scratch) const {
    const Block around = block_of(cube_around(box.center, box.axis, 4 * std::ranges::max(box.radius)));
    for (std::size_t first = 0; first < divisors.size(); ++first) {
        if (value_of(divisors[first].in_frame, around).excludes_zero())
            continue;
        for (std::size_t second = 0; second <= divisors.size(); ++second)
            if (second == first ? divisors[first].is_repeated
                                : finds_common_zero(*this, first, second, box, terrain, scratch))
                return true;
    }
    return false;
}

std::vector<DividedPair> divided_pairs(const Terrain& terrain, const Deadline& deadline) {
    const Frame& frame = *terrain.frame();
    const auto data = [&](std::size_t m) -> const MeasureData& { return terrain.support(m).measure().data(); };
    const auto region = [&](std::size_t m) -> const Boundary& { return data(m).simplest(data(m).support()); };
    const auto suits = [&](std::size_t m) { return terrain.support(m).is_uniform_region() && !terrain.pivot(m); };
    std::vector<DividedPair> pairs;
    for (std::size_t follower = 1; follower < terrain.measure_count(); ++follower) {
        for (std::size_t leader = 0; leader < follower; ++leader) {
            if (!suits(leader) || !suits(follower) ||
                terrain.support(leader).alpha() != terrain.support(follower).alpha())
                continue;
            const std::optional<FactoredDifference> factors =
                factor_difference(region(leader), region(follower), frame.linear, deadline);
            if (!factors)
                continue;
            std::vector<DividedPair::Divisor> divisors;
            for (const auto& [along, count] : factors->divisors) {
                const Vector in_frame = product(frame.linear, along);
                divisors.push_back({along, enclosing(scaled(in_frame, 1 / largest_entry(in_frame))), count > 1});
            }
            pairs.push_back({leader, follower, std::move(divisors), {factors->cofactor, frame}});
        }
    }
    return pairs;
}

} // namespace capvol
