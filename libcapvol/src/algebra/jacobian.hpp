#pragma once

#include "algebra/algebraic_point.hpp"
#include "algebra/groebner.hpp"
#include "number/layers.hpp"

#include <map>

namespace capvol {

/// By their columns. There are none if the rows are more than those.
std::map<Variables, Polynomial> largest_minors(const std::vector<Polynomials>& rows);

/// Those of the derivatives by the first `variables`.
std::map<Variables, Polynomial> jacobian_minors(const Polynomials& equations, std::size_t variables);

/// For a `Budget`, where the largest minors are forms of this degree.
double cost_of_minors(std::size_t rows, std::size_t columns, std::size_t variables, long degree);

/// The gradients at w = 1 of as many equations of a variety as its codimension, which are independent on most of it.
/// Where they are, the variety is smooth and those equations define it.
class Jacobian {
public:
    /// For a prime ideal.
    Jacobian(const Variety& variety, const Deadline& deadline);

    /// It is not zero on all of the variety.
    const Polynomial& minor() const { return minors_.begin()->second; }

    /// Those that are not among its columns. Where it is not zero, the variety is a graph over them.
    std::vector<std::size_t> free_variables() const;

    /// The minors that vanish where the variety is singular, and where the first free variable is critical on it.
    /// That one is among them.
    Polynomials polar_equations() const;

    bool has_full_rank_at(const AlgebraicPoint& point, const Deadline& deadline) const;

private:
    /// The largest ones that are not zero on all of it.
    std::map<Variables, Polynomial> minors_;
};

} // namespace capvol
