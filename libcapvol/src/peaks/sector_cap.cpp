#include "peaks/sector_cap.hpp"

#include "cap/share_range.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The derivatives of the height at a point, in the motions.
Vector height_form(const Point& point, const Frame& frame, std::size_t axis) {
    Vector form = difference(frame.origin, product(frame.linear, point));
    form.erase(form.begin() + static_cast<long>(axis));
    return extended(form, 1);
}

Vector facet_weights(const Boundary& chain, const Frame& frame, std::size_t axis) {
    Vector weights;
    Rational total;
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet)
        total += abs(weights.emplace_back(dot(chain.normal(facet), frame.on_normals[axis])));
    return scaled(weights, 1 / total);
}

/// From the weights of the facets, and the heights at the points with their derivatives.
Vector exact_gradient(const Boundary& chain, const Vector& weights, const Vector& heights, const Matrix& forms) {
    Varsi<Rational> varsi(chain.corners_per_facet(), 0, 1);
    Vector gradient(chain.dimension());
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        if (weights[facet].is_zero())
            continue;
        const std::span<const Index> corners = chain.corners(facet);
        const Vector& shares = varsi.shares([&](std::size_t k) -> const Rational& { return heights[corners[k]]; },
                                            [&](std::size_t k) { return heights[corners[k]] > 0; });
        for (std::size_t k = 0; k < corners.size(); ++k)
            add_multiple(gradient, forms[corners[k]], weights[facet] * shares[k]);
    }
    return gradient;
}

} // namespace

/// The shares of a facet with some corners taken once more, over a sector.
class SectorCap::Shares {
public:
    Shares(const Facet& facet, const Block& w, double radius) : facet_(facet) {
        for (const Corner& corner : facet.corners) {
            speeds_.push_back(value_of(corner.form, w));
            heights_.push_back(corner.height + speeds_.back() * Interval<double>(0, radius));
        }
    }

    const Block& heights() const { return heights_; }

    Interval<double> operator()(std::initializer_list<std::size_t> repeated, std::size_t skipped = SIZE_MAX) const {
        Short<std::size_t> taken(repeated);
        for (std::size_t k = 0; k < heights_.size(); ++k)
            if (k != skipped)
                taken.push_back(k);
        const bool is_on_p = std::ranges::all_of(taken, [&](std::size_t k) { return facet_.corners[k].is_on_p; });
        Short<double> low;
        Short<double> high;
        for (const std::size_t k : taken) {
            low.push_back((is_on_p ? speeds_ : heights_)[k].low);
            high.push_back((is_on_p ? speeds_ : heights_)[k].high);
        }
        return share_without(low, high, SIZE_MAX);
    }

private:
    const Facet& facet_;
    Block speeds_, heights_;
};

Vector exact_gradients(const Boundary& chain, const Frame& frame, const Matrix& hyperplanes, std::size_t axis) {
    const Vector weights = facet_weights(chain, frame, axis);
    Matrix forms;
    for (std::size_t point = 0; point < chain.point_count(); ++point)
        forms.push_back(height_form(chain.true_point(point), frame, axis));
    Vector list;
    for (const Vector& hyperplane : hyperplanes) {
        Vector heights;
        for (std::size_t point = 0; point < chain.point_count(); ++point)
            heights.push_back(dot(extended(scaled(chain.true_point(point), -1), 1), hyperplane));
        std::ranges::move(exact_gradient(chain, weights, heights, forms), std::back_inserter(list));
    }
    return list;
}

Vector exact_gradients(const Point& pivot, const Frame& frame, std::size_t hyperplanes, std::size_t axis) {
    Vector list;
    for (std::size_t i = 0; i < hyperplanes; ++i)
        std::ranges::move(height_form(pivot, frame, axis), std::back_inserter(list));
    return list;
}

SectorCap::SectorCap(const Point& pivot, const Frame& frame, std::size_t axis)
    : steady_slopes_(enclosing(height_form(pivot, frame, axis))),
      steady_hessian_(std::vector<Block>(pivot.size(), Block(pivot.size()))) {}

