#pragma once

#include "capvol/polynomial.hpp"
#include "number/layers.hpp"
#include "number/linear_algebra.hpp"

namespace capvol {

/// A homogeneous polynomial as the list of all its coefficients. For the small ones of a cell, a linear substitution is
/// several times quicker in this form than FLINT's general composition, and it is quickest on integers.
class DenseForm {
public:
    /// For a polynomial that `suits`.
    explicit DenseForm(const Polynomial& homogeneous);

    /// Whether it is small enough, also after a substitution with this many variables.
    static bool suits(const Polynomial& p, std::size_t variables);
    static bool suits(long degree, std::size_t variables);

    /// About how many products `in_basis` takes, for a polynomial in `from` variables and a basis of `to` vectors.
    static double substitution_cost(std::size_t from, std::size_t to, long degree);

    /// As `in_basis` for polynomials.
    DenseForm in_basis(const Matrix& basis) const;

    /// The same, more quickly, for the unit vectors with `weights` in place of one of them.
    DenseForm with_corner(std::size_t corner, VectorView weights) const;

    Polynomial polynomial() const;
    long degree() const { return static_cast<long>(degree_); }
    const Layer& layer() const { return Layer::of(variables_, degree_); }
    /// Of its monomials.
    const Vector& coefficients() const { return coefficients_; }

    /// Whether it is not zero, and no two coefficients have opposite signs.
    bool has_one_sign() const;
    /// The same for the terms with the highest power of one variable, which decide near its unit vector.
    bool has_one_sign_near(std::size_t corner) const;

private:
    DenseForm(std::size_t variables, std::size_t degree, Vector coefficients)
        : variables_(variables), degree_(degree), coefficients_(std::move(coefficients)) {}

    std::size_t variables_;
    std::size_t degree_;
    Vector coefficients_;
};

} // namespace capvol
