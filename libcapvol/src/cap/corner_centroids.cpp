#include "cap/cap_tree.hpp"

#include <numeric>

// Over a slab, `centroids` bounds each facet's shares by their extremes, and so loses all that cancels between facets.
// Here they are interpolated between the slab's corners instead, which is off by at most the sum of r^2 / 2 times their
// second derivatives along the axes. The thickness adds the change at the center, and a mixed derivative.
//
// Along an affine l, the second derivative of mean(lambda_k [h > 0]) is the sum of l_i l_j mean(lambda_k lambda_i
// lambda_j) times the slope at zero of the density of h, with those three values taken once more. With N values that
// slope is (N - 1) / (h_a - h_b) times the difference of the densities without a and without b. Each of those is at
// most N - 2 over the range of its values.

namespace capvol {
namespace {

using Scratch = CapTree<double>::Scratch;

/// Bounds the densities of h and their slopes, for all values between `low` and `high`.
struct Steepness {
    double density;
    double slope;
};

std::optional<Steepness> steepness_of(const Short<double>& low, const Short<double>& high) {
    const std::size_t n = low.size();
    const std::size_t top = std::ranges::max_element(low) - low.begin();
    const std::size_t bottom = std::ranges::min_element(high) - high.begin();
    Interval<double> inner(-DBL_MAX, DBL_MAX); // how high and how low the others surely reach
    Interval<double> others(DBL_MAX, -DBL_MAX);
    for (std::size_t k = 0; k < n; ++k) {
        if (k != top) {
            inner.low = std::max(inner.low, low[k]);
            others.high = std::max(others.high, high[k]);
        }
        if (k != bottom) {
            inner.high = std::min(inner.high, high[k]);
            others.low = std::min(others.low, low[k]);
        }
    }
    // If a vertex is alone on its side, the density without it is zero, unless it was taken twice.
    const double range = low[top] - high[bottom];
    const double shorter =
        std::min(others.high < 0 ? range : inner.low - high[bottom], others.low > 0 ? range : low[top] - inner.high);
    if (!(std::min(range, shorter) > 0x1p-40))
        return std::nullopt;
    return Steepness{static_cast<double>(n) / range, static_cast<double>((n + 1) * (n + 2)) / (range * shorter)};
}

/// A and M - shear A of flux.hpp, at the corners of a slab's middle and then at its center's two ends.
class CornerSums {
public:
    /// A height is computed to within `rounding`.
    CornerSums(const Slab<double>& slab, double rounding, Scratch& scratch)
        : slab_(slab), d_(slab.u.size()), rounding_(rounding), scratch_(scratch),
          planes_((std::size_t{1} << std::ranges::count_if(slab.radius, [](double r) { return r > 0; })) + 2),
          sums_(planes_ + 1, Short<double>(d_ + 1, 0.0)), radii_(d_ + 1, 0.0) {}

    /// A part that is the same for all planes: the moments about zero, and then the area.
    Short<double>& constant() { return sums_.back(); }

    void add_leaf(std::span<const double> vertices, std::span<const std::uint16_t> corners,
                  std::span<const double> weights) {
        place(vertices);
        const std::size_t n = corners.size() / weights.size();
        for (std::size_t facet = 0; facet < weights.size(); ++facet)
            add_facet(corners.subspan(facet * n, n), weights[facet]);
        for (std::size_t v = 0; v < low_.size(); ++v) {
            for (std::size_t plane = 0; plane <= planes_; ++plane) {
                const double coefficient = coefficients_[plane * low_.size() + v];
                for (std::size_t i = 0; i < d_; ++i)
                    sums_[plane][i] += coefficient * vertices[v * d_ + i];
                sums_[plane][d_] += coefficient;
            }
            for (std::size_t i = 0; i < d_; ++i)
                radii_[i] += doubts_[v] * distances_[v * d_ + i];
            radii_[d_] += doubts_[v];
        }
    }

