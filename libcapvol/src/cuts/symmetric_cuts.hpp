#pragma once

#include "cuts/cut_set_data.hpp"
#include "number/budget.hpp"

/// The cuts of centrally symmetric measures at 1/2. They are unions of convex cones, so no polynomial is needed.
namespace capvol {

/// The hyperplanes (u, t) that halve one such measure.
struct SymmetricCuts {
    /// Vanishes on those through the center.
    Vector form;
    /// Each is the closed cone on which some linear forms are at least zero.
    std::vector<Matrix> gaps = {};
};

/// The gaps of a region in dimension 2 or more that is symmetric about `center`. It must have no walls that cancel.
std::vector<Matrix> gaps_of(const Boundary& region, const Point& center, Budget& budget);

/// The common cuts. `problem` has just these measures.
Answer symmetric_answer(const std::shared_ptr<const CutProblem>& problem, std::vector<SymmetricCuts> measures,
                        bool oriented, Budget& budget);

} // namespace capvol
