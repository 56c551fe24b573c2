#pragma once

#include "capvol/chambers.hpp"
#include "depth/deep_region.hpp"
#include "number/budget.hpp"
#include "number/polynomial_tools.hpp"

/// Formulas in (x_1, ..., x_d) for the points of a given depth. Those that take a budget throw `Undecided`.
namespace capvol {

/// The first of the methods below that applies and stays within the limits. Nothing if there is none.
std::optional<Formula> quantifier_free_formula(DeepRegion& region, const Deadline& deadline);

/// For an even measure on a convex polygon, and alpha up to 1/2. Nothing for any other measure.
std::optional<Formula> convex_polygon_formula(const Measure& measure, const Rational& alpha, const Deadline& deadline);

/// For a planar region with an interior.
Formula swept_formula(DeepRegion& region, Budget& budget);

/// The same set as a conjunction of one condition for each of the `curves` that bound it, and of a box, if that is
/// quickly proved. It must be convex, with an interior, and lie in the polygon `outer`.
std::optional<Formula> as_plain_conjunction(const Formula& formula, const Polynomials& curves,
                                            const std::vector<Point>& outer, const Deadline& deadline);

/// For an even measure on a convex polytope, if it is proved that only the caps around single vertices matter.
std::optional<Formula> corner_formula(const Measure& measure, const Rational& alpha, Budget& budget);

/// Irreducible polynomials whose zeros hold the boundary of the region, if it has an interior.
Polynomials boundary_polynomials(const DeepRegion& region, Budget& budget);

/// The chambers whose closure may meet the quantile locus.
std::vector<Chamber> chambers_at_level(const Measure& measure, const Rational& alpha, Budget& budget);

/// For all (u, t) that are not `excused`, each measure's share is at least its alpha. Each of `excused` is in
/// `free` variables and then (u, t), which stays false when t grows.
Formula for_all_halfspaces(const std::vector<Measure>& measures, const Vector& alpha, std::size_t free,
                           std::vector<Formula> excused, std::function<bool(const Vector&)> decide,
                           const Deadline& deadline);

/// What the algebra may spend on a formula. A time limit lifts it.
Budget formula_budget(const Deadline& deadline);

/// <row, (x, 1)>.
Polynomial affine_form(const Vector& row);

/// The support's hull, if the measure is even on all of it.
std::optional<Boundary> as_convex_body(const Measure& measure, const Deadline& deadline);

/// That `form` is at least an algebraic number, or with `sign` -1 at most. With `is_strict`, equality is left out.
Formula beyond(const Polynomial& form, const RealAlgebraic& exact, int sign, bool is_strict);

} // namespace capvol
