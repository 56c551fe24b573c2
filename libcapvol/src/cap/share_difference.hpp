#pragma once

#include "cap/simplex_sum.hpp"
#include "measure/boundary.hpp"

#include <optional>

// Write [S] for the divided difference of max(x, 0)^d at the heights t - <u,v> of the corners of S. For d + 1 corners
// it is the cap's share of the simplex. Moving a corner by l a changes [S] by l <u,a> times the same for the simplex
// with both places as corners. So moving all corners along a, one at a time, writes a sum of such terms as <u,a> times
// one with a corner more, plus the sum for the images. If two measures have the same shadow along a, the images in a
// hyperplane cancel.

namespace capvol {

/// The difference of two measures' shares of a cap, as a product.
struct FactoredDifference {
    /// The vectors a, each with the power of its factor <u,a>.
    std::map<Vector, int> divisors;
    /// The last factor is the sum of the masses times [S], up to its sign.
    SimplexSum cofactor;
};

/// For two regions in one space. Nothing if no divisor is found. Dividing stops when the simplices become many.
/// They are the shorter, the nearer `metric` takes the regions to unit spread.
std::optional<FactoredDifference> factor_difference(const Boundary& first, const Boundary& second, const Matrix& metric,
                                                    const Deadline& deadline);

} // namespace capvol
