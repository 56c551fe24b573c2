#include "peaks/cofactor.hpp"

#include "search/frame_slabs.hpp"

namespace capvol {
namespace {

/// Whether a Hessian is likely to make a vague gradient sharp enough to exclude the slab, or to serve as a row.
bool is_worth_a_hessian(const Block& gradient, const Block& at_center, const Interval<double>& value,
                        const Block& motions) {
    constexpr double usual_gain = 10;
    const double size = std::ranges::max(at_center, {}, &Interval<double>::magnitude).magnitude();
    const double width = width_of({gradient});
    return width > size / 4 &&
           (width < 2 * usual_gain * size || value_of(gradient, motions).high < usual_gain * value.magnitude());
}

} // namespace

Cofactor::Cofactor(const SimplexSum& sum, const Frame& frame) : sum_(sum, frame, 1 / sum.total_size()) {}

/// Bounds on the terms treat their heights as independent. Mean values from the center lose far less.
Cofactor::Bounds Cofactor::over(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    const SplineSum::Heights heights = sum_.heights(slab, scratch);
    Bounds bounds{false, sum_.gradient(heights, axis, scratch)};
    if (!bounds.gradient) {
        const std::optional<Interval<double>> range = sum_.values(heights, scratch);
        return {range && range->excludes_zero()};
    }
    const SplineSum::Heights center = sum_.heights(middle_of(slab), scratch);
    const std::optional<Interval<double>> value = sum_.values(center, scratch);
    if (!value)
        return {};
    const Block motions = motions_in(slab, axis);
    if (keeps_its_sign(*value, *bounds.gradient, motions))
        return {true};
    const std::optional<Block> middle = sum_.gradient(center, axis, scratch);
    const auto bends = middle && is_worth_a_hessian(*bounds.gradient, *middle, *value, motions)
                           ? sum_.hessian(heights, axis, scratch)
                           : std::nullopt;
    if (!bends)
        return bounds;
    Block secants;
    for (std::size_t i = 0; i < motions.size(); ++i) {
        const Interval<double> change = value_of((*bends)[i], motions);
        Interval<double>& entry = (*bounds.gradient)[i];
        entry = intersection(entry, (*middle)[i] + change);
        secants.push_back(intersection(entry, (*middle)[i] + change * 0.5));
    }
    bounds.has_no_zero = keeps_its_sign(*value, secants, motions);
    return bounds;
}

std::optional<Correction> Cofactor::toward_zero(const Short<double>& u, double t, std::size_t axis,
                                                Scratch& scratch) const {
    const SplineSum::Heights here = sum_.heights(slab_at(u, t), scratch);
    const std::optional<Block> form = sum_.gradient(here, axis, scratch);
    const std::optional<Interval<double>> value = sum_.values(here, scratch);
    return form && value ? Correction::of_unit_length(middle_of(*form), -value->middle()) : std::nullopt;
}

} // namespace capvol
