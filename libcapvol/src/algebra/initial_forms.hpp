#pragma once

#include "number/layers.hpp"
#include "number/polynomial_tools.hpp"

/// Forms in the weights of a simplex's corners. Near a face, their *initial forms* decide: the terms of the least
/// degree, the *order*, in the other corners' weights. No form may be zero.
namespace capvol {

bool vanish_on(Variables face, const Polynomials& forms);

/// If all equations but one vanish on a face, a linear factor of that one gives common zeros across the face. These are
/// the weights of one on an edge.
std::optional<Vector> point_of_flat_zeros(Variables face, const Polynomials& equations);

/// If one initial form vanishes wherever another does inside the simplex, the two equations say the same near the face.
/// This puts a combination of a higher order in the place of one, and returns whether it has found any.
bool cancel_along(Variables face, Polynomials& equations);

/// A cap's numerator vanishes on the faces where its denominator does, and its gradient says little there. This is that
/// of the form divided by such linear factors of its initial forms, times a common denominator. At the form's zeros, it
/// is a multiple of the form's own gradient.
class SteadyGradient {
public:
    SteadyGradient(const Polynomial& form, const std::vector<Variables>& faces);

    const Polynomials& entries() const { return entries_; }
    /// At the form's zeros, this is `away_from(face, entries())`. It lacks the lowest terms of that along the face.
    Polynomial radial(Variables face) const;

private:
    /// With their exponents.
    std::vector<std::pair<Polynomial, long>> divisors_;
    Polynomial form_;
    Polynomials entries_;
};

/// The derivative along the rays that leave a face: the sum of the other corners' weights times their entries.
Polynomial away_from(Variables face, const Polynomials& gradient);

/// The faces on which the forms vanish, and to a higher order than on all larger ones of the list.
std::vector<Variables> most_singular(const std::vector<Variables>& faces, const Polynomials& forms);

} // namespace capvol
