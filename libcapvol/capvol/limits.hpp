#pragma once

#include <cstddef>

/// The largest inputs that are accepted. Past one of these, the error is a `BadInput`.
namespace capvol::limits {

constexpr std::size_t dimension = 16;
/// Of a decimal exponent, as in 1e-400, and of the decimals that the input is rounded to.
constexpr long exponent = 10'000;
constexpr long digits = 100'000;
/// Of arrays and objects in JSON.
constexpr std::size_t nesting = 64;
/// Of the simplices that triangulate one convex hull in dimension 4 or more.
constexpr std::size_t hull_simplices = 1'000'000;
constexpr long density_degree = 12;
/// Of the chain that holds a measure with a density: about its facets times the monomials of the density's degree.
constexpr std::size_t density_terms = 2'000'000;
constexpr unsigned threads = 1024;

// Past these the input is fine, but the algebra would not end in any useful time: the error is `Undecided`.

/// Of the numerator of one cap function, as estimated from the edges that are crossed.
constexpr std::size_t polynomial_terms = 2'000'000;
constexpr std::size_t polynomial_degree = 200;
/// Of the system that gives a cut its exact coordinates, as estimated by Bezout's theorem.
constexpr std::size_t exact_degree = 500;

} // namespace capvol::limits
