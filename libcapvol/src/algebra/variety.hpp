#pragma once

#include "algebra/algebraic_point.hpp"
#include "algebra/groebner.hpp"

namespace capvol {

/// Varieties whose union is that of `zeros_of`, the largest first. Each is finite, or has a prime ideal.
std::vector<Variety> components_of(const Polynomials& equations, double expected_degree, Budget& budget);

/// The real points of a variety of dimension 0, with w > 0.
std::vector<AlgebraicPoint> real_points(Variety finite, Budget& budget);

} // namespace capvol
