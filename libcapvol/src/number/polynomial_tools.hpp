#pragma once

#include "capvol/deadline.hpp"
#include "capvol/polynomial.hpp"
#include "number/ball_arithmetic.hpp"
#include "number/linear_algebra.hpp"

#include <algorithm>
#include <optional>

namespace capvol {

using Polynomials = std::vector<Polynomial>;

/// The positive multiple with coprime integer coefficients.
Polynomial primitive(Polynomial p);
Polynomial derivative(const Polynomial& p, std::size_t variable);
/// The derivatives by the first `variables`.
Polynomials gradient_of(const Polynomial& p, std::size_t variables);
/// Zero has none, and does not count.
bool has_terms_of_one_sign(const Polynomial& p);
/// a / b, if that is a polynomial.
std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b);
/// Divides `p`, which is not zero, by a factor as often as that is possible, and returns how often.
long divide_out(Polynomial& p, const Polynomial& factor);
/// What is left of `p` when no leading term of the divisors divides any of its terms.
Polynomial remainder(const Polynomial& p, const Polynomials& divisors);
Polynomial gcd(const Polynomial& a, const Polynomial& b);
/// The simplest combination of `a` and `b` in which these parts of them cancel. Neither part may be zero.
Polynomial cancelling(const Polynomial& a, const Polynomial& part_of_a, const Polynomial& b,
                      const Polynomial& part_of_b);
Polynomial resultant(const Polynomial& a, const Polynomial& b, std::size_t variable, const Deadline& deadline = {});

/// Each once, with coprime integer coefficients and the first one positive.
Polynomials irreducible_factors(const Polynomial& p);

/// Of at least one.
Polynomial product_of(const Polynomials& factors);

inline bool has_factor(const Polynomials& factors, const Polynomial& p) {
    return std::find(factors.begin(), factors.end(), p) != factors.end();
}

inline bool is_in_all(const std::vector<Polynomials>& lists, const Polynomial& factor) {
    return std::ranges::all_of(lists, [&](const Polynomials& list) { return has_factor(list, factor); });
}

/// p(values[0], values[1], ...), in the variables of the values.
Polynomial composed(const Polynomial& p, const Polynomials& values);

/// The polynomial with these coefficients, from the constant term up, at `value`.
Polynomial composed(const Vector& coefficients, const Polynomial& value);

/// Those of the sum of the sizes of its coefficients, which are integers.
long norm_bits(const Polynomial& p);

/// p(z_0 basis[0] + z_1 basis[1] + ...), in the variables z.
Polynomial in_basis(const Polynomial& p, const Matrix& basis);
/// The same in short steps, for one that may take seconds.
Polynomial in_basis(const Polynomial& p, const Matrix& basis, const Deadline& deadline);

/// Homogeneous of this degree, which is at least that of `p`, with a new last variable.
Polynomial homogenised(const Polynomial& p, std::size_t degree);

/// The coefficients of the powers of the last variable, from the lowest up, as polynomials in the others.
Polynomials coefficients_in_last(const Polynomial& p);

/// For a polynomial that is homogeneous of degree 1.
Vector linear_coefficients(const Polynomial& form);

Ball evaluate(const Polynomial& p, const Balls& point);

} // namespace capvol
