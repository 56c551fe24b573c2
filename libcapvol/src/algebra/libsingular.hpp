#pragma once

// Singular's headers define macros with common names, so they come after all others and stay in a few files.
#include "capvol/polynomial.hpp"

#include <Singular/libsingular.h>

namespace capvol::singular {

/// Starts libsingular, unless the process has done so, as Singular itself has.
void start();

/// For a child process. A host may have set a bound on degrees or the like, which would cut Gröbner bases short.
void set_only_options(unsigned options);

/// With the ordering (dp, C): with dp alone, some of Singular's procedures end the process. The caller owns it.
ring make_ring(long characteristic, const std::vector<std::string>& names);

/// The caller owns the result. In positive characteristic, the denominators must be units.
poly to_singular(const Polynomial& p, ring target);
ideal to_singular(const std::vector<Polynomial>& generators, ring target);

/// For a number of Q or Z.
Rational to_rational(number x, coeffs field);
number to_number(const Rational& x, coeffs field);

} // namespace capvol::singular
