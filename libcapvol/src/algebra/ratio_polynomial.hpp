#pragma once

#include "capvol/deadline.hpp"
#include "number/univariate.hpp"

namespace capvol {

/// The minimal polynomial of a(z) / b(z) at a root z of the irreducible, primitive `modulus`.
///
/// `height_bound`, if given, bounds in bits the sum of the Weil heights of that number over all roots z.
Univariate ratio_polynomial(const Univariate& a, const Univariate& b, const Univariate& modulus,
                            std::optional<long> height_bound, const Deadline& deadline);

} // namespace capvol
