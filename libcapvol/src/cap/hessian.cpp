#include "cap/share_range.hpp"

#include <array>

// By flux.hpp with e along the chart's axis, the cap is a weighted sum of the G_F = mean_F(h_+). For hyperplanes
// through a point p, put o(x) = p - x, so that h = <u, o>. The Hessian of G_F in u is then the mean of delta(h) o o^T.
// For the derivative in t, a coordinate of o is 1.

namespace capvol {
namespace {

using Range = Interval<double>;

/// For all vertex values between `low` and `high`. With N vertices, the function's density at zero is N - 1 times this,
/// over the difference of the values at `top` and `bottom`: a divided difference of shares.
Range step_of_shares(const Short<double>& low, const Short<double>& high, std::size_t top, std::size_t bottom) {
    Range step = share_without(low, high, bottom) - share_without(low, high, top);
    step.low = std::max(step.low, 0.0);
    return step;
}

/// Adds up the facets' terms.
class HessianSum {
public:
    HessianSum(const Short<Range>& u, std::size_t axis, const Short<Range>& point, std::size_t corners,
               bool with_offset)
        : u_(u), axis_(axis), skipped_(with_offset ? u.size() : axis), point_(point), d_(u.size()), n_(corners),
          offsets_(n_, Short<Range>(d_)), heights_(n_), pairs_(n_ * n_), sum_(d_ * d_) {}

    /// False if the hyperplanes may hold the facet, so that the gradient may jump.
    bool add(std::span<const double* const> vertices, const Range& weight) {
        std::size_t above = 0;
        std::size_t below = 0;
        for (std::size_t k = 0; k < n_; ++k) {
            heights_[k] = {};
            for (std::size_t i = 0; i < d_; ++i)
                heights_[k] += u_[i] * (offsets_[k][i] = point_[i] - Range::around(vertices[k][i], DBL_EPSILON));
            offsets_[k][axis_] = 1;
            above += heights_[k].is_positive() ? 1 : 0;
            below += heights_[k].is_negative() ? 1 : 0;
        }
        if (above == n_ || below == n_)
            return true;
        return (n_ == 3 && above + below == 3 && add_triangle(vertices, above == 1, weight)) || add_simplex(weight);
    }

    std::vector<Range> take() { return std::move(sum_); }

private:
    /// One vertex is alone on its side. The zeros of h are a segment, with the middle m and the vector s from end to
    /// end, on which o o^T has the mean m m^T + s s^T / 12. Differences of heights come from the edges, which is
    /// sharper.
    bool add_triangle(std::span<const double* const> vertices, bool is_alone_above, const Range& weight) {
        std::size_t alone = 0;
        while (heights_[alone].is_positive() != is_alone_above)
            ++alone;
        Range density = heights_[alone] * (is_alone_above ? 2.0 : -2.0);
        std::array<Short<Range>, 2> to_ends;
        for (std::size_t end = 0; end < 2; ++end) {
            const double* other = vertices[(alone + 1 + end) % 3];
            Range drop;
            for (std::size_t i = 0; i < d_; ++i)
                drop +=
                    u_[i] * to_ends[end].emplace_back(Range::around(other[i] - vertices[alone][i], 4 * DBL_EPSILON));
            if (!(std::max(drop.low, -drop.high) > DBL_EPSILON))
                return false;
            to_ends[end][axis_] = 0;
            density = density / drop;
            const Range place = heights_[alone] / drop;
            for (Range& x : to_ends[end])
                x = x * place;
        }
        const Range factor = weight * density;
        const auto middle = [&](std::size_t i) { return offsets_[alone][i] - (to_ends[0][i] + to_ends[1][i]) * 0.5; };
        const auto span = [&](std::size_t i) { return to_ends[0][i] - to_ends[1][i]; };
        for (std::size_t i = 0; i < d_; ++i)
            for (std::size_t j = 0; j <= i && i != skipped_; ++j)
                if (j != skipped_)
                    sum_[i * d_ + j] += factor * (middle(i) * middle(j) + span(i) * span(j) / Range(12));
        return true;
    }

