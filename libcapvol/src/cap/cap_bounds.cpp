#include "cap/cap_tree.hpp"

#include <array>

// Bounds of second order. By flux.hpp, <u,e> cap is the sum of W_F G_F, with W_F = -<N_F,e> and G_F = mean_F(h_+).
// Each G_F is convex in (u, t).

namespace capvol {
namespace {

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
        add_flux(data, e, d_, area, moment.data());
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

} // namespace capvol
