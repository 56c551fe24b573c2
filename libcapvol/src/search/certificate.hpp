#pragma once

#include "cap/quantile.hpp"
#include "search/multipliers.hpp"

#include <functional>

/// Krawczyk's test as a contraction. For k measures, k - 1 coordinates of u are dependent and the others stay fixed.
///
/// Let F(u) be the differences of the quantiles, C a matrix, and Phi(u) = u - C F(u). The gradient bounds give
/// |Phi(u) - Phi(v)| <= q |u - v| on the wider box, in a weighted maximum norm. If q < 1, then C is invertible, F has
/// at most one zero there, and a zero lies within |C F(u)| / (1 - q) of any u for which that ball stays in the box.
/// Only Lipschitz bounds are used, so a cut through vertices or along facets is no special case.
/// With k = d, only the chart's axis is fixed, and the zero is the one cut in the box.
namespace capvol {

template <class Real>
struct Contraction {
    Short<std::size_t> dependent;
    /// The rows of C, by coordinate. Those of the fixed coordinates are zero.
    std::vector<Multipliers<Real>> rows;
    Short<Real> weights;
    Real rate;

    bool is_dependent(std::size_t i) const {
        return std::find(dependent.begin(), dependent.end(), i) != dependent.end();
    }
};

/// A direction, with the quantiles there in unit coordinates.
template <class Real>
struct Sample {
    Short<Real> u;
    std::vector<Quantile<Real>> quantiles;
    /// Coordinate i of the cut is within weights[i] * error of u[i].
    Real error;
};

template <class Real>
struct Certificate {
    Box<Real> box;
    Contraction<Real> contraction;
    Sample<Real> nearest;

