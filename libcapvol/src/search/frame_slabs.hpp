#pragma once

#include "search/block.hpp"
#include "search/slabs.hpp"

namespace capvol {

/// Just this hyperplane.
inline Slab<double> slab_at(const Short<double>& u, double t) {
    const Short<double> zeros(u.size(), 0.0);
    return {u, t, zeros, zeros, 0};
}

/// Just the hyperplane in its middle, with the same motions.
inline Slab<double> middle_of(const Slab<double>& slab) {
    return {slab.u, slab.t, Short<double>(slab.u.size(), 0.0), slab.shear, 0};
}

/// More than twice as thick.
inline Slab<double> with_room(Slab<double> slab) {
    slab.thickness = round_up(2 * slab.thickness + 0x1p-40);
    return slab;
}

/// A row has to hold beside the cuts too, so their slab gets a little thicker.
inline Slab<double> with_margin(Slab<double> slab) {
    slab.thickness += slab.thickness / 16 + 0x1p-40;
    return slab;
}

/// The motions from its middle that stay in it.
inline Block motions_in(const Slab<double>& slab, std::size_t axis) {
    Block motions;
    for (std::size_t i = 0; i < slab.radius.size(); ++i)
        if (i != axis)
            motions.emplace_back(-slab.radius[i], slab.radius[i]);
    motions.emplace_back(-slab.thickness, slab.thickness);
    return motions;
}

/// The mean value test, for a function with this value in the middle of a slab and these slopes over the motions.
inline bool keeps_its_sign(const Interval<double>& in_the_middle, const Block& slopes, const Block& motions) {
    return (in_the_middle + value_of(slopes, motions)).excludes_zero();
}

/// Encloses t - <u,x>.
inline Interval<double> height_over(const Slab<double>& slab, const Block& point) {
    Interval<double> height = Interval<double>::around(slab.t, slab.thickness);
    for (std::size_t i = 0; i < point.size(); ++i)
        height += point[i] * -slab.u[i] +
                  Interval<double>(-slab.radius[i], slab.radius[i]) * (point[i] - slab.shear[i]).magnitude();
    return height;
}

inline std::vector<Interval<double>> heights_over(const Slab<double>& slab, const std::vector<Block>& points) {
    std::vector<Interval<double>> heights;
    heights.reserve(points.size());
    for (const Block& point : points)
        heights.push_back(height_over(slab, point));
    return heights;
}

/// A slab of the frame for a measure's tree. It is a little thicker, for the rounding.
inline Slab<double> in_unit_coordinates(const Slab<double>& slab, const Placement<double>& placement) {
    const Interval<double> offset = placement.unit_offset(slab.u, slab.t);
    Slab<double> unit{slab.u, offset.middle(), slab.radius, {}, 0};
    Interval<double> thickness = Interval<double>(slab.thickness) / placement.size() + (offset - unit.t).magnitude();
    for (std::size_t i = 0; i < slab.u.size(); ++i) {
        const Interval<double> shear = placement.unit_coordinate(i, slab.shear[i]);
        unit.shear.push_back(shear.middle());
        thickness += Interval<double>((shear - unit.shear[i]).magnitude()) * slab.radius[i];
    }
    unit.thickness = thickness.high;
    return unit;
}

} // namespace capvol
