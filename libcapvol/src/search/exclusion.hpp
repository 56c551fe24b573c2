#pragma once

#include "search/multipliers.hpp"

/// Proofs that a box holds no cut. `quantiles` are in the frame's coordinates.
namespace capvol {

template <class Real>
bool two_quantiles_differ(const Directions<Real>& box, const QuantileBound<Real>& a, const QuantileBound<Real>& b) {
    if (!a.offset.misses(b.offset))
        return false;
    Interval<Real> gap = a.offset - b.offset;
    for (std::size_t i = 0; i < box.radius.size(); ++i)
        gap += Interval<Real>(-box.radius[i], box.radius[i]) * (a.gradient[i] - b.gradient[i]).magnitude();
    return gap.excludes_zero();
}

template <class Real>
bool combination_is_nonzero(const Directions<Real>& box, const QuantileBounds<Real>& quantiles,
                            const Multipliers<Real>& multipliers) {
    Interval<Real> sum = multipliers.combine([&](std::size_t m) { return quantiles[m].offset; });
    for (std::size_t i = 0; i < box.radius.size() && sum.excludes_zero(); ++i) {
        const Real slope = multipliers.combine([&](std::size_t m) { return quantiles[m].gradient[i]; }).magnitude();
        sum += Interval<Real>(-box.radius[i], box.radius[i]) * slope;
    }
    return sum.excludes_zero();
}

/// Looks for multipliers whose combination of the quantiles keeps one sign on the box. The best ones solve a linear
/// program: maximise <l,t> for a given sum of |<l,c>| over the columns c that bound the variation. A few rounds of
/// reweighted least squares come near enough.
template <class Real>
std::optional<Multipliers<Real>> separating_multipliers(const Directions<Real>& box,
                                                        const QuantileBounds<Real>& quantiles) {
    constexpr int rounds = 3;
    constexpr std::size_t most_measures = 24; // beyond that, pairs decide at less cost
    const std::size_t n = std::min(quantiles.size(), most_measures) - 1;
    std::vector<Short<Real>> columns;
    for (std::size_t i = 0; i < box.radius.size(); ++i) {
        if (i == box.axis)
            continue;
        columns.emplace_back();
        for (std::size_t m = 1; m <= n; ++m)
            columns.back().push_back((quantiles[m].gradient[i].middle() - quantiles[0].gradient[i].middle()) *
                                     box.radius[i]);
    }
    for (std::size_t m = 0; m <= n; ++m) {
        Real doubt = quantiles[m].offset.width();
        for (std::size_t i = 0; i < box.radius.size(); ++i)
            doubt += quantiles[m].gradient[i].width() * box.radius[i];
        columns.emplace_back(n, m == 0 ? doubt / 2 : Real(0));
        if (m > 0)
            columns.back()[m - 1] = doubt / 2;
    }

    std::vector<Real> weights(columns.size(), Real(1));
    for (int round = 0; round < rounds; ++round) {
        std::vector<Short<Real>> rows(n, Short<Real>(n + 1, Real(0)));
        for (std::size_t a = 0; a < n; ++a) {
            for (std::size_t c = 0; c < columns.size(); ++c)
                for (std::size_t b = 0; b < n; ++b)
                    rows[a][b] += columns[c][a] * weights[c] * columns[c][b];
            rows[a][n] = quantiles[a + 1].offset.middle() - quantiles[0].offset.middle();
        }
        const std::optional<Short<Real>> solution = solve_roughly(std::move(rows));
        if (!solution)
            return std::nullopt;
        if (Multipliers<Real> multipliers(*solution); combination_is_nonzero(box, quantiles, multipliers))
            return multipliers;
        Real total = 0;
        for (std::size_t c = 0; c < columns.size(); ++c)
            total += weights[c] = abs(dot(columns[c].data(), solution->data(), n));
        for (Real& weight : weights)
            weight = total / (weight + total / 64);
    }
    return std::nullopt;
}

/// Beyond what `two_quantiles_differ` shows.
template <class Real>
bool some_combination_is_nonzero(const Directions<Real>& box, const QuantileBounds<Real>& quantiles) {
    return quantiles.size() > 2 && separating_multipliers(box, quantiles);
}

} // namespace capvol
