#pragma once

#include "algebra/algebraic_point.hpp"
#include "number/budget.hpp"

namespace capvol {

/// A projective variety that is irreducible over Q. The last variable, w, does not vanish on all of it.
struct Variety {
    /// A Gröbner basis of its prime ideal, from the lowest degree up.
    Polynomials basis;
    int dimension;
    long degree;

    /// For a homogeneous polynomial.
    bool lies_in(const Polynomial& hypersurface) const { return remainder(hypersurface, basis).is_zero(); }
};

/// The components of the common zeros of some nonzero homogeneous polynomials that do not lie in w = 0. The
/// largest come first. `expected_degree` is about the sum of their degrees, and gives the cost. Throws `Undecided`.
std::vector<Variety> prime_components(const Polynomials& equations, double expected_degree, Budget& budget);

/// A homogeneous polynomial in w and as many `variables` as the variety has dimensions. It is not zero, and vanishes
/// where the variety meets a hypersurface that it does not lie in, off w = 0. Throws `Undecided`.
Polynomial eliminant(const Variety& variety, const Polynomial& hypersurface, const std::vector<std::size_t>& variables,
                     Budget& budget);

/// The real points of a variety of dimension 0, with w > 0.
std::vector<AlgebraicPoint> real_points(const Variety& finite, const Deadline& deadline);

} // namespace capvol
