#pragma once

#include "peaks/overlap.hpp"

#include <map>

namespace capvol {

/// The pairs of measures that were seen to agree on an open set of hyperplanes. The later one is the follower.
class Overlaps {
public:
    using Scratch = Overlap::Scratch;

    Overlaps(const Frame& frame, Deadline deadline) : frame_(frame), deadline_(std::move(deadline)) {}

    bool empty() const { return pairs_.empty(); }

    /// Adds the pair if this hyperplane meets just their common part, or crosses them as columns with one pivot. No
    /// other thread may read meanwhile.
    void try_pair(const std::vector<Support>& supports, const Pivots& pivots, std::size_t leader, std::size_t follower,
                  const Short<double>& u, double t, Scratch& scratch);

    /// Whether some difference has no zero in the slab.
    bool rule_out(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;

    /// Whether the hyperplanes of the slab cut this measure if they cut all earlier ones.
    bool has_a_leader(std::size_t follower, const Slab<double>& slab) const;

    /// The narrowest row for this measure, of those with a leader that is allowed.
    std::optional<Difference> sharpest(std::size_t follower, const std::function<bool(std::size_t)>& may_lead,
                                       const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;

    /// What stands for this measure's equation in Newton's method, if anything does.
    std::optional<std::vector<Correction>> corrections(std::size_t follower, const Approach& approach,
                                                       Scratch& scratch) const;

private:
    struct Pair {
        std::size_t leader, follower;
        const Overlap* overlap;
    };

    const Frame& frame_;
    Deadline deadline_;
    std::vector<Pair> pairs_;
    /// All that were tried, by leader, follower and axis. A common part has an empty axis.
    std::map<std::tuple<std::size_t, std::size_t, Vector>, std::optional<Overlap>> built_;
};

} // namespace capvol
