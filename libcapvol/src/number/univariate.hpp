#pragma once

#include "number/ball_arithmetic.hpp"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>

#include <optional>

namespace capvol {

/// A polynomial over Q in one variable.
class Univariate {
public:
    Univariate() { fmpq_poly_init(&value_); }
    Univariate(const Rational& constant) : Univariate() { fmpq_poly_set_fmpq(&value_, constant.get()); }
    /// From the constant term up.
    explicit Univariate(const Vector& coefficients);
    static Univariate variable() { return Univariate(Vector{0, 1}); }
    /// The polynomial of least degree through the points (x[i], y[i]), whose x differ.
    static Univariate through(const Vector& x, const Vector& y);

    Univariate(const Univariate& other) : Univariate() { fmpq_poly_set(&value_, &other.value_); }
    Univariate(Univariate&& other) noexcept : Univariate() { fmpq_poly_swap(&value_, &other.value_); }
    Univariate& operator=(Univariate other) noexcept {
        fmpq_poly_swap(&value_, &other.value_);
        return *this;
    }
    ~Univariate() { fmpq_poly_clear(&value_); }

    /// -1 for zero.
    long degree() const { return fmpq_poly_degree(&value_); }
    bool is_zero() const { return degree() < 0; }
    Rational coefficient(long power) const;
    Rational leading_coefficient() const { return is_zero() ? 0 : coefficient(degree()); }
    Vector coefficients() const;
    /// The bits of the longest numerator over the common denominator, or of that denominator.
    long height() const;

    Rational operator()(const Rational& x) const;
    /// At the working precision.
    Ball operator()(const Ball& x) const;

    Univariate& operator+=(const Univariate& other) { return apply<fmpq_poly_add>(other); }
    Univariate& operator-=(const Univariate& other) { return apply<fmpq_poly_sub>(other); }
    Univariate& operator*=(const Univariate& other) { return apply<fmpq_poly_mul>(other); }

    friend Univariate operator+(Univariate a, const Univariate& b) { return std::move(a += b); }
    friend Univariate operator-(Univariate a, const Univariate& b) { return std::move(a -= b); }
    friend Univariate operator*(Univariate a, const Univariate& b) { return std::move(a *= b); }
    friend Univariate operator%(Univariate a, const Univariate& b) { return std::move(a.apply<fmpq_poly_rem>(b)); }
    friend bool operator==(const Univariate& a, const Univariate& b) { return fmpq_poly_equal(a.get(), b.get()) != 0; }

    const fmpq_poly_struct* get() const { return &value_; }
    fmpq_poly_struct* get() { return &value_; }

private:
    template <auto operation>
    Univariate& apply(const Univariate& other) {
        operation(&value_, &value_, &other.value_);
        return *this;
    }

    fmpq_poly_struct value_{};
};

/// The multiple with coprime integer coefficients, the last of them positive.
Univariate primitive(const Univariate& p);
Univariate derivative(const Univariate& p);
/// Primitive.
Univariate gcd(const Univariate& a, const Univariate& b);
/// a / b, if that is a polynomial.
std::optional<Univariate> exact_quotient(const Univariate& a, const Univariate& b);
/// Primitive, with each root once.
Univariate squarefree_part(const Univariate& p);
/// Each once and primitive, by NTL, from the lowest degree up.
std::vector<Univariate> irreducible_factors(const Univariate& p);

} // namespace capvol
