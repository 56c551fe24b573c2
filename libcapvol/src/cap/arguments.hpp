#pragma once

#include "number/linear_algebra.hpp"

/// Checks of the shares and hyperplanes that callers give. They throw `BadInput`.
namespace capvol {

/// One share for each measure, from none, one or all of them. Each must be strictly between 0 and 1.
Vector shares_for(const Vector& alpha, std::size_t measure_count);

void require_normal(VectorView u, std::size_t dimension);

/// Only its length is checked.
void require_hyperplane(VectorView hyperplane, std::size_t dimension);

void require_precision(long bits);

} // namespace capvol
