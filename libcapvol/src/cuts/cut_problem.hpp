#pragma once

#include "capvol/measure.hpp"
#include "number/linear_algebra.hpp"

namespace capvol {

/// Measures of one dimension, each with its share.
struct CutProblem {
    /// Throws `BadInput`.
    CutProblem(std::vector<Measure> all_measures, const Vector& shares);

    /// Whether every share is 1/2, so that the reverse of a cut is one too.
    bool is_symmetric() const;

    /// For the hyperplane (u, t), exactly.
    bool is_cut(VectorView hyperplane) const;

    std::vector<Measure> measures;
    std::size_t dimension;
    Vector alpha;
    /// The bits of the longest number in the problem, about. It sets how far precision is raised.
    long height = 0;
};

} // namespace capvol
