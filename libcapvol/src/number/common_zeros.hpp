#pragma once

#include "number/budget.hpp"
#include "number/cone.hpp"
#include "number/dense_form.hpp"

namespace capvol {

/// The corners of closed simplices that hold all common zeros of some forms in the relative interior of a cone. There
/// is none if `most_halvings` show that they have no such zero, even if they have some on the border.
/// Lengths are measured by the linear forms `gauge`.
std::vector<Matrix> cover_common_zeros(const std::vector<DenseForm>& forms, const Cone& cone, const Matrix& gauge,
                                       std::size_t most_halvings, Budget& budget);

} // namespace capvol
