#pragma once

#include "capvol/cuts.hpp"
#include "capvol/polynomial.hpp"
#include "io/json.hpp"

/// Exact results as JSON.
namespace capvol {

Json to_json(const RealAlgebraic& number);
Json to_json(const ExactCut& cut);

/// A polynomial in (u, t): its text, or for programs its terms, each as a coefficient and a list of exponents.
Json to_json(const Polynomial& p, bool as_terms);

} // namespace capvol
