#include "cap/convex_solid.hpp"

#include <bit>
#include <set>

namespace capvol {
namespace {

using Enclosures = Short<Interval<double>>;

/// A form that is at least each symmetric one in the enclosure. It reads the lower triangle.
QuadraticForm form_above(const std::vector<Enclosures>& rows) {
    QuadraticForm form(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        Interval<double> doubt;
        for (std::size_t j = 0; j < rows.size(); ++j) {
            const Interval<double>& entry = rows[std::max(i, j)][std::min(i, j)];
            form[i].push_back(entry.middle());
            doubt += (entry - form[i][j]).magnitude();
        }
        form[i][i] = (doubt + form[i][i]).high;
    }
    return form;
}

/// A convex form is greatest at a corner, and opposite corners have the same value.
double greatest_value(const QuadraticForm& form, const Short<double>& radius) {
    Short<std::size_t> free;
    double size = 0;
    for (std::size_t i = 0; i < radius.size(); ++i) {
        if (radius[i] > 0)
            free.push_back(i);
        for (std::size_t j = 0; j < radius.size(); ++j)
            size += abs(form[i][j]) * radius[i] * radius[j];
    }
    double greatest = 0;
    Short<double> corner = radius;
    for (unsigned count = 1; 2 * count <= 1U << free.size(); ++count) {
        double value = 0;
        for (const std::size_t i : free)
            value += corner[i] * dot(form[i].data(), corner.data(), corner.size());
        greatest = std::max(greatest, value);
        corner[free[std::countr_zero(count)]] *= -1; // a Gray code
    }
    return round_up(greatest + size * DBL_EPSILON * static_cast<double>(2 * radius.size() + 4));
}

} // namespace

/// By the divergence theorem, the integral of a derivative along axis i is the sum of N_F[i] times the facets' means.
/// Over a simplex, the mean of a product of coordinates is a polynomial in their power sums at the corners.
/// All coordinates are at most 1, so the rounding is within that of a cap.
template <>
std::vector<Short<Interval<double>>> CapTree<double>::covariance() const {
    const auto n = static_cast<double>(n_);
    Short<double> mean(d_, 0.0);
    std::vector<Short<double>> products(d_, mean);
    for (const Node& leaf : nodes_) {
        for (std::size_t facet = leaf.first_facet; leaf.second_child == 0 && facet < leaf.last_facet; ++facet) {
            const auto sum = [&](const auto& term) {
                double total = 0;
                for (std::size_t k = 0; k < n_; ++k)
                    total += term(&vertices_[(leaf.first_vertex + corners_[facet * n_ + k]) * d_]);
                return total;
            };
            Short<double> sums;
            for (std::size_t i = 0; i < d_; ++i) {
                sums.push_back(sum([&](const double* x) { return x[i]; }));
                const double squares = sums[i] * sums[i] + sum([&](const double* x) { return x[i] * x[i]; });
                const double weight = normals_[facet * d_ + i] / (n * (n + 1));
                mean[i] += weight * squares / 2;
                for (std::size_t j = 0; j <= i; ++j) {
                    const double cubes =
                        squares * sums[j] + 2 * sum([&](const double* x) { return x[i] * x[j] * (sums[i] + x[i]); });
                    products[i][j] += weight * cubes / ((n + 2) * (i == j ? 3 : 2));
                }
            }
        }
    }
    const auto enclosed = [&](double x, std::size_t axis) {
        return Interval<double>::around(x, surface_[axis] * relative_error(normals_.size() / d_));
    };
    std::vector<Short<Interval<double>>> rows(d_, Short<Interval<double>>(d_));
    for (std::size_t i = 0; i < d_; ++i)
        for (std::size_t j = 0; j <= i; ++j)
            rows[i][j] = rows[j][i] = enclosed(products[i][j], i) - enclosed(mean[i], i) * enclosed(mean[j], j);
    return rows;
}

ConvexSolid::ConvexSolid(const CapTree<double>& tree)
    : covariance_(tree.covariance()), alpha_(tree.alpha()), source_dimension_(tree.corners_per_facet()) {
    constexpr std::size_t most_points = 512;
    const std::size_t d = covariance_.size();
    std::set<Short<double>> distinct;
    for (std::span<const double> rest = tree.vertices(); !rest.empty(); rest = rest.subspan(d))
        distinct.emplace(rest.begin(), rest.begin() + static_cast<long>(d));
    for (std::size_t index = 0; const Short<double>& point : distinct)
        if (index++ % (distinct.size() / most_points + 1) == 0)
            points_.insert(points_.end(), point.begin(), point.end());
}

/// Any chord would do. This one is long along `u`.
Short<Interval<double>> ConvexSolid::longest_chord(const Short<double>& u) const {
    const std::size_t d = u.size();
    std::pair<double, std::size_t> lowest{DBL_MAX, 0};
    std::pair<double, std::size_t> highest{-DBL_MAX, 0};
    for (std::size_t at = 0; at < points_.size(); at += d) {
        const std::pair point(dot(u.data(), &points_[at], d), at);
        lowest = std::min(lowest, point);
        highest = std::max(highest, point);
    }
    Short<Interval<double>> chord;
    for (std::size_t i = 0; i < d; ++i)
        chord.push_back(
            Interval<double>::around(points_[highest.second + i] - points_[lowest.second + i], 4 * DBL_EPSILON));
    return chord;
}

/// Adding a multiple of u to v does not change the second derivative. So take any form g, and let Q(v) be the variance
/// along v - g(v) u, with u the center. For a step e, the direction u + s e then has second derivatives that are
/// bounded as if the root of the variance were T / (1 + s g(e)) along e, and sqrt Q(v) + |g(v)| s T / (1 + s g(e))
/// along v. Here T^2 = Q(e). W is at least a linear function of s. So the integrands are convex but for a factor s or 1
/// - s, and their ends bound them.
std::optional<Bending> ConvexSolid::bending(const Short<double>& center, const Short<double>& radius) const {
    const std::size_t d = center.size();
    const Enclosures chord = longest_chord(center);
    Enclosures pull(d);
    Interval<double> variance;
    Interval<double> width;
    Interval<double> least_width;
    for (std::size_t i = 0; i < d; ++i) {
        for (std::size_t j = 0; j < d; ++j)
            pull[i] += covariance_[i][j] * center[j];
        variance += pull[i] * center[i];
        width += chord[i] * center[i];
        least_width += chord[i] * Interval<double>::around(center[i], radius[i]);
    }
    constexpr double least = 0x1p-60;
    if (!(least_width.low > least && variance.low > least))
        return std::nullopt;
    Short<double> g;
    std::vector<Enclosures> rest(d);
    Interval<double> shrinking = 1.0;
    for (std::size_t i = 0; i < d; ++i) {
        g.push_back(pull[i].middle() / variance.middle());
        shrinking += Interval<double>(-radius[i]) * abs(g[i]);
        for (std::size_t j = 0; j <= i; ++j)
            rest[i].push_back(covariance_[i][j] - pull[i] * g[j] + (variance * g[j] - pull[j]) * g[i]);
    }
    if (!(shrinking.low > 0.125))
        return std::nullopt;
    QuadraticForm form = form_above(rest);
    const double squares = greatest_value(form, radius);
    const Interval<double> one(1);
    const Interval<double> factor(1.75 * static_cast<double>(source_dimension_ + 2));
    const Interval<double> range(-(factor / alpha_).high, (factor / (one - alpha_)).high);
    const Interval<double> at_start = one / width;
    const Interval<double> at_end = one / (least_width * shrinking);
    const Interval<double> change = (at_start + at_end) * (range.magnitude() / 2);
    const Interval<double> sixth = Interval<double>(squares) / 6.0;
    Bending bending{
        range * sixth * (at_start * 2.0 + at_end / shrinking), {}, std::move(form), (change * change * squares).high};
    const Interval<double> drift = range * sixth * (at_start + at_end / shrinking * 2.0);
    for (const double x : g)
        bending.drift.push_back(hull(drift, -drift) * x);
    return bending;
}

} // namespace capvol