    /// The ball around the nearest sample, widened by `factor`.
    Short<Interval<Real>> enclosure(double factor = 1) const {
        Short<Interval<Real>> u;
        for (std::size_t i = 0; i < nearest.u.size(); ++i)
            u.push_back(!contraction.is_dependent(i)
                            ? Interval<Real>(nearest.u[i])
                            : Interval<Real>::around(nearest.u[i],
                                                     round_up<Real>(contraction.weights[i] * nearest.error) * factor));
        return u;
    }
};

/// Row `i` of the inverse of F's Jacobian in the dependent coordinates. `gradient(m, j)` estimates d t_m / d u_j.
template <class Real, class Gradient>
std::optional<Multipliers<Real>> inverse_row(std::size_t i, const Short<std::size_t>& dependent,
                                             const Gradient& gradient) {
    std::vector<Short<Real>> rows;
    for (const std::size_t j : dependent) {
        rows.emplace_back();
        for (std::size_t m = 1; m <= dependent.size(); ++m)
            rows.back().push_back(gradient(m, j) - gradient(0, j));
        rows.back().push_back(i == j ? 1 : 0);
    }
    const std::optional<Short<Real>> row = solve_roughly(std::move(rows));
    return row ? std::optional(Multipliers<Real>(*row)) : std::nullopt;
}

/// The coordinates that F depends on most, by Gaussian elimination with the largest pivot of each row.
template <class Real>
Short<std::size_t> choose_dependent(const Directions<Real>& box, const QuantileBounds<Real>& quantiles) {
    const std::size_t d = box.center.size();
    std::vector<Short<Real>> rows(quantiles.size() - 1);
    for (std::size_t m = 0; m < rows.size(); ++m)
        for (std::size_t j = 0; j < d; ++j)
            rows[m].push_back(quantiles[m + 1].gradient[j].middle() - quantiles[0].gradient[j].middle());
    Short<std::size_t> unused;
    for (std::size_t j = 0; j < d; ++j)
        if (j != box.axis)
            unused.push_back(j);
    if (unused.size() == rows.size())
        return unused;
    Short<std::size_t> chosen;
    for (std::size_t m = 0; m < rows.size(); ++m) {
        const auto smaller = [&](std::size_t a, std::size_t b) { return abs(rows[m][a]) < abs(rows[m][b]); };
        const auto pivot = std::max_element(unused.begin(), unused.end(), smaller);
        chosen.push_back(*pivot);
        unused.erase(pivot);
        for (std::size_t later = m + 1; later < rows.size() && abs(rows[m][chosen[m]]) > 0; ++later)
            for (const std::size_t j : unused)
                rows[later][j] -= rows[later][chosen[m]] / rows[m][chosen[m]] * rows[m][j];
    }
    return chosen;
}

/// Encloses row `i` of C times column `j` of every Jacobian of F on the box.
template <class Real>
Interval<Real> preconditioned(const Contraction<Real>& contraction, const QuantileBounds<Real>& quantiles,
                              std::size_t i, std::size_t j) {
    return contraction.rows[i].combine([&](std::size_t m) { return quantiles[m].gradient[j]; });
}

/// `quantiles` are in the frame's coordinates.
template <class Real>
std::optional<Contraction<Real>> contraction_on(const Short<std::size_t>& dependent,
                                                const QuantileBounds<Real>& quantiles) {
    constexpr double slowest_rate = 0.9375;
    const std::size_t d = quantiles[0].gradient.size();
    Contraction<Real> result{dependent, {}, Short<Real>(d, Real(1)), 0};
    std::vector<Short<Real>> stretch(d, Short<Real>(d, Real(0))); // bounds |I - C J| for all Jacobians J
    for (std::size_t i = 0; i < d; ++i) {
        const auto row = inverse_row<Real>(
            i, dependent, [&](std::size_t m, std::size_t j) { return quantiles[m].gradient[j].middle(); });
        if (!row)
            return std::nullopt;
        result.rows.push_back(*row);
        for (const std::size_t j : dependent)
            if (result.is_dependent(i))
                stretch[i][j] = (preconditioned(result, quantiles, i, j) - Real(i == j ? 1 : 0)).magnitude();
        if (!(stretch[i][i] < slowest_rate))
            return std::nullopt;
    }
    // Weights near the Perron vector give the least rate. With parameters, uneven weights would cost more room.
    const int power_iterations = quantiles.size() == d ? 4 : 0;
    for (int round = 0; round < power_iterations; ++round) {
        Short<Real> next;
        for (std::size_t i = 0; i < d; ++i)
            next.push_back(dot(stretch[i].data(), result.weights.data(), d) + RealTraits<Real>::epsilon());
        const Real largest = *std::max_element(next.begin(), next.end());
        for (std::size_t i = 0; i < d; ++i)
            result.weights[i] = next[i] / largest + 1.0 / 1024;
    }
    for (std::size_t i = 0; i < d; ++i) {
        Interval<Real> image;
        for (std::size_t j = 0; j < d; ++j)
            image += Interval<Real>(stretch[i][j]) * result.weights[j];
        result.rate = std::max<Real>(result.rate, (image / result.weights[i]).high);
    }
    return result.rate < slowest_rate ? std::optional(std::move(result)) : std::nullopt;
}

/// Improves the nearest sample of a certificate as far as the working precision allows.
///
/// `cap(m, u, t)` gives the `CapValue` of measure m. It is called only for u in `domain`, which must lie in the wider
/// box, and for t that the gradient bounds allow there, seen from `anchor`.
template <class Real, class Cap>
class Convergence {
public:
    /// A quicker way to a measure's quantile at a direction, given a bracket.
    using Shortcut =
        std::function<std::optional<Quantile<Real>>(std::size_t, const Short<Real>&, const Interval<Real>&)>;

    Convergence(Certificate<Real>& certificate, const Sample<Real>& anchor, const Short<Interval<Real>>& domain,
                const std::vector<Placement<Real>>& placements, const Cap& cap, Shortcut shortcut = {})
        : certificate_(certificate), anchor_(anchor), domain_(domain), placements_(placements), cap_(cap),
          shortcut_(std::move(shortcut)) {}

    /// Newton's method is fast but may cycle at a kink. Phi always shrinks the error, until the rounding stops it.
    void run() {
        Sample<Real>& nearest = certificate_.nearest;
        const Contraction<Real>& contraction = certificate_.contraction;
        nearest = sample_at(nearest.u);
        for (long round = 0; round < 16 * RealTraits<Real>::bits() && !is_noise(nearest); ++round) {
            const Real goal = nearest.error * (1 + contraction.rate) / 2;
            const std::optional<std::vector<Multipliers<Real>>> newton = newton_rows();
            Sample<Real> next = step(newton ? *newton : contraction.rows);
            if (newton && !(next.error < goal))
                next = step(contraction.rows);
            if (!(next.error < goal))
                return;
            nearest = std::move(next);
        }
    }

private:
    Interval<Real> apply(const Multipliers<Real>& row, const Sample<Real>& sample) const {
        return row.combine([&](std::size_t m) { return placements_[m].offset(sample.u, sample.quantiles[m].offset); });
    }

