#pragma once

#include "capvol/cuts.hpp"
#include "capvol/polynomial.hpp"
#include "io/json.hpp"

/// Exact results as JSON.
namespace capvol {

Json to_json(const RealAlgebraic& number);
Json to_json(const ExactCut& cut);
Json to_json(const DirectionBox& box);

/// As decimals.
Json to_json(const std::vector<Ball>& balls, long digits);
Json to_json(const HyperplaneBalls& hyperplane, long digits);

/// A formula with these free variables: as a "tree" for programs, or in the syntax "text", "latex", "smtlib", "qepcad"
/// or "mathematica".
Json to_json(const Formula& formula, const std::vector<std::string>& variables, const std::string& syntax);

/// Throws `BadInput` unless that function knows the syntax.
void require_syntax(const std::string& syntax);

/// A polynomial in (u, t): its text, or for programs its terms, each as a coefficient and a list of exponents.
Json to_json(const Polynomial& p, bool as_terms);

} // namespace capvol
