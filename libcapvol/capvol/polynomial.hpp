#pragma once

#include "capvol/rational.hpp"

#include <flint/fmpq_mpoly.h>

#include <string>
#include <vector>

namespace capvol {

/// A polynomial over Q in a fixed number of variables. Both operands of an operation must have the same number.
class CAPVOL_API Polynomial {
public:
    struct Term {
        Rational coefficient;
        std::vector<unsigned long> exponents;
    };

    explicit Polynomial(std::size_t variables = 0, const Rational& constant = 0);
    Polynomial(std::size_t variables, const std::vector<Term>& terms);
    static Polynomial variable(std::size_t variables, std::size_t index);
    /// The sum of coefficients[i] * x_i.
    static Polynomial linear_form(const Vector& coefficients);

    Polynomial(const Polynomial& other);
    Polynomial(Polynomial&& other) noexcept;
    Polynomial& operator=(Polynomial other) noexcept;
    ~Polynomial();

    std::size_t variable_count() const { return variables_; }
    bool is_zero() const;
    bool is_constant() const;
    /// -1 for zero.
    long degree() const;
    long degree(std::size_t variable) const;

    /// From the largest to the smallest, in the degree reverse lexicographic order.
    std::vector<Term> terms() const;

    /// Throws `BadInput` unless `point` has one coordinate for each variable.
    Rational operator()(const Vector& point) const;

    std::string to_string(const std::vector<std::string>& names) const;

    Polynomial& operator+=(const Polynomial& other);
    Polynomial& operator-=(const Polynomial& other);
    Polynomial& operator*=(const Polynomial& other);
    Polynomial& operator*=(const Rational& factor);
    bool operator==(const Polynomial& other) const;

    friend Polynomial operator+(Polynomial a, const Polynomial& b) { return std::move(a += b); }
    friend Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a -= b); }
    friend Polynomial operator*(Polynomial a, const Polynomial& b) { return std::move(a *= b); }
    friend Polynomial operator*(Polynomial a, const Rational& b) { return std::move(a *= b); }

    const fmpq_mpoly_struct* get() const { return &value_; }
    fmpq_mpoly_struct* get() { return &value_; }
    const fmpq_mpoly_ctx_struct* context() const;

private:
    std::size_t variables_;
    fmpq_mpoly_struct value_{};
};

/// "u1", ..., "ud", "t": the variables of polynomials in a hyperplane.
CAPVOL_API std::vector<std::string> hyperplane_variables(std::size_t dimension);

/// "x1", ..., "xd": the variables of polynomials in a point.
CAPVOL_API std::vector<std::string> point_variables(std::size_t dimension);

} // namespace capvol