    bool is_noise(const Sample<Real>& sample) const {
        const auto& rows = certificate_.contraction.rows;
        return std::none_of(rows.begin(), rows.end(),
                            [&](const auto& row) { return apply(row, sample).excludes_zero(); });
    }

    Quantile<Real> quantile_at(std::size_t m, const Short<Real>& u) const {
        if (placements_[m].has_pivot()) {
            const QuantileBound<Real> exact = placements_[m].through_pivot(u);
            Quantile<Real> quantile{exact.offset, {}};
            for (const Interval<Real>& x : exact.gradient)
                quantile.centroid.push_back(x.middle());
            return quantile;
        }
        const Sample<Real>& previous = certificate_.nearest;
        Real guess = previous.quantiles[m].offset.middle();
        for (std::size_t i = 0; i < u.size(); ++i)
            guess += previous.quantiles[m].centroid[i] * (u[i] - previous.u[i]);
        const auto bracket = certificate_.box.quantiles[m].moved(anchor_.quantiles[m].offset, anchor_.u, u);
        if (std::optional<Quantile<Real>> quick = shortcut_ ? shortcut_(m, u, bracket) : std::nullopt)
            return std::move(*quick);
        return enclose_quantile<Real>([&](const Real& t) { return cap_(m, u, t); }, bracket, guess, 0);
    }

    Sample<Real> sample_at(const Short<Real>& u) const {
        const Contraction<Real>& contraction = certificate_.contraction;
        Sample<Real> sample{u, {}, 0};
        for (std::size_t m = 0; m < placements_.size(); ++m)
            sample.quantiles.push_back(quantile_at(m, u));
        const Interval<Real> slack = Interval<Real>(1) - contraction.rate;
        for (std::size_t i = 0; i < u.size(); ++i)
            if (contraction.is_dependent(i))
                sample.error = std::max<Real>(
                    sample.error, (apply(contraction.rows[i], sample) / (slack * contraction.weights[i])).magnitude());
        return sample;
    }

    std::optional<std::vector<Multipliers<Real>>> newton_rows() const {
        const Sample<Real>& nearest = certificate_.nearest;
        const auto gradient = [&](std::size_t m, std::size_t j) {
            return placements_[m].coordinate(j, nearest.quantiles[m].centroid[j]).middle();
        };
        std::vector<Multipliers<Real>> rows;
        for (std::size_t i = 0; i < nearest.u.size(); ++i) {
            auto row = inverse_row<Real>(i, certificate_.contraction.dependent, gradient);
            if (!row)
                return std::nullopt;
            rows.push_back(std::move(*row));
        }
        return rows;
    }

    Sample<Real> step(const std::vector<Multipliers<Real>>& rows) const {
        Short<Real> u = certificate_.nearest.u;
        for (const std::size_t i : certificate_.contraction.dependent)
            u[i] =
                std::clamp<Real>(u[i] - apply(rows[i], certificate_.nearest).middle(), domain_[i].low, domain_[i].high);
        return sample_at(u);
    }

    Certificate<Real>& certificate_;
    const Sample<Real>& anchor_;
    const Short<Interval<Real>>& domain_;
    const std::vector<Placement<Real>>& placements_;
    const Cap& cap_;
    Shortcut shortcut_;
};

template <class Real>
Certificate<BigFloat> widened(const Certificate<Real>& from) {
    Certificate<BigFloat> to{{widened(from.box.directions), widened(from.box.quantiles)},
                             {from.contraction.dependent, {}, widened(from.contraction.weights), from.contraction.rate},
                             {widened(from.nearest.u), {}, from.nearest.error}};
    for (const Multipliers<Real>& row : from.contraction.rows)
        to.contraction.rows.emplace_back(widened(row.rest()));
    for (const Quantile<Real>& quantile : from.nearest.quantiles)
        to.nearest.quantiles.push_back({widened(quantile.offset), widened(quantile.centroid)});
    return to;
}

} // namespace capvol
