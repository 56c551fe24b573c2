#pragma once

#include "number/budget.hpp"
#include "number/polynomial_tools.hpp"

namespace capvol {

/// For an irreducible form E in (u, t) that depends on t: a nonzero polynomial of least degree in x that vanishes at
/// -grad_u E / (dE/dt) for all zeros of E. It is verified by substitution. Throws `Undecided`.
Polynomial dual_hypersurface(const Polynomial& form, Budget& budget);

} // namespace capvol
