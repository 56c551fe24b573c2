#pragma once

#include "algebra/algebraic_point.hpp"
#include "number/budget.hpp"
#include "number/cone.hpp"

namespace capvol {

/// What the real zeros of some equations are like in the relative interior of a cone.
struct RealZeros {
    /// One at least in each connected component that stays away from the border.
    std::vector<AlgebraicPoint> samples;
    /// There are zeros of this projective dimension, and none of a higher one unless `may_be_larger`.
    int dimension = -1;
    /// Whether there may be zeros of a higher dimension, up to the one that needs no proof.
    bool may_be_larger = false;
};

/// For homogeneous equations of any degree in any number of unknowns, which do not all vanish on the cone. Zeros of a
/// dimension up to `needs_no_proof` may be left in doubt. `lattice` is as for `Coordinates`. Throws `Undecided`.
RealZeros real_zeros(const Polynomials& equations, const Cone& cone, const Matrix& lattice, int needs_no_proof,
                     Budget& budget);

} // namespace capvol
