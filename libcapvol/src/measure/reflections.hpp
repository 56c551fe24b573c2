#pragma once

#include "capvol/measure.hpp"
#include "number/linear_algebra.hpp"

#include <functional>

namespace capvol {

/// The affine map x -> x - (<normal, x> - offset) root, where <normal, root> = 2.
struct Reflection {
    Vector normal;
    Rational offset;
    Vector root;

    Point operator()(const Point& x) const;
    /// The matrix that takes a normal u to that of the mirror image: u - <u, root> normal.
    Matrix on_normals() const;
    /// The same for a hyperplane (u, t).
    Matrix on_hyperplanes() const;
    /// The form <u, root> at the image of a hyperplane (u, t) under a map.
    Vector wall_after(const Matrix& map) const { return product(transposed(map), extended(root, 0)); }
};

/// A finite group, by its simple reflections. It takes each direction to just one in the wedge, where no <u, root> is
/// negative. The roots are independent, and their forms are the wedge's walls.
struct ReflectionGroup {
    std::vector<Reflection> generators = {};
    /// The group keeps the length u^T metric u of a normal.
    Matrix metric = {};

    bool is_trivial() const { return generators.empty(); }

    /// A direction in the wedge that lies on just these walls. Their reflections generate all that fix it.
    Vector direction_on(const std::vector<bool>& walls) const;
    /// The matrix of a map of hyperplanes (u, t) in the group that takes this one's direction into the wedge.
    Matrix folding(const Vector& hyperplane) const;
    /// The same for one that is known by the signs of linear forms at it.
    Matrix folding(std::size_t dimension, const std::function<int(const Vector&)>& sign_of) const;
    /// The matrix that takes a direction in the wedge to the one there that its opposite is taken to.
    Matrix folded_reversal() const;
};

/// Reflections that keep each of the measures and of the points. It looks only at those that keep the measures'
/// vertices, and finds none if a density varies.
ReflectionGroup reflections_keeping(const std::vector<Measure>& measures, const std::vector<Point>& points,
                                    const Deadline& deadline);

} // namespace capvol
