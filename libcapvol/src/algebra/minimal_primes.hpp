#pragma once

#include "algebra/groebner.hpp"

namespace capvol {

/// The components over Q with their prime ideals, the largest first. This is slow unless the degrees are low.
/// Throws `Undecided`.
std::vector<Variety> minimal_primes(const Variety& variety, double expected_degree, Budget& budget);

} // namespace capvol
