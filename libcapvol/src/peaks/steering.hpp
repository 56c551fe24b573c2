#pragma once

#include "search/block.hpp"

namespace capvol {

/// Each row is a set of linear forms on the motions. If one form from each row is always independent, then for any
/// signs some motion makes all forms of each row at least 1, with its sign. Proves that, and returns a bound on the
/// coordinates of those motions but the last. So for any choice of forms, values up to e take a motion up to e times
/// it.
std::optional<double> steering_bound(const std::vector<Hull>& rows);

/// A row is widened by all forms whose square is at most this quadratic form, given by its rows. It may be shorter
/// than a motion, or empty.
using Blur = std::vector<Block>;

/// The same proof without the bound, which is quicker. The first rows may have blurs.
bool are_independent(const std::vector<Hull>& rows, const std::vector<Blur>& blurs = {});

} // namespace capvol
