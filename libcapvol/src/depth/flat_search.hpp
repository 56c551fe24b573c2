#pragma once

#include "capvol/depth.hpp"

namespace capvol {

/// A flat of this dimension, from 1 on, that `is_deep` accepts. There is none only if it is proved that no flat has the
/// depth alpha[i] for each measure i. Throws `Undecided`.
std::optional<Flat> find_deep_flat(const std::vector<Measure>& measures, std::size_t dimension, const Vector& alpha,
                                   const std::function<bool(const Flat&)>& is_deep, const Deadline& deadline);

} // namespace capvol
