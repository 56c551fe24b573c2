#pragma once

#include "cap/cap_tree.hpp"

#include <array>

namespace capvol {

/// The share of a simplex on which a function with these vertex values, less the one at `skipped`, is positive.
/// It is the recurrence of varsi.hpp without a repeated value.
inline double share_without(const Short<double>& values, std::size_t skipped) {
    std::array<double, most_corners + 2> row;
    std::fill_n(row.begin(), values.size(), 0.0);
    double share = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (i == skipped || values[i] <= 0)
            continue;
        share = 1;
        for (std::size_t j = 0; j < values.size(); ++j)
            if (j != skipped && values[j] <= 0)
                row[j] = share = row[j] + values[i] / (values[i] - values[j]) * (share - row[j]);
    }
    return share;
}

/// For all values between `low` and `high`.
inline Interval<double> share_without(const Short<double>& low, const Short<double>& high, std::size_t skipped) {
    const double error = 4 * static_cast<double>(low.size() + 1) * DBL_EPSILON;
    return {share_without(low, skipped) - error, share_without(high, skipped) + error};
}

} // namespace capvol