    /// `errors` bound the rounding of each sum. The interpolants are one convex combination of the corners' values.
    std::optional<Short<Interval<double>>> centroids(const Short<Interval<double>>& shifts,
                                                     const Short<double>& errors) const {
        const auto value = [&](std::size_t plane, std::size_t i) {
            const auto own = [&](std::size_t j) { return Interval<double>(sums_[plane][j]) + sums_.back()[j]; };
            return i == d_ ? own(i) : own(i) - own(d_) * slab_.shear[i];
        };
        Short<Interval<double>> doubts;
        for (std::size_t i = 0; i <= d_; ++i) {
            const double across = (value(planes_ - 1, i) - value(planes_ - 2, i)).magnitude() / 2;
            doubts.push_back(Interval<double>::around(0, (radii_[i] + across + errors[i]) * (1 + 0x1p-20)));
        }
        Short<Interval<double>> result(d_, {DBL_MAX, -DBL_MAX});
        for (std::size_t plane = 0; plane + 2 < planes_; ++plane) {
            const Interval<double> area = value(plane, d_) + doubts[d_];
            if (!area.is_positive())
                return std::nullopt;
            for (std::size_t i = 0; i < d_; ++i)
                result[i] = hull(result[i], (value(plane, i) + doubts[i] + shifts[i]) / area + slab_.shear[i]);
        }
        return result;
    }

private:
    void place(std::span<const double> vertices) {
        const std::size_t count = vertices.size() / d_;
        for (std::vector<double>* list : {&low_, &high_, &doubts_})
            list->assign(count, 0.0);
        distances_.resize(count * d_);
        heights_.resize(count * planes_);
        coefficients_.assign(count * (planes_ + 1), 0.0);
        for (std::size_t v = 0; v < count; ++v) {
            const auto height = [&](std::size_t plane) -> double& { return heights_[plane * count + v]; };
            const double center = height(0) = slab_.t - dot(slab_.u.data(), &vertices[v * d_], d_);
            double spread = slab_.thickness + 2 * rounding_;
            for (std::size_t i = 0, known = 1; i < d_; ++i) {
                const double offset = vertices[v * d_ + i] - slab_.shear[i];
                distances_[v * d_ + i] = abs(offset) + DBL_EPSILON; // vertices lie in the unit cube
                spread += slab_.radius[i] * abs(offset);
                for (std::size_t plane = 0; plane < known && slab_.radius[i] > 0; ++plane) {
                    height(known + plane) = height(plane) + slab_.radius[i] * offset;
                    height(plane) -= slab_.radius[i] * offset;
                }
                known *= slab_.radius[i] > 0 ? 2 : 1;
            }
            height(planes_ - 2) = center - slab_.thickness;
            height(planes_ - 1) = center + slab_.thickness;
            low_[v] = center - spread;
            high_[v] = center + spread;
        }
    }

    const std::vector<double>& shares_at(const double* heights, std::span<const std::uint16_t> corners) {
        scratch_.work += corners.size();
        return scratch_.varsi(corners.size())
            .shares([&](std::size_t k) -> const double& { return heights[corners[k]]; },
                    [&](std::size_t k) { return heights[corners[k]] > 0; });
    }

    /// For each share of a facet, or nothing if its hyperplanes may hold a ridge.
    Short<double> interpolation_errors(std::span<const std::uint16_t> corners) const {
        Short<double> low;
        Short<double> high;
        double spread = 0;
        for (const std::size_t v : corners) {
            low.push_back(low_[v]);
            high.push_back(high_[v]);
            spread = std::max(spread, (high_[v] - low_[v]) / 2);
        }
        const std::optional<Steepness> steepness = steepness_of(low, high);
        if (!steepness)
            return {};
        const std::size_t n = corners.size();
        Short<double> errors(n, slab_.thickness * (spread + slab_.thickness) * steepness->slope +
                                    2 * rounding_ * steepness->density);
        for (std::size_t i = 0; i < d_; ++i) {
            double sum = 0;
            double squares = 0;
            for (const std::size_t v : corners) {
                sum += distances_[v * d_ + i];
                squares += distances_[v * d_ + i] * distances_[v * d_ + i];
            }
            const double factor =
                steepness->slope * slab_.radius[i] * slab_.radius[i] / static_cast<double>(2 * (n + 1) * (n + 2));
            for (std::size_t k = 0; k < n; ++k) {
                const double own = distances_[corners[k] * d_ + i];
                errors[k] += factor * ((sum + own) * (sum + own) + squares + own * own);
            }
        }
        return errors;
    }

