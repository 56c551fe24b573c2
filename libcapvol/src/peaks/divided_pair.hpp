#pragma once

#include "peaks/cofactor.hpp"
#include "peaks/terrain.hpp"

namespace capvol {

/// Two uniform measures that have one share, and the same shadows along some vectors. A cut of the leader is one of the
/// follower just if it is parallel to one of those or the cofactor vanishes.
struct DividedPair {
    std::size_t leader, follower;
    /// Those vectors, each once, in true coordinates.
    Matrix divisors;
    /// For each: whether it divides more than once, so that no cut parallel to it is regular.
    std::vector<bool> is_repeated;
    /// For each: a multiple of it in the frame.
    std::vector<Block> in_frame;
    Cofactor cofactor;

    /// Whether the wider box may have a direction orthogonal to a divisor.
    bool may_meet_a_tie(const Directions<double>& box) const;

    /// Whether a cut near the box seems to make two of the factors vanish. For choices only.
    bool seems_singular_near(const Directions<double>& box, Terrain& terrain, Terrain::Scratch& scratch) const;
};

std::vector<DividedPair> divided_pairs(const Terrain& terrain, const Deadline& deadline);

} // namespace capvol
