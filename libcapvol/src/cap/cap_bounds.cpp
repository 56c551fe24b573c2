#include "cap/cap_tree.hpp"
#include "capvol/limits.hpp"

#include <array>

// Bounds of second order. By flux.hpp, <u,e> cap is the sum of W_F G_F, with W_F = -<N_F,e> and G_F = mean_F(h_+).
// Each G_F is convex in (u, t).

namespace capvol {
namespace {

constexpr std::size_t most_corners = limits::dimension + limits::density_degree;

/// The share of a simplex on which a function with these vertex values, less the one at `skipped`, is positive.
/// It is the recurrence of varsi.hpp without a repeated value.
double share_without(const Short<double>& values, std::size_t skipped) {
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

/// The number of corners times the mean of h_+. It obeys the recurrence of varsi.hpp too, which splits the simplex at a
/// zero of h, and where no corner is negative it is the sum of the heights.
double positive_part(const double* heights, const std::uint16_t* corners, std::size_t count) {
    std::array<double, most_corners> above;
    std::array<double, most_corners> below;
    std::array<double, most_corners> row;
    std::size_t a = 0;
    std::size_t b = 0;
    for (std::size_t k = 0; k < count; ++k) {
        const double h = above[a] = below[b] = heights[corners[k]];
        row[k] = 0;
        a += h > 0 ? 1 : 0;
        b += h > 0 ? 0 : 1;
    }
    double sum = 0;
    double value = 0;
    for (std::size_t i = 0; i < a; ++i) {
        value = sum += above[i];
        for (std::size_t j = 0; j < b; ++j)
            row[j] = value = row[j] + above[i] / (above[i] - below[j]) * (value - row[j]);
    }
    return value;
}

/// The density at zero of a function on a simplex, for all vertex values between `low` and `high`. With N vertices it
/// is N - 1 times a divided difference of shares, in the values at any two vertices that are apart.
Interval<double> density_at_zero(const Short<double>& low, const Short<double>& high, std::size_t top,
                                 std::size_t bottom) {
    const auto size = static_cast<double>(low.size());
    const double error = 4 * (size + 1) * DBL_EPSILON;
    const auto share = [&](std::size_t skipped) {
        return Interval<double>(share_without(low, skipped) - error, share_without(high, skipped) + error);
    };
    Interval<double> density = (share(bottom) - share(top)) * (size - 1) /
                               (Interval<double>(low[top], high[top]) - Interval<double>(low[bottom], high[bottom]));
    density.low = std::max(density.low, 0.0);
    return density;
}

} // namespace

/// Put a tangent plane at `center` for each G_F with W_F > 0. What results is concave and at most <u,e> cap, so on the
/// hull it is at least the combination of its values at the corners. Each G_F is 1-Lipschitz in the heights, so their
/// errors, and the nodes that rounding puts on the wrong side, cost no more than they do in `at`.
template <>
Short<double> CapTree<double>::floors(const Plane& center, std::span<const Plane> corners, double uncertainty,
                                      Scratch& scratch) const {
    const std::size_t count = corners.size();
    Short<double> e = along_facets(center.u);
    const auto is_aligned = [&](const Plane& corner) {
        return 2 * dot(corner.u.data(), e.data(), d_) > dot(center.u.data(), e.data(), d_);
    };
    if (!std::ranges::all_of(corners, is_aligned))
        e = center.u;

    Short<double> moment(d_, 0.0);
    std::vector<double>& concave = scratch.corner_sums;
    concave.assign(count, 0.0);
    double area = 0;
    std::size_t terms = 0;
    const auto side_of = [&](const double* middle) {
        std::size_t inside = 0;
        std::size_t outside = 0;
        for (const Plane& corner : corners) {
            double spread = 0;
            for (std::size_t i = 0; i < d_; ++i)
                spread += abs(corner.u[i]) * middle[d_ + i];
            const double height = corner.t - dot(corner.u.data(), middle, d_);
            inside += height >= spread ? 1 : 0;
            outside += height <= -spread ? 1 : 0;
        }
        return inside == count ? 1 : outside == count ? -1 : 0;
    };
    const auto add_inside = [&](const double* data) {
        ++terms;
        area -= dot(data + 2 * d_, e.data(), d_);
        for (std::size_t i = 0; i < d_; ++i)
            moment[i] -= dot(data + (3 + i) * d_, e.data(), d_);
    };
    Varsi<double>& varsi = scratch.varsi(n_);
    const auto add_leaf = [&](const Node& leaf) {
        const std::size_t size = leaf.last_vertex - leaf.first_vertex;
        const double* vertices = &vertices_[leaf.first_vertex * d_];
        std::vector<double>& heights = scratch.plane_heights; // of each corner, then of the center
        heights.resize((count + 1) * size);
        for (std::size_t c = 0; c <= count; ++c) {
            const Plane& plane = c < count ? corners[c] : center;
            for (std::size_t v = 0; v < size; ++v)
                heights[c * size + v] = plane.t - dot(plane.u.data(), &vertices[v * d_], d_);
        }
        for (std::size_t facet = leaf.first_facet; facet < leaf.last_facet; ++facet) {
            const std::uint16_t* own = &corners_[facet * n_];
            const double weight = -dot(&normals_[facet * d_], e.data(), d_) / static_cast<double>(n_);
            const double* h = &heights[count * size];
            for (std::size_t c = 0; weight < 0 && c < count; ++c)
                concave[c] += weight * positive_part(&heights[c * size], own, n_);
            if (weight > 0 && std::any_of(own, own + n_, [&](std::size_t v) { return h[v] > 0; })) {
                const auto& shares = varsi.shares([&](std::size_t k) -> const double& { return h[own[k]]; },
                                                  [&](std::size_t k) { return h[own[k]] > 0; });
                for (std::size_t k = 0; k < n_; ++k) {
                    area += weight * shares[k];
                    for (std::size_t i = 0; i < d_; ++i)
                        moment[i] += weight * shares[k] * vertices[own[k] * d_ + i];
                }
            }
            scratch.work += (weight < 0 ? count : 2) * n_ / 4;
            terms += n_;
        }
    };
    walk(scratch, side_of, add_inside, add_leaf);

    const double weight = weight_along(e);
    Short<double> result;
    for (std::size_t c = 0; c < count; ++c) {
        const Plane& corner = corners[c];
        const double error = weight * (2 * relative_error(terms) * reach(corner.u, corner.t) +
                                       2 * uncertainty * static_cast<double>(d_ + 1));
        Interval<double> along;
        for (std::size_t i = 0; i < d_; ++i)
            along += Interval<double>::around(corner.u[i], uncertainty) * e[i];
        if (!along.is_positive())
            return Short<double>(count, 0.0);
        const double value = corner.t * area - dot(corner.u.data(), moment.data(), d_) + concave[c];
        result.push_back((Interval<double>::around(value, error) / along).low);
    }
    return result;
}

/// Take e along the axis. The second derivative of G_F in the heights k and l is the mean of lambda_k lambda_l
/// delta(h): the density at zero with those two values taken once more, times the mean of lambda_k lambda_l.
template <>
std::optional<std::vector<Interval<double>>>
CapTree<double>::hessian(const Short<Interval<double>>& u, std::size_t axis, const Short<Interval<double>>& point,
                         Scratch& scratch) const {
    using Range = Interval<double>;
    Range offset;
    for (std::size_t i = 0; i < d_; ++i)
        offset += u[i] * point[i];
    const double margin = static_cast<double>(16 * d_ * (d_ + 2)) * DBL_EPSILON; // for normals up to 4
    const auto side_of = [&](const double* middle, const double* half_width) {
        double height = offset.middle();
        double spread = offset.width() + margin;
        for (std::size_t i = 0; i < d_; ++i) {
            height -= u[i].low * middle[i];
            spread += u[i].width() * abs(middle[i]) + (half_width != nullptr ? u[i].magnitude() * half_width[i] : 0);
        }
        return height > spread ? 1 : height < -spread ? -1 : 0;
    };
    std::vector<Short<Range>> offsets(n_, Short<Range>(d_));
    std::vector<Range> sum(d_ * d_);
    bool is_smooth = true;
    const auto add_facet = [&](const Node& leaf, std::size_t facet) {
        const auto vertex = [&](std::size_t k) {
            return &vertices_[(leaf.first_vertex + corners_[facet * n_ + k]) * d_];
        };
        int sides = 0;
        for (std::size_t k = 0; k < n_; ++k)
            sides += side_of(vertex(k), nullptr);
        if (static_cast<std::size_t>(std::abs(sides)) == n_)
            return;
        Short<double> low;
        Short<double> high;
        for (std::size_t k = 0; k < n_; ++k) {
            Range height;
            for (std::size_t i = 0; i < d_; ++i)
                height += u[i] * (offsets[k][i] = point[i] - Range::around(vertex(k)[i], DBL_EPSILON));
            low.push_back(height.low);
            high.push_back(height.high);
        }
        if (std::ranges::all_of(low, [](double h) { return h > 0; }) ||
            std::ranges::all_of(high, [](double h) { return h < 0; }))
            return;
        const std::size_t top = std::ranges::max_element(low) - low.begin();
        const std::size_t bottom = std::ranges::min_element(high) - high.begin();
        is_smooth = is_smooth && low[top] - high[bottom] > DBL_EPSILON;
        const double normal = normals_[facet * d_ + axis];
        const Range weight = Range::around(-normal, 8 * DBL_EPSILON * abs(normal) + DBL_EPSILON * DBL_EPSILON) *
                             u[axis] / Range(static_cast<double>(n_ * (n_ + 1)));
        for (std::size_t k = 0; k < n_ && is_smooth; ++k) {
            for (std::size_t l = k; l < n_; ++l) {
                for (Short<double>* values : {&low, &high}) {
                    values->resize(n_ + 2);
                    (*values)[n_] = (*values)[k];
                    (*values)[n_ + 1] = (*values)[l];
                }
                const Range factor = weight * density_at_zero(low, high, top, bottom);
                for (std::size_t i = 0; i < d_; ++i)
                    for (std::size_t j = 0; j <= i && i != axis; ++j)
                        if (j != axis)
                            sum[i * d_ + j] += factor * (offsets[k][i] * offsets[l][j] + offsets[l][i] * offsets[k][j]);
            }
        }
        scratch.work += 4 * n_ * n_;
    };
    walk(
        scratch, [&](const double* middle) { return -std::abs(side_of(middle, middle + d_)); },
        [](const double* /*data*/) {},
        [&](const Node& leaf) {
            for (std::size_t facet = leaf.first_facet; facet < leaf.last_facet && is_smooth; ++facet)
                add_facet(leaf, facet);
        });
    return is_smooth ? std::optional(std::move(sum)) : std::nullopt;
}

} // namespace capvol