    void add_facet(std::span<const std::uint16_t> corners, double weight) {
        if (std::ranges::none_of(corners, [&](std::size_t v) { return high_[v] > 0; }))
            return;
        const std::size_t n = corners.size();
        const std::vector<double>& shares = shares_at(low_.data(), corners);
        const Short<double> least(shares.begin(), shares.end());
        const std::vector<double>& most = shares_at(high_.data(), corners);
        double range = 0;
        for (std::size_t k = 0; k < n; ++k)
            range += most[k] - least[k];
        const Short<double> errors = range > 0 ? interpolation_errors(corners) : Short<double>();
        if (errors.empty() || !(std::accumulate(errors.begin(), errors.end(), 0.0) < range / 2)) {
            for (std::size_t k = 0; k < n; ++k) {
                coefficients_[planes_ * low_.size() + corners[k]] += weight * (least[k] + most[k]) / 2;
                doubts_[corners[k]] += abs(weight * (most[k] - least[k])) / 2;
            }
            return;
        }
        for (std::size_t k = 0; k < n; ++k)
            doubts_[corners[k]] += abs(weight) * errors[k];
        for (std::size_t plane = 0; plane < planes_; ++plane) {
            const std::vector<double>& values = shares_at(&heights_[plane * low_.size()], corners);
            for (std::size_t k = 0; k < n; ++k)
                coefficients_[plane * low_.size() + corners[k]] += weight * values[k];
        }
    }

    const Slab<double>& slab_;
    std::size_t d_;
    double rounding_;
    Scratch& scratch_;
    std::size_t planes_;
    std::vector<Short<double>> sums_;
    Short<double> radii_;
    /// Of the current leaf's vertices. Heights and coefficients are listed plane by plane.
    std::vector<double> low_, high_, distances_, heights_, coefficients_, doubts_;
};

} // namespace

template <>
std::optional<Short<Interval<double>>> CapTree<double>::centroids_by_corners(const Slab<double>& slab,
                                                                             Scratch& scratch) const {
    const Short<double> e = along_facets(slab.u);
    const double rounding = rounding_of_heights(slab);
    CornerSums sums(slab, rounding, scratch);
    std::size_t terms = 0;
    const auto side_of = [&](const double* data) {
        return heights_of<true>(data, slab, d_).side(slab.thickness + rounding);
    };
    const auto add_inside = [&](const double* data) {
        ++terms;
        add_flux(data, e, d_, sums.constant()[d_], sums.constant().data());
    };
    std::vector<double> weights;
    walk(scratch, side_of, add_inside, [&](const Node& leaf) {
        weights.clear();
        for (std::size_t facet = leaf.first_facet; facet < leaf.last_facet; ++facet)
            weights.push_back(-dot(&normals_[facet * d_], e.data(), d_) / static_cast<double>(n_));
        const std::size_t count = leaf.last_vertex - leaf.first_vertex;
        terms += count;
        sums.add_leaf({&vertices_[leaf.first_vertex * d_], count * d_},
                      {&corners_[leaf.first_facet * n_], weights.size() * n_}, weights);
    });
    const double error = 16 * weight_along(e) * relative_error(terms);
    Short<Interval<double>> shifts;
    Short<double> errors;
    for (std::size_t i = 0; i < d_; ++i) {
        shifts.push_back(alpha_ * e[i]);
        errors.push_back(error * (extent_[i] + abs(slab.shear[i])));
    }
    errors.push_back(error);
    return sums.centroids(shifts, errors);
}

} // namespace capvol
