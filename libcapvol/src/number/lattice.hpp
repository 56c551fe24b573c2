#pragma once

#include "number/linear_algebra.hpp"

namespace capvol {

/// An LLL-reduced basis of the lattice that some rational vectors generate.
Matrix reduced_basis(const Matrix& generators);

} // namespace capvol
