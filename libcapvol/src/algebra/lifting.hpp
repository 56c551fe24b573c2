#pragma once

#include "capvol/deadline.hpp"
#include "number/ntl.hpp"
#include "number/polynomial_tools.hpp"

#include <memory>

namespace capvol {

/// The regular solutions of n equations in n variables, with integer coefficients, modulo a power of a prime:
/// z runs over the roots of a monic polynomial, the last variable is z, and the others are polynomials in z.
///
/// One Gröbner basis gives them modulo the prime. Each step of Newton's method, as Giusti, Lecerf and Salvy apply it
/// to such a parametrisation, then doubles the exponent. Nothing here is proved: the caller verifies the result.
class LiftedSolutions {
public:
    /// Leaves out the solutions at which `nonzero` vanishes, and those that share their last coordinate.
    /// Gives nothing if no solution is left, or if they are not finitely many.
    static std::optional<LiftedSolutions> modulo(long prime, const Polynomials& equations, const Polynomial& nonzero,
                                                 const Deadline& deadline);

    /// Raises the exponent to `exponent`, which must be at most twice the present one.
    void lift(long exponent, const Deadline& deadline);

    long exponent() const { return exponent_; }

    /// The polynomial of z over Q, made primitive, if the precision is enough to suggest it.
    std::optional<Univariate> eliminant() const;

    /// For a factor f of the eliminant: f'(z) and each variable times f'(z), modulo f and over Q, if the precision is
    /// enough to suggest them. In this form they are about as short as f.
    std::optional<std::vector<Univariate>> parametrisation(const Univariate& factor) const;

private:
    LiftedSolutions(long prime, Polynomials equations) : prime_(prime), equations_(std::move(equations)) {}

    bool keep_regular(const Deadline& deadline);

    long prime_;
    long exponent_ = 1;
    Polynomials equations_;
    NTL::ZZX modulus_;
    /// All variables but the last.
    std::vector<NTL::ZZX> variables_;
    /// The inverse of the Jacobian determinant, right to half the exponent.
    NTL::ZZX inverse_;
};

} // namespace capvol
