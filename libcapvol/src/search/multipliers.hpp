#pragma once

#include "search/box.hpp"

#include <optional>

namespace capvol {

/// Coefficients, one per measure, that add up to zero. At a cut all quantiles are equal, so they combine to zero.
template <class Real>
class Multipliers {
public:
    /// From the coefficients of all measures but the first.
    explicit Multipliers(Short<Real> rest) : rest_(std::move(rest)) {}

    const Short<Real>& rest() const { return rest_; }

    Interval<Real> coefficient(std::size_t measure) const {
        return measure > 0 ? rest_[measure - 1]
                           : combine([](std::size_t i) { return Interval<Real>(Real(i == 0 ? 1 : 0)); });
    }

    /// Encloses the sum of coefficient(i) * value(i).
    template <class Value>
    Interval<Real> combine(const Value& value) const {
        Interval<Real> sum;
        Interval<Real> total;
        for (std::size_t i = 0; i < rest_.size(); ++i) {
            sum += value(i + 1) * rest_[i];
            total += rest_[i];
        }
        return sum - total * value(0);
    }

private:
    Short<Real> rest_;
};

/// An approximate solution of a small linear system, whose rows end with the right side. It only guides, and its
/// entries are small enough that products with them cannot overflow.
template <class Real>
std::optional<Short<Real>> solve_roughly(std::vector<Short<Real>> rows) {
    const std::size_t n = rows.size();
    for (std::size_t column = 0; column < n; ++column) {
        for (std::size_t row = column + 1; row < n; ++row)
            if (abs(rows[row][column]) > abs(rows[column][column]))
                std::swap(rows[row], rows[column]);
        if (!(abs(rows[column][column]) > 0))
            return std::nullopt;
        for (std::size_t row = 0; row < n; ++row) {
            if (row == column)
                continue;
            const Real factor = rows[row][column] / rows[column][column];
            for (std::size_t j = column + 1; j <= n; ++j)
                rows[row][j] -= factor * rows[column][j];
        }
    }
    const Real largest = RealTraits<Real>::shifted(1, 4 * RealTraits<Real>::bits());
    Short<Real> solution;
    for (std::size_t row = 0; row < n; ++row) {
        solution.push_back(rows[row][n] / rows[row][row]);
        if (!(abs(solution[row]) < largest))
            return std::nullopt;
    }
    return solution;
}

/// The shortest approximate solution of some equations. A slight damping lets them be dependent.
inline std::optional<Short<double>> least_solution(const std::vector<Short<double>>& rows,
                                                   const Short<double>& values) {
    std::vector<Short<double>> system(rows.size());
    for (std::size_t a = 0; a < rows.size(); ++a) {
        for (const Short<double>& row : rows)
            system[a].push_back(dot(rows[a].data(), row.data(), row.size()));
        system[a][a] *= 1 + 0x1p-40;
        system[a].push_back(values[a]);
    }
    const std::optional<Short<double>> weights = solve_roughly(std::move(system));
    if (!weights)
        return std::nullopt;
    Short<double> solution(rows[0].size(), 0.0);
    for (std::size_t a = 0; a < rows.size(); ++a)
        for (std::size_t i = 0; i < solution.size(); ++i)
            solution[i] += (*weights)[a] * rows[a][i];
    return solution;
}

} // namespace capvol
