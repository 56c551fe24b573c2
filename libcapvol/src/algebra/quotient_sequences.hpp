#pragma once

#include "capvol/deadline.hpp"
#include "number/polynomial_tools.hpp"

namespace capvol {

/// Let A be the polynomials modulo `prime` and the `equations`, x their last variable, and L a random linear form
/// on A. If A has a finite dimension D, the result has the sequence L(x^i) for i < 2D, and then for each variable y
/// the sequence L(y x^i) for i < D. They come from a Gröbner basis of libsingular, in a child process.
std::optional<std::vector<std::vector<long>>> quotient_sequences(const Polynomials& equations, long prime,
                                                                 const Deadline& deadline);

} // namespace capvol
