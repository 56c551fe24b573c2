#include "search/spline_sum.hpp"

#include "cap/spline_range.hpp"
#include "search/frame_slabs.hpp"

namespace capvol {
namespace {

using Range = Interval<double>;

} // namespace

SplineSum::SplineSum(const SimplexSum& sum, const std::function<Block(const Point&)>& enclose, const Rational& factor) {
    std::map<Point, std::size_t> numbers;
    for (const auto& [corners, mass] : sum.terms()) {
        Term& term = terms_.emplace_back(Term{Range::around(mass * factor), {}});
        for (const Point& corner : corners) {
            const auto [known, is_new] = numbers.emplace(corner, points_.size());
            if (is_new)
                points_.push_back(enclose(corner));
            term.corners.push_back(known->second);
        }
    }
}

SplineSum::Heights SplineSum::Heights::reversed() const {
    Heights opposite = *this;
    for (Range& height : opposite.of_corners)
        height = -height;
    return opposite;
}

SplineSum::Heights SplineSum::heights(const Slab<double>& slab, Scratch& scratch) const {
    constexpr std::size_t work_of_a_height = 4;
    scratch.work += work_of_a_height * points_.size();
    return {heights_over(slab, points_), slab.shear};
}

std::vector<Block> SplineSum::forms_about(const Short<double>& shear, std::size_t axis) const {
    std::vector<Block> forms;
    forms.reserve(points_.size());
    for (const Block& point : points_)
        forms.push_back(form_of(point, shear, axis));
    return forms;
}

/// The derivative of a divided difference in one height is that with the height taken once more. The second derivative
/// in one height is twice that with it taken twice more.
template <std::size_t order, class Visit>
bool SplineSum::visit_derivatives(const std::vector<Range>& heights, Scratch& scratch, const Visit& visit) const {
    constexpr std::size_t work_of_a_difference = 25;
    boost::container::small_vector<std::size_t, 12> corners;
    boost::container::small_vector<Range, 12> taken;
    const auto is_inside = [&](std::size_t point) { return heights[point].is_positive(); };
    const auto is_outside = [&](std::size_t point) { return heights[point].is_negative(); };
    scratch.work += terms_.size() / 4;
    for (const Term& term : terms_) {
        if (std::ranges::all_of(term.corners, is_outside))
            continue;
        if (std::ranges::all_of(term.corners, is_inside)) { // x^d has just one divided difference that matters
            if (order == 0 && term.corners.size() == points_[0].size() + 1)
                visit(term.mass, 0, 0);
            continue;
        }
        corners.assign(term.corners.begin(), term.corners.end());
        std::ranges::sort(corners, {}, [&](std::size_t point) { return heights[point].low + heights[point].high; });
        for (std::size_t k = 0; k < (order > 0 ? corners.size() : 1); ++k) {
            for (std::size_t l = k; l < (order > 1 ? corners.size() : k + 1); ++l) {
                taken.clear();
                for (std::size_t i = 0; i < corners.size(); ++i)
                    for (int copies = 1 + int{order > 0 && i == k} + int{order > 1 && i == l}; copies > 0; --copies)
                        taken.push_back(heights[corners[i]]);
                scratch.work += work_of_a_difference;
                const std::optional<Range> part = divided_difference({taken.data(), taken.size()}, points_[0].size());
                if (!part)
                    return false;
                visit(term.mass * *part, corners[k], corners[l]);
            }
        }
    }
    return true;
}

std::optional<Range> SplineSum::values(const Heights& heights, Scratch& scratch) const {
    Range sum;
    const auto add = [&](const Range& part, std::size_t /*first*/, std::size_t /*second*/) { sum += part; };
    return visit_derivatives<0>(heights.of_corners, scratch, add) ? std::optional(sum) : std::nullopt;
}

std::optional<Block> SplineSum::gradient(const Heights& heights, std::size_t axis, Scratch& scratch) const {
    std::vector<Range> by_point(points_.size());
    const auto add = [&](const Range& part, std::size_t point, std::size_t /*second*/) { by_point[point] += part; };
    if (!visit_derivatives<1>(heights.of_corners, scratch, add))
        return std::nullopt;
    const std::vector<Block> forms = forms_about(heights.shear, axis);
    Block sum(heights.shear.size());
    for (std::size_t point = 0; point < forms.size(); ++point)
        add_scaled(sum, forms[point], by_point[point]);
    return sum;
}

std::optional<std::vector<Block>> SplineSum::hessian(const Heights& heights, std::size_t axis, Scratch& scratch) const {
    const std::size_t d = heights.shear.size();
    const std::vector<Block> forms = forms_about(heights.shear, axis);
    std::vector<Block> by_point(points_.size(), Block(d));
    const auto add = [&](const Range& part, std::size_t first, std::size_t second) {
        add_scaled(by_point[first], forms[second], part);
    };
    if (!visit_derivatives<2>(heights.of_corners, scratch, add))
        return std::nullopt;
    std::vector<Block> half(d, Block(d));
    for (std::size_t point = 0; point < forms.size(); ++point)
        for (std::size_t i = 0; i < d; ++i)
            add_scaled(half[i], by_point[point], forms[point][i]);
    std::vector<Block> whole = half;
    for (std::size_t i = 0; i < d; ++i)
        for (std::size_t j = 0; j < d; ++j)
            whole[i][j] += half[j][i];
    return whole;
}

} // namespace capvol
