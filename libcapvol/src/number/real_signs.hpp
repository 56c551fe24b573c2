#pragma once

#include "number/budget.hpp"
#include "number/cone.hpp"
#include "number/polynomial_tools.hpp"

/// The signs of homogeneous polynomials on the relative interior of a cone.
namespace capvol {

/// A quick proof that `p` has no zero there: in the weights of the rays, all its coefficients have one sign.
bool surely_keeps_its_sign(const Polynomial& p, const Matrix& rays);

/// The irreducible factors of `p` that may vanish inside the cone with these rays.
Polynomials live_factors(const Polynomial& p, const Matrix& rays);

/// The signs that `p` takes there, as (positive somewhere, negative somewhere). Only the budget limits this.
/// `lattice` is as for `Coordinates`.
std::pair<bool, bool> signs_on(const Polynomial& p, const Cone& cone, const Matrix& lattice, Budget& budget);

/// Visits points of the closed cone until `is_done_after` one, or until `p` has had each of those signs at one.
void visit_each_sign(const Polynomial& p, const Cone& cone, const Matrix& lattice, Budget& budget,
                     const std::function<bool(const Vector&)>& is_done_after);

/// Visits a point inside each region that the zeros of the polynomials leave of the cone, until `is_done_after` one.
void visit_regions(const Polynomials& polynomials, const Cone& cone, Budget& budget,
                   const std::function<bool(const Vector&)>& is_done_after);

/// A point there at which all of the polynomials are positive, if there is one.
std::optional<Vector> point_where_positive(const Polynomials& polynomials, const Cone& cone, Budget& budget);

/// Coordinates on the span of a cone, the first of which is positive on it.
class Coordinates {
public:
    /// `positive` is a form that is positive on all `rays`. The coordinates are short random combinations of
    /// the forms of `lattice`, other ones for each `attempt`.
    Coordinates(Matrix rays, const Vector& positive, const Matrix& lattice, unsigned attempt);

    /// For a cone with independent rays: the sum of their weights, then each weight but the first.
    explicit Coordinates(const Matrix& rays);

    /// The vector with the coordinates z is the sum of z[i] * basis()[i].
    const Matrix& basis() const { return basis_; }
    /// The coordinates of a vector of the span are its products with these.
    const Matrix& forms() const { return forms_; }
    /// The coordinates of rays, scaled so that the first is 1.
    Matrix corners(const Matrix& rays) const;

private:
    Matrix basis_;
    Matrix forms_;
};

/// For each facet a form on the cone's span that vanishes on it and is positive inside.
Matrix facet_forms(const Cone& cone);

/// A linear form that is positive on the cone, apart from the origin.
Vector positive_form(const Cone& cone);

} // namespace capvol
