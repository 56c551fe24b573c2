#pragma once

#include "algebra/common_zeros.hpp"
#include "algebra/subsimplex.hpp"

namespace capvol {

/// A simplex in which each point of one face is replaced by the directions that leave it. Curves that are tangent there
/// then meet at an angle, so that a subdivision can part them.
///
/// It is the product of two simplices. The first has the weights of the face's corners and the sum s of the others, and
/// the second has those others divided by s. Where s is not zero, that is a change of coordinates.
class BlowUp {
public:
    /// The face must lie on a wall, and lack two corners or more.
    BlowUp(const Subsimplex& simplex, Variables face);

    /// Linear forms that are at least zero on it.
    const Matrix& gauge() const { return gauge_; }
    /// Their faces are on a wall just if their images are.
    std::vector<Subsimplex> simplices() const;

    /// For a form in the simplex's weights. Its degree doubles.
    Polynomial lifted(const Polynomial& form) const { return composed(form, weights_); }
    /// They hold wherever the given ones do off the face. Nothing if the equations get too high a degree.
    std::optional<ZeroConditions> lifted(const ZeroConditions& conditions) const;

private:
    Polynomial lifted_zeros(const Polynomial& form) const;

    const Subsimplex& simplex_;
    /// One for each corner, and then s.
    Matrix gauge_;
    Polynomial sum_;
    Polynomials weights_;
};

/// A least one of those that suit, on which the equations are singular.
std::optional<Variables> face_to_blow_up(const Subsimplex& simplex, const Polynomials& equations);

} // namespace capvol
