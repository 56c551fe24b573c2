#pragma once

#include "capvol/ball.hpp"

namespace capvol {

/// A real algebraic number: the only root of its minimal polynomial in an interval. Polynomials in one variable are
/// lists of coefficients, from the constant term up.
class CAPVOL_API RealAlgebraic {
public:
    RealAlgebraic(const Rational& number = 0);

    /// For the library itself: `minimal_polynomial` must be as that accessor describes, with one root in the interval.
    RealAlgebraic(Vector minimal_polynomial, Rational lower, Rational upper);

    /// The root of any nonzero polynomial in [lower, upper]. Throws `BadInput` unless there is exactly one.
    static RealAlgebraic root_of(const Vector& polynomial, const Rational& lower, const Rational& upper);

    /// Irreducible, with coprime integer coefficients, the last of them positive.
    const Vector& minimal_polynomial() const { return polynomial_; }
    std::size_t degree() const { return polynomial_.size() - 1; }

    /// The ends of the interval. They are equal if and only if the number is rational.
    const Rational& lower() const { return lower_; }
    const Rational& upper() const { return upper_; }

    /// Shrinks the interval to at most 2^-bits of the number's size.
    void refine(long bits);

    /// A ball with `bits` correct bits.
    Ball enclose(long bits) const;

    bool operator==(const RealAlgebraic& other) const;
    std::strong_ordering operator<=>(const RealAlgebraic& other) const;

private:
    Vector polynomial_;
    Rational lower_;
    Rational upper_;
};

} // namespace capvol
