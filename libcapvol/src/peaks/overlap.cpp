#include "peaks/overlap.hpp"

#include "search/frame_slabs.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The motion from the middle of a slab to a hyperplane.
Block motion_to(const Short<double>& u, double t, const Slab<double>& slab, std::size_t axis) {
    Block motion;
    Interval<double> rise = Interval<double>(t) - slab.t;
    for (std::size_t i = 0; i < u.size(); ++i) {
        if (i == axis)
            continue;
        motion.push_back(Interval<double>(u[i]) - slab.u[i]);
        rise += motion.back() * -slab.shear[i];
    }
    motion.push_back(rise);
    return motion;
}

bool stays_in(const Slab<double>& slab, const Block& motion, std::size_t axis) {
    return std::ranges::equal(motion, motions_in(slab, axis), &Interval<double>::is_inside);
}

} // namespace

bool Overlap::is_valid_in(const Slab<double>& slab) const {
    const auto has_them_apart = [&](const Ends& ends) {
        return std::ranges::all_of(heights_over(slab, ends.inside), &Interval<double>::is_positive) &&
               std::ranges::all_of(heights_over(slab, ends.outside), &Interval<double>::is_negative);
    };
    return far_ends_.empty() || std::ranges::any_of(far_ends_, has_them_apart);
}

/// Each cap of the slab lies between two that are parallel to its middle.
Interval<double> Overlap::Remainder::shares(const Slab<double>& unit, Scratch& scratch) const {
    Interval<double> spread = unit.thickness;
    for (std::size_t i = 0; i < unit.u.size(); ++i)
        spread += Interval<double>((tree.bounding_box()[i] - unit.shear[i]).magnitude()) * unit.radius[i];
    const Interval<double> offsets = Interval<double>::around(unit.t, spread.high);
    const Interval<double> excess(tree.at(unit.u, offsets.low, scratch).excess.low,
                                  tree.at(unit.u, offsets.high, scratch).excess.high);
    return excess / squared_norm(unit.u) + tree.alpha();
}

Interval<double> Overlap::values(const Slab<double>& slab, const std::optional<Tips::Crossings>& tips,
                                 Scratch& scratch) const {
    if (const auto sharp = tips ? tips_.values(*tips, constant_, scratch) : std::nullopt)
        return *sharp;
    Interval<double> sum = Interval<double>::around(constant_);
    for (const Remainder& rest : remainders_)
        sum += rest.shares(in_unit_coordinates(slab, rest.placement), scratch) * rest.rough_weight;
    return sum;
}

bool Overlap::has_no_zero(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    if (!is_valid_in(slab))
        return false;
    const std::optional<Tips::Crossings> tips = tips_.crossings(slab, scratch);
    // Where D is constant, it may be too small for its enclosure.
    if (const Interval<double> range = values(slab, tips, scratch);
        range.excludes_zero() || (range.width() < 0x1p-24 && !constant_value(slab).value_or(0).is_zero()))
        return true;
    const std::optional<Block> slopes = tips ? tips_.gradient(*tips, axis, scratch) : std::nullopt;
    return slopes && keeps_its_sign(values(middle_of(slab), scratch), *slopes, motions_in(slab, axis));
}

std::optional<Rational> Overlap::constant_value(const Slab<double>& slab) const {
    Rational sum = constant_;
    for (const Remainder& rest : remainders_) {
        if (!rest.support.slices(slab).empty())
            return std::nullopt;
        const auto [share, gap] = rest.support.nearest_gap(slab.u, slab.t);
        if (!(gap.low.high < slab.t && slab.t < gap.high.low))
            return std::nullopt;
        sum += share * rest.weight;
    }
    return sum;
}

std::optional<Block> Overlap::gradient(const Slab<double>& slab, const std::optional<Tips::Crossings>& tips,
                                       std::size_t axis, Scratch& scratch) const {
    const std::optional<Block> sharp = tips ? tips_.gradient(*tips, axis, scratch) : std::nullopt;
    return sharp ? sharp : gradient_by_trees(slab, axis, scratch);
}

std::optional<Block> Overlap::gradient_by_trees(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    const std::size_t d = slab.u.size();
    Block sum(d);
    for (const Remainder& rest : remainders_) {
        const Slab<double> unit = in_unit_coordinates(slab, rest.placement);
        const std::optional<Block> own = rest.tree.gradient(unit, rest.shares(unit, scratch), scratch);
        if (!own)
            return std::nullopt;
        Block form;
        for (std::size_t i = 0; i < d; ++i)
            if (i != axis)
                form.push_back((*own)[i] +
                               own->back() * (rest.placement.unit_coordinate(i, slab.shear[i]) - unit.shear[i]));
        form.push_back(own->back() / rest.placement.size());
        add_scaled(sum, form, rest.rough_weight);
    }
    return sum;
}

