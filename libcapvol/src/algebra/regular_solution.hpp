#pragma once

#include "algebra/algebraic_point.hpp"

namespace capvol {

/// A real solution of homogeneous equations that is known by enclosures.
struct ApproximateSolution {
    /// Balls around one fixed multiple of it, which shrink as the bits grow.
    std::function<Balls(long bits)> enclose;
    /// Whether an exact solution of the equations is the one that is meant.
    std::function<bool(const AlgebraicPoint&)> is;
};

/// Bezout's bound for equations in (u, t) with these degrees in all variables and in t, less the solutions at u = 0.
double estimated_degree(const std::vector<std::pair<long, long>>& degrees);

/// Throws `Undecided` with the estimate if it is above `limits::exact_degree`.
void require_moderate_degree(double estimate);

/// The exact form of a solution of d homogeneous equations in (u_1, ..., u_d, t), at which their Jacobian has rank d
/// and no `denominators` vanish. The result is verified by substitution and accepted by `solution.is`.
/// Gives nothing if no such point was found.
std::optional<AlgebraicPoint> regular_solution(const Polynomials& equations, const Polynomials& denominators,
                                               const ApproximateSolution& solution, const Deadline& deadline);

} // namespace capvol
