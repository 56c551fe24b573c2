#pragma once

#include "number/polynomial_tools.hpp"

#include <map>

namespace capvol {

/// A reduced fraction whose denominator is a product of linear forms, so that no gcd is ever needed.
class LinearFraction {
public:
    /// Each form has coprime integer coefficients, the first nonzero one positive. It maps to its exponent.
    using Factors = std::map<Vector, unsigned>;

    explicit LinearFraction(Polynomial numerator = Polynomial()) : numerator_(std::move(numerator)) {}

    const Polynomial& numerator() const { return numerator_; }
    const Factors& factors() const { return factors_; }
    Polynomial denominator() const;

    LinearFraction& operator+=(const LinearFraction& other);

    friend LinearFraction operator+(LinearFraction a, const LinearFraction& b) { return std::move(a += b); }
    friend LinearFraction operator-(LinearFraction a, const LinearFraction& b) { return std::move(a += b * -1); }
    friend LinearFraction operator*(LinearFraction a, const Rational& b);
    friend LinearFraction operator*(LinearFraction a, const LinearFraction& b);
    /// `form` must be a linear form.
    friend LinearFraction operator/(LinearFraction a, const LinearFraction& form);

private:
    void cancel(const Factors& candidates);

    Polynomial numerator_;
    Factors factors_;
};

} // namespace capvol