SectorCap::SectorCap(const Boundary& chain, const Frame& frame, const std::vector<Height>& heights, std::size_t axis,
                     double radius)
    : radius_(radius), steady_slopes_(chain.dimension()),
      steady_hessian_(std::vector<Block>(chain.dimension(), Block(chain.dimension()))) {
    Hull forms;
    for (std::size_t point = 0; point < chain.point_count(); ++point)
        forms.push_back(enclosing(height_form(chain.true_point(point), frame, axis)));
    const Vector weights = facet_weights(chain, frame, axis);
    for (std::size_t index = 0; index < chain.facet_count(); ++index) {
        if (weights[index].is_zero())
            continue;
        Facet facet{Interval<double>::around(weights[index]), {}};
        for (const Index point : chain.corners(index))
            facet.corners.push_back({heights[point].range, forms[point], heights[point].is_zero});
        add_facet(std::move(facet));
    }
}

void SectorCap::add_facet(Facet facet) {
    const std::size_t d = steady_slopes_.size();
    const Block anywhere(d, Interval<double>(-wider, wider));
    const Block heights = Shares(facet, anywhere, radius_).heights();
    const bool is_crossed = !std::ranges::all_of(heights, &Interval<double>::is_positive) &&
                            !std::ranges::all_of(heights, &Interval<double>::is_negative);
    is_crossed_ = is_crossed_ || is_crossed;
    const auto off_p = std::ranges::count(facet.corners, false, &Corner::is_on_p);
    if (off_p > 0)
        add_slopes(facet, anywhere, steady_slopes_);
    if (off_p <= 1) {
        (off_p == 0 ? flat_ : nearly_flat_).push_back(std::move(facet));
        return;
    }
    for (std::size_t j = 0; j < d && is_crossed && steady_hessian_; ++j) {
        Block unit(d);
        unit[j] = 1;
        if (!add_bends(facet, anywhere, unit, (*steady_hessian_)[j]))
            steady_hessian_.reset();
    }
}

/// Here and below, the terms are those of cap_tree.cpp and hessian.cpp times the number of corners.
void SectorCap::add_slopes(const Facet& facet, const Block& w, Block& sum) const {
    const Shares shares(facet, w, radius_);
    for (std::size_t k = 0; k < facet.corners.size(); ++k)
        add_scaled(sum, facet.corners[k].form, facet.weight * shares({k}));
}

/// Adds the facet's Hessians over the sector, times `w`.
bool SectorCap::add_bends(const Facet& facet, const Block& sector, const Block& w, Block& sum) const {
    const Shares shares(facet, sector, radius_);
    const Block& heights = shares.heights();
    const std::size_t top = std::ranges::max_element(heights, {}, &Interval<double>::low) - heights.begin();
    const std::size_t bottom = std::ranges::min_element(heights, {}, &Interval<double>::high) - heights.begin();
    const Interval<double> span = heights[top] - heights[bottom];
    if (!(span.low > DBL_EPSILON))
        return false;
    for (std::size_t k = 0; k < heights.size(); ++k) {
        for (std::size_t l = k; l < heights.size(); ++l) {
            const Interval<double> pair = facet.weight * (shares({k, l}, bottom) - shares({k, l}, top)) / span;
            add_scaled(sum, facet.corners[k].form, pair * value_of(facet.corners[l].form, w));
            add_scaled(sum, facet.corners[l].form, pair * value_of(facet.corners[k].form, w));
        }
    }
    return true;
}

Block SectorCap::slopes(const Block& w, std::size_t& work) const {
    Block sum = steady_slopes_;
    for (const Facet& facet : flat_)
        add_slopes(facet, w, sum);
    work += 100 * flat_.size();
    return sum;
}

std::optional<Block> SectorCap::bends(const Block& w, std::size_t& work) const {
    if (!steady_hessian_)
        return std::nullopt;
    Block sum(w.size());
    for (std::size_t j = 0; j < w.size(); ++j)
        add_scaled(sum, (*steady_hessian_)[j], w[j]);
    work += 600 * nearly_flat_.size();
    const auto is_added = [&](const Facet& facet) { return add_bends(facet, w, w, sum); };
    return std::ranges::all_of(nearly_flat_, is_added) ? std::optional(std::move(sum)) : std::nullopt;
}

} // namespace capvol
