#pragma once

#include "measure/boundary.hpp"

#include <optional>

/// A shell is a set of facets that shared corners join. A slab without mass leaves each on one side.
namespace capvol {

/// The shell of each of the `used_points`, counted from 0.
std::vector<std::size_t> shell_numbers(const Boundary& region);

/// In that order: the sums of their terms of the volume. That of a cavity is negative.
Vector volumes_by_shell(const Boundary& region);

/// As masks of bits, the sets of shells that have this share of the volume. Nothing if there are too many shells.
std::optional<std::vector<std::size_t>> sets_with_share(const Vector& volumes, const Rational& alpha);

} // namespace capvol
