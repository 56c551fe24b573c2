#include "peaks/cofactor.hpp"

#include "cap/spline_range.hpp"
#include "peaks/frame_slabs.hpp"

namespace capvol {
namespace {

using Range = Interval<double>;

/// Whether a Hessian is likely to make a vague gradient sharp enough to exclude the slab, or to serve as a row.
bool is_worth_a_hessian(const Block& gradient, const Block& at_center, const Range& value, const Block& motions) {
    constexpr double usual_gain = 10;
    const double size = std::ranges::max(at_center, {}, &Range::magnitude).magnitude();
    const double width = width_of({gradient});
    return width > size / 4 &&
           (width < 2 * usual_gain * size || value_of(gradient, motions).high < usual_gain * value.magnitude());
}

} // namespace

Cofactor::Cofactor(const SimplexSum& sum, const Frame& frame) {
    Rational total;
    for (const auto& term : sum.terms())
        total += abs(term.second);
    std::map<Point, std::size_t> numbers;
    for (const auto& [corners, mass] : sum.terms()) {
        Term& term = terms_.emplace_back(Term{Range::around(mass / total), {}});
        for (const Point& corner : corners) {
            const auto [known, is_new] = numbers.emplace(corner, points_.size());
            if (is_new)
                points_.push_back(frame.enclose(corner));
            term.corners.push_back(known->second);
        }
    }
}

std::vector<Block> Cofactor::forms_about(const Short<double>& shear, std::size_t axis) const {
    std::vector<Block> forms;
    forms.reserve(points_.size());
    for (const Block& point : points_)
        forms.push_back(form_of(point, shear, axis));
    return forms;
}

/// The derivative of a divided difference in one height is that with the height taken once more. The second derivative
/// in one height is twice that with it taken twice more.
template <std::size_t order, class Visit>
bool Cofactor::visit_derivatives(const Heights& heights, Scratch& scratch, const Visit& visit) const {
    constexpr std::size_t work_of_a_difference = 25;
    boost::container::small_vector<std::size_t, 12> corners;
    boost::container::small_vector<Range, 12> taken;
    for (const Term& term : terms_) {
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

std::optional<Range> Cofactor::values(const Heights& heights, Scratch& scratch) const {
    Range sum;
    const auto add = [&](const Range& part, std::size_t /*first*/, std::size_t /*second*/) { sum += part; };
    return visit_derivatives<0>(heights, scratch, add) ? std::optional(sum) : std::nullopt;
}

std::optional<Block> Cofactor::gradient(const Heights& heights, const std::vector<Block>& forms,
                                        Scratch& scratch) const {
    Heights by_point(points_.size());
    const auto add = [&](const Range& part, std::size_t point, std::size_t /*second*/) { by_point[point] += part; };
    if (!visit_derivatives<1>(heights, scratch, add))
        return std::nullopt;
    Block sum(forms[0].size());
    for (std::size_t point = 0; point < forms.size(); ++point)
        add_scaled(sum, forms[point], by_point[point]);
    return sum;
}

std::optional<std::vector<Block>> Cofactor::hessian(const Heights& heights, const std::vector<Block>& forms,
                                                    Scratch& scratch) const {
    const std::size_t d = forms[0].size();
    std::vector<Block> by_point(points_.size(), Block(d));
    const auto add = [&](const Range& part, std::size_t first, std::size_t second) {
        add_scaled(by_point[first], forms[second], part);
    };
    if (!visit_derivatives<2>(heights, scratch, add))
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

/// Bounds on the terms treat their heights as independent. Mean values from the center lose far less.
Cofactor::Bounds Cofactor::over(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    const Heights heights = heights_over(slab, points_);
    const std::vector<Block> forms = forms_about(slab.shear, axis);
    Bounds bounds{false, gradient(heights, forms, scratch)};
    const Heights at_center = heights_over(slab_at(slab.u, slab.t), points_);
    const std::optional<Range> value = values(bounds.gradient ? at_center : heights, scratch);
    if (!value || !bounds.gradient)
        return {value && value->excludes_zero()};
    const Block motions = motions_in(slab, axis);
    if ((*value + value_of(*bounds.gradient, motions)).excludes_zero())
        return {true};
    const std::optional<Block> middle = gradient(at_center, forms, scratch);
    const auto bends = middle && is_worth_a_hessian(*bounds.gradient, *middle, *value, motions)
                           ? hessian(heights, forms, scratch)
                           : std::nullopt;
    if (!bends)
        return bounds;
    Block secants;
    for (std::size_t i = 0; i < motions.size(); ++i) {
        const Range change = value_of((*bends)[i], motions);
        Range& entry = (*bounds.gradient)[i];
        entry = intersection(entry, (*middle)[i] + change);
        secants.push_back(intersection(entry, (*middle)[i] + change * 0.5));
    }
    bounds.has_no_zero = (*value + value_of(secants, motions)).excludes_zero();
    return bounds;
}

std::optional<Correction> Cofactor::toward_zero(const Short<double>& u, double t, std::size_t axis,
                                                Scratch& scratch) const {
    const Slab<double> here = slab_at(u, t);
    const Heights heights = heights_over(here, points_);
    const std::optional<Block> form = gradient(heights, forms_about(here.shear, axis), scratch);
    const std::optional<Range> value = values(heights, scratch);
    return form && value ? Correction::of_unit_length(middle_of(*form), -value->middle()) : std::nullopt;
}

} // namespace capvol
