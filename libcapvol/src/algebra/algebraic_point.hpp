#pragma once

#include "capvol/deadline.hpp"
#include "number/polynomial_tools.hpp"
#include "number/real_roots.hpp"

namespace capvol {

/// A nonzero real vector (g_0(z), g_1(z), ...) for one real algebraic number z. Only its direction matters.
/// Not for use by two threads at once, because it refines z as it goes.
class AlgebraicPoint {
public:
    explicit AlgebraicPoint(const Vector& rational);

    /// `height_bound`, if known, is proved to bound in bits the sum of the projective heights of the point's
    /// conjugates.
    AlgebraicPoint(RealAlgebraic generator, std::vector<Univariate> coordinates,
                   std::optional<long> height_bound = std::nullopt);

    const RealAlgebraic& generator() const { return generator_; }
    const Univariate& modulus() const { return modulus_; }
    /// Each has a lower degree than the modulus.
    const std::vector<Univariate>& coordinates() const { return coordinates_; }
    std::size_t size() const { return coordinates_.size(); }

    /// A bound on the mean of those heights, if one was given.
    std::optional<long> height() const;

    /// The vector itself, if the generator is rational.
    std::optional<Vector> rational() const;

    /// A ball with `bits` correct bits around element(z), for an element of a lower degree than the modulus.
    Ball enclose(const Univariate& element, long bits) const;
    Balls enclose(long bits) const;

    int sign_of(VectorView linear_form) const;
    /// For a homogeneous polynomial.
    int sign_of(const Polynomial& p, const Deadline& deadline = {}) const;
    /// Whether each of some homogeneous polynomials vanishes.
    bool is_zero_of(const Polynomials& polynomials, const Deadline& deadline = {}) const;

    /// The point with the coordinates <row, x>.
    AlgebraicPoint mapped(const Matrix& rows) const;
    AlgebraicPoint reversed() const;
    /// The point whose coordinates are the values of homogeneous polynomials of one degree.
    AlgebraicPoint image(const Polynomials& map, const Deadline& deadline) const;
    /// The same point, scaled so that a nonzero coordinate is the derivative of the modulus, up to its sign.
    AlgebraicPoint in_short_form(std::size_t unit, const Deadline& deadline) const;

    /// x_i / |x_unit|, for a nonzero x_unit.
    RealAlgebraic ratio(std::size_t i, std::size_t unit, const Deadline& deadline = {}) const;

    /// Whether the two are positive multiples of each other.
    bool is_along(const AlgebraicPoint& other, const Deadline& deadline) const;

private:
    mutable RealAlgebraic generator_;
    Univariate modulus_;
    std::vector<Univariate> coordinates_;
    std::optional<long> height_bound_;
};

} // namespace capvol