    /// The mean of lambda_k lambda_l delta(h) is the density at zero with those two values taken once more, times the
    /// mean of lambda_k lambda_l, which is 1 / (n (n + 1)), or twice that for k = l.
    bool add_simplex(const Range& weight) {
        Short<double> low;
        Short<double> high;
        for (const Range& height : heights_) {
            low.push_back(height.low);
            high.push_back(height.high);
        }
        const std::size_t top = std::ranges::max_element(low) - low.begin();
        const std::size_t bottom = std::ranges::min_element(high) - high.begin();
        if (!(low[top] - high[bottom] > DBL_EPSILON))
            return false;
        low.resize(n_ + 2);
        high.resize(n_ + 2);
        for (std::size_t k = 0; k < n_; ++k) {
            for (std::size_t l = k; l < n_; ++l) {
                for (Short<double>* values : {&low, &high}) {
                    (*values)[n_] = (*values)[k];
                    (*values)[n_ + 1] = (*values)[l];
                }
                const Range step = step_of_shares(low, high, top, bottom);
                pairs_[k * n_ + l] = pairs_[l * n_ + k] = k == l ? step * 2.0 : step;
            }
        }
        const Range factor = weight / ((heights_[top] - heights_[bottom]) * static_cast<double>(n_));
        for (std::size_t k = 0; k < n_; ++k) {
            for (std::size_t j = 0; j < d_; ++j) {
                if (j == skipped_)
                    continue;
                Range row;
                for (std::size_t l = 0; l < n_; ++l)
                    row += pairs_[k * n_ + l] * offsets_[l][j];
                row = row * factor;
                for (std::size_t i = j; i < d_; ++i)
                    if (i != skipped_)
                        sum_[i * d_ + j] += row * offsets_[k][i];
            }
        }
        return true;
    }

    const Short<Range>& u_;
    std::size_t axis_;
    std::size_t skipped_;
    const Short<Range>& point_;
    std::size_t d_;
    std::size_t n_;
    /// Of the current facet's corners: o and h.
    std::vector<Short<Range>> offsets_;
    std::vector<Range> heights_;
    std::vector<Range> pairs_;
    std::vector<Range> sum_;
};

} // namespace

template <>
std::optional<std::vector<Range>> CapTree<double>::hessian(const Short<Range>& u, std::size_t axis,
                                                           const Short<Range>& point, Scratch& scratch,
                                                           bool with_offset) const {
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
    HessianSum sum(u, axis, point, n_, with_offset);
    bool is_smooth = true;
    std::vector<int> sides;
    std::vector<const double*> vertices(n_);
    const auto add_leaf = [&](const Node& leaf) {
        sides.clear();
        for (std::size_t v = leaf.first_vertex; v < leaf.last_vertex; ++v)
            sides.push_back(side_of(&vertices_[v * d_], nullptr));
        for (std::size_t facet = leaf.first_facet; facet < leaf.last_facet && is_smooth; ++facet) {
            int balance = 0;
            for (std::size_t k = 0; k < n_; ++k) {
                balance += sides[corners_[facet * n_ + k]];
                vertices[k] = &vertices_[(leaf.first_vertex + corners_[facet * n_ + k]) * d_];
            }
            if (static_cast<std::size_t>(std::abs(balance)) == n_)
                continue;
            const double normal = normals_[facet * d_ + axis];
            is_smooth = sum.add(
                vertices, Range::around(-normal, 8 * DBL_EPSILON * abs(normal) + DBL_EPSILON * DBL_EPSILON) * u[axis]);
            scratch.work += 2 * n_ * n_;
        }
    };
    walk(
        scratch, [&](const double* middle) { return -std::abs(side_of(middle, middle + d_)); },
        [](const double* /*data*/) {}, add_leaf);
    return is_smooth ? std::optional(sum.take()) : std::nullopt;
}

} // namespace capvol
