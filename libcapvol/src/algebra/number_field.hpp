#pragma once

#include "capvol/deadline.hpp"
#include "number/univariate.hpp"

/// Division in a number field, modulo primes. Euclid's algorithm over Q would pass through far longer numbers.
namespace capvol {

/// At least those of the sum of the sizes of its numerators.
long norm_bits(const Univariate& p);

/// a / b modulo the irreducible `modulus`, for integer polynomials. It is verified, and fast if the result is short.
Univariate field_quotient(const Univariate& a, const Univariate& b, const Univariate& modulus,
                          const Deadline& deadline);

/// The minimal polynomial of a(z) / b(z) at a root z of the irreducible, primitive `modulus`.
///
/// `height_bound`, if given, bounds in bits the sum of the Weil heights of that number over all roots z.
Univariate ratio_polynomial(const Univariate& a, const Univariate& b, const Univariate& modulus,
                            std::optional<long> height_bound, const Deadline& deadline);

} // namespace capvol
