#pragma once

#include "peaks/cofactor.hpp"
#include "peaks/terrain.hpp"

namespace capvol {

/// Two uniform measures that have one share, and the same shadows along some vectors. A cut of the leader is one of the
/// follower just if it is parallel to one of those or the cofactor vanishes.
struct DividedPair {
    struct Divisor {
        /// One of those vectors, in true coordinates.
        Vector along;
        /// A multiple of it in the frame.
        Block in_frame;
        /// Whether it divides more than once, so that no cut parallel to it is regular.
        bool is_repeated;
    };

    std::size_t leader, follower;
    /// Each once.
    std::vector<Divisor> divisors;
    Cofactor cofactor;

    /// Whether the wider box may have a direction orthogonal to a divisor.
    bool may_meet_a_tie(const Directions<double>& box) const;

    /// Whether a cut near the box seems to make two of the factors vanish. For choices only.
    bool seems_singular_near(const Directions<double>& box, Terrain& terrain, Terrain::Scratch& scratch) const;
};

std::vector<DividedPair> divided_pairs(const Terrain& terrain, const Deadline& deadline);

} // namespace capvol
