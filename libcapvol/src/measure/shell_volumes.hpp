#pragma once

#include "measure/boundary.hpp"

#include <optional>

/// A shell is a set of facets that shared corners join. A slab without mass leaves each on one side.
namespace capvol {

class Shells {
public:
    /// The region must outlive this object.
    explicit Shells(const Boundary& region);

    std::size_t count() const { return count_; }
    /// Counted from 0. The point must be a corner.
    std::size_t of(Index point) const { return by_point_[point]; }
    /// The sums of their terms of the volume. That of a cavity is negative.
    Vector volumes() const;

private:
    const Boundary& region_;
    std::vector<std::size_t> by_point_;
    std::size_t count_ = 0;
};

/// As masks of bits, the sets of shells that have this share of the volume. Nothing if there are too many shells.
std::optional<std::vector<std::size_t>> sets_with_share(const Vector& volumes, const Rational& alpha);

} // namespace capvol
