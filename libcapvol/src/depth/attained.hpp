#pragma once

#include "algebra/algebraic_point.hpp"
#include "cap/linear_fraction.hpp"
#include "depth/pencil.hpp"

namespace capvol {

/// The share of a pencil's halfspace as a fraction in its true normal, on one cell of the pencil's arrangement.
struct ShareFunction {
    Polynomial numerator;
    /// It has the numerator's degree, and does not vanish on the cell.
    Polynomial denominator;
};

/// `sides` tells the cell, as for `SymbolicCap`.
ShareFunction share_function(const Pencil& pencil, const std::vector<Side>& sides, const Deadline& deadline);

/// A halfspace of a pencil whose true normal is known exactly.
class Attained {
public:
    Attained(const Vector& normal, const Rational& share) : normal_(normal), share_(share) {}
    Attained(AlgebraicPoint normal, ShareFunction function)
        : normal_(std::move(normal)), function_(std::move(function)) {}

    const AlgebraicPoint& normal() const { return normal_; }

    /// The ball shrinks as the bits grow.
    Ball enclose(long bits) const;
    const RealAlgebraic& share(const Deadline& deadline);
    bool is_below(const Rational& level) const;

private:
    AlgebraicPoint normal_;
    /// At least one of the two is there.
    std::optional<ShareFunction> function_;
    std::optional<RealAlgebraic> share_;
};

} // namespace capvol
