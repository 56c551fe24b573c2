#pragma once

#include "capvol/deadline.hpp"
#include "number/linear_algebra.hpp"

namespace capvol {

struct Optimum {
    Vector point;
    /// The rows that prove it optimal: a positive combination of their linear parts is minus the objective.
    std::vector<std::size_t> binding;
};

/// Maximises <objective, x>, exactly, where <row, (x, 1)> >= 0 for all rows. The first `bounding` of them must keep
/// the objective bounded. There is no result if no x satisfies all rows.
std::optional<Optimum> maximise(const Vector& objective, const Matrix& rows, std::size_t bounding,
                                const Deadline& deadline);

} // namespace capvol
