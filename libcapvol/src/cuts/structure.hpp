#pragma once

#include "cuts/cut_set_data.hpp"

/// The shortcuts that come before any search. They work at any size, and the general method does not need
/// them.
namespace capvol {

struct Reduction {
    /// With the same cuts, but without the measures that others imply.
    std::shared_ptr<const CutProblem> problem;
    /// The answer, if no search is needed for it.
    std::optional<Answer> answer;
};

Reduction reduce(const std::shared_ptr<const CutProblem>& given, bool oriented, const Deadline& deadline);

/// A measure that just the hyperplanes through `center` halve, about as large as another one in any coordinates.
Measure cross_polytope(const Point& center, const Measure& like);

/// For one measure in dimension 2 or more. Each direction has an interval of cuts, so the set is connected.
Answer quantile_locus(const std::shared_ptr<const CutProblem>& problem, int dimension, const Deadline& deadline);

} // namespace capvol
