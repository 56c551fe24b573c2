#pragma once

#include "number/cone.hpp"

namespace capvol {

/// Coordinates on the span of a cone, with some of its rays as the basis. Polynomials that vanish at its corners have
/// few and short terms in these.
class RayBasis {
public:
    explicit RayBasis(const Cone& cone) {
        Span span;
        for (const Cone::Ray& ray : cone.rays())
            if (span.add(ray.direction))
                basis_.push_back(ray.direction);
        Matrix all = kernel(basis_, basis_[0].size());
        all.insert(all.begin(), basis_.begin(), basis_.end());
        forms_ = transposed(inverse(all).value());
        forms_.resize(basis_.size());
    }

    /// The vector with the coordinates z is the sum of z[i] * basis()[i].
    const Matrix& basis() const { return basis_; }
    /// The coordinates of a vector of the span are its products with these.
    const Matrix& forms() const { return forms_; }
    /// The coordinates of the rays of a cone in the span.
    Matrix corners(const Cone& cone) const { return composed(cone.directions(), transposed(forms_)); }

private:
    Matrix basis_, forms_;
};

} // namespace capvol
