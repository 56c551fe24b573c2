#pragma once

#include "number/linear_algebra.hpp"
#include "search/box.hpp"

namespace capvol {

/// A box of points, or of linear forms.
using Block = Short<Interval<double>>;
/// The convex hull of some boxes.
using Hull = std::vector<Block>;

inline Block enclosing(VectorView exact) {
    Block block;
    for (const Rational& x : exact)
        block.push_back(Interval<double>::around(x));
    return block;
}

inline Interval<double> value_of(const Block& form, const Block& point) {
    Interval<double> sum;
    for (std::size_t i = 0; i < form.size(); ++i)
        sum += form[i] * point[i];
    return sum;
}

inline void add_scaled(Block& sum, const Block& form, const Interval<double>& factor) {
    for (std::size_t i = 0; i < sum.size(); ++i)
        sum[i] += form[i] * factor;
}

/// A positive multiple. Rows of one size are the easiest to prove independent.
inline Block with_size_near_one(Block form) {
    double size = 0x1p-100;
    for (const Interval<double>& x : form)
        size = std::max(size, x.magnitude());
    for (Interval<double>& x : form)
        x = x * (1 / size);
    return form;
}

inline Interval<double> range_of(const Hull& blocks, std::size_t coordinate) {
    Interval<double> range = blocks[0][coordinate];
    for (const Block& block : blocks)
        range = hull(range, block[coordinate]);
    return range;
}

inline Block block_around(const Hull& blocks) {
    Block around;
    for (std::size_t i = 0; i < blocks[0].size(); ++i)
        around.push_back(range_of(blocks, i));
    return around;
}

/// Bounds the sum of the widths of its coordinates.
inline double width_of(const Hull& row) {
    Interval<double> sum;
    for (std::size_t i = 0; i < row[0].size(); ++i) {
        const Interval<double> range = range_of(row, i);
        sum += Interval<double>(range.high) - range.low;
    }
    return sum.high;
}

/// A motion is a step in the chart's free coordinates, and then one in t. This is the change of t - <u,x> under the
/// motions that turn about `origin`, for the points x of a block.
inline Block form_of(const Block& point, const Short<double>& origin, std::size_t axis) {
    Block form;
    for (std::size_t i = 0; i < point.size(); ++i)
        if (i != axis)
            form.push_back(-point[i] + origin[i]);
    form.emplace_back(1);
    return form;
}

/// One equation for a step of Newton's method: the motion about zero should give this form this value.
struct Correction {
    Short<double> form;
    double amount;

    /// Raises t - <u,x>.
    static Correction at(const Short<double>& x, std::size_t axis, double amount) {
        return {middle_of(form_of({x.begin(), x.end()}, Short<double>(x.size(), 0.0), axis)), amount};
    }

    /// The same equation with a form of length 1, unless the form vanishes.
    static std::optional<Correction> of_unit_length(Short<double> form, double amount) {
        const double length = std::sqrt(dot(form.data(), form.data(), form.size()));
        if (!(length > 0))
            return std::nullopt;
        for (double& x : form)
            x /= length;
        return Correction{std::move(form), amount / length};
    }
};

/// A fixed vector that is in no special position to usual data. It is far from all mirrors of a cube.
inline Short<double> generic_vector(std::size_t size) {
    Short<double> v;
    for (std::size_t i = 0; i < size; ++i)
        v.push_back(std::pow(static_cast<double>(size - i) / static_cast<double>(size + 1), 1.37) *
                    (i % 3 == 1 ? -1 : 1));
    return v;
}

/// The directions of a box.
inline Block block_of(const Directions<double>& box) {
    Block block;
    for (std::size_t i = 0; i < box.center.size(); ++i)
        block.push_back(i == box.axis ? box.center[i] : Interval<double>::around(box.center[i], box.radius[i]));
    return block;
}

/// Equal radii around a direction in the chart of `axis`.
inline Directions<double> cube_around(const Short<double>& u, std::size_t axis, double radius) {
    Directions<double> box{axis, u, Short<double>(u.size(), radius)};
    box.radius[axis] = 0;
    return box;
}

/// The direction in the chart of its largest coordinate.
inline Directions<double> charted(Short<double> u, double radius) {
    const std::size_t axis = std::ranges::max_element(u, {}, [](double x) { return abs(x); }) - u.begin();
    const double size = abs(u[axis]);
    for (double& x : u)
        x /= size;
    return cube_around(u, axis, radius);
}

} // namespace capvol
