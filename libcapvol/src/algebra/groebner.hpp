#pragma once

#include "number/budget.hpp"
#include "number/polynomial_tools.hpp"

/// Gröbner bases over Q, from libsingular. All polynomials are homogeneous, and their last variable is called w. Each
/// function throws `Undecided` if the budget does not allow it.
namespace capvol {

/// A projective variety with no component in w = 0.
struct Variety {
    /// A Gröbner basis of an ideal with these zeros, from the lowest degree up.
    Polynomials basis;
    /// -1 if it is empty.
    int dimension = -1;
    /// That of the ideal.
    long degree = 0;

    /// If the ideal is not radical, this may be false though the polynomial vanishes.
    bool lies_in(const Polynomial& hypersurface) const { return remainder(hypersurface, basis).is_zero(); }
};

/// For a budget's refusal.
constexpr const char* large_equations = "the equations of a cell are";

/// What a Gröbner basis of about this degree costs.
double cost_of_solving(double degree);

/// The closure of the common zeros off w = 0. `expected_degree` gives the cost.
Variety zeros_of(const Polynomials& equations, double expected_degree, Budget& budget);

/// A polynomial in w and as many `variables` as an irreducible variety has dimensions. It is not zero, and vanishes
/// where the variety meets a hypersurface that it does not lie in.
Polynomial eliminant(const Variety& variety, const Polynomial& hypersurface, const std::vector<std::size_t>& variables,
                     Budget& budget);

} // namespace capvol