/// Where the slices are small beside the slab, only their edges tell the gradient's direction.
std::optional<Difference> Overlap::difference(Slab<double> slab, std::size_t axis, Scratch& scratch) const {
    slab = with_room(std::move(slab));
    if (!is_valid_in(slab))
        return std::nullopt;
    Hull by_edges;
    for (const Remainder& rest : remainders_) {
        scratch.work += rest.support.edge_count();
        for (const Block& point : rest.support.slices(slab)) {
            Block& form = by_edges.emplace_back(point.size());
            add_scaled(form, with_size_near_one(form_of(point, slab.shear, axis)), rest.weight.sign());
        }
    }
    if (const std::optional<Block> own =
            by_edges.empty() ? std::nullopt : gradient(slab, tips_.crossings(slab, scratch), axis, scratch))
        if (Hull row{with_size_near_one(*own)}; width_of(row) < std::min(width_of(by_edges), 1.0))
            return Difference{this, std::move(slab), std::move(row), true};
    return Difference{this, std::move(slab), std::move(by_edges), false};
}

std::optional<Correction> Overlap::toward_zero(const Short<double>& u, double t, std::size_t axis,
                                               Scratch& scratch) const {
    const Slab<double> here = slab_at(u, t);
    const std::optional<Tips::Crossings> tips = tips_.crossings(here, scratch);
    const std::optional<Block> form = gradient(here, tips, axis, scratch);
    if (!form || std::ranges::none_of(*form, &Interval<double>::excludes_zero))
        return std::nullopt;
    const Interval<double> value = values(here, tips, scratch);
    return Correction{middle_of(*form), value.excludes_zero() ? -value.middle() : 0};
}

/// If D > 0 at H, the median is at most g, which any K with D(K) < 0 bounds. Likewise for D < 0.
std::optional<double> Overlap::distance(const Short<double>& u, double t, std::size_t axis,
                                        const Difference& difference, Scratch& scratch) const {
    if (is_zero(slab_at(u, t)))
        return 0;
    const std::optional<Correction> guess = difference.row.empty() ? std::nullopt : toward_zero(u, t, axis, scratch);
    if (!guess)
        return std::nullopt;
    const Short<double>& ascent = guess->form;
    const double length =
        4 * values(slab_at(u, t), scratch).magnitude() / dot(ascent.data(), ascent.data(), ascent.size());
    const Block start = motion_to(u, t, difference.slab, axis);
    double greatest = 0;
    for (const double sign : {1, -1}) {
        Short<double> beside = u;
        for (std::size_t i = 0; i + 1 < ascent.size(); ++i)
            beside[i < axis ? i : i + 1] += sign * length * ascent[i];
        const double offset = t + sign * length * ascent.back();
        Block motion = motion_to(beside, offset, difference.slab, axis);
        if (!stays_in(difference.slab, motion, axis) ||
            !(values(slab_at(beside, offset), scratch) * sign).is_positive())
            return std::nullopt;
        add_scaled(motion, start, -1);
        for (const Block& form : difference.row)
            greatest = std::max(greatest, value_of(form, motion).magnitude());
    }
    return greatest;
}

std::optional<std::vector<Correction>> Overlap::into_agreement(const Approach& approach) const {
    constexpr double farthest_radii = 3;
    const double margin = approach.radius / 8;
    Rational sum = constant_;
    std::vector<Correction> corrections;
    bool is_near = true;
    const auto clear = [&](const Short<double>& vertex, double depth, double sign) {
        if (vertex.empty() || depth < -margin / 2)
            return;
        double lever = 0;
        for (std::size_t i = 0; i < vertex.size(); ++i)
            lever += abs(vertex[i] - approach.centroid[i]);
        is_near = is_near && depth <= farthest_radii * approach.radius * lever;
        corrections.push_back(Correction::at(vertex, approach.axis, sign * (depth + margin)));
    };
    for (const Remainder& rest : remainders_) {
        const auto [share, gap] = rest.support.nearest_gap(approach.u, approach.t);
        sum += share * rest.weight;
        clear(gap.low_vertex, gap.low.high - approach.t, 1);
        clear(gap.high_vertex, approach.t - gap.high.low, -1);
    }
    return is_near && sum.is_zero() ? std::optional(std::move(corrections)) : std::nullopt;
}

} // namespace capvol
