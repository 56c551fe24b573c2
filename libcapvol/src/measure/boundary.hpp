#pragma once

#include "number/linear_algebra.hpp"
#include "number/real.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace capvol {

using Index = std::uint32_t;

/// The d vertices of a (d-1)-simplex in R^d.
using Simplex = Short<VectorView>;

/// The cross product of the edges from the first vertex: normal to the simplex, and (d-1)! times its area long.
Vector normal_of(const Simplex& simplex);
Rational normal_component(const Simplex& simplex, std::size_t axis);

/// A closed chain of oriented (d-1)-simplices with nonzero area, the facets. It stands for the function that
/// gives each point its winding number, which for a measure is 1 on the support and 0 elsewhere.
///
/// The sum of its outer normals, each spread evenly over its facet, is minus the gradient of that function. A weighted
/// chain gives minus the gradient of a density in the same way: see density.hpp. Its facets have normals of their own
/// and any number of corners, so `simplex` and `is_reversed` mean nothing for them.
///
/// Points are stored in grid coordinates: the true ones times `scale()`, which makes them integers unless their
/// denominators have no short common multiple.
class Boundary {
public:
    /// Without facets yet.
    Boundary(std::size_t dimension, std::vector<Point> points);

    /// The sum of the chains.
    static Boundary joined(const std::vector<Boundary>& parts);

    std::size_t dimension() const { return dimension_; }
    const Rational& scale() const { return scale_; }
    /// The bits of the longest coordinate or of the scale.
    long height() const;

    std::size_t point_count() const { return auxiliary_.size(); }
    VectorView grid_point(std::size_t index) const { return {&coordinates_[index * dimension_], dimension_}; }
    Point true_point(std::size_t index) const { return from_grid(grid_point(index)); }
    /// The true points of a convex hull. In the plane they run counterclockwise.
    std::vector<Point> points_in_order() const;
    Point from_grid(VectorView point) const { return scaled(point, 1 / scale_); }

    /// An auxiliary point only subdivides facets: the cap function does not change its formula there.
    bool is_auxiliary(std::size_t index) const { return auxiliary_[index]; }
    Index add_grid_point(VectorView point, bool auxiliary);
    void make_essential(std::size_t index) { auxiliary_[index] = false; }

    std::size_t facet_count() const { return reversed_.size(); }
    /// The dimension, or for an image that of its source.
    std::size_t source_dimension() const { return source_dimension_; }
    /// That, plus the degree of the density in a weighted chain.
    std::size_t corners_per_facet() const { return corners_per_facet_; }
    std::span<const Index> corners(std::size_t facet) const {
        return {&corners_[facet * corners_per_facet_], corners_per_facet_};
    }
    /// The points that are a corner of some facet.
    std::vector<Index> used_points() const;
    Simplex simplex(std::size_t facet) const;

    /// Whether the outer normal is minus `normal_of` the facet's simplex.
    bool is_reversed(std::size_t facet) const { return reversed_[facet]; }
    /// The outer normal in grid coordinates, (d-1)! times the facet's area long.
    Vector normal(std::size_t facet) const;
    Rational normal(std::size_t facet, std::size_t axis) const;

    void add_facet(std::span<const Index> corners, bool reversed = false);
    void reverse(std::size_t facet) { reversed_[facet].flip(); }
    /// The same points, without facets.
    Boundary points_only() const;

    /// The same points, to which `add_weighted_facet` adds facets for a density of at most this degree.
    Boundary weighted_points(std::size_t degree) const;
    /// The same, for the facets of `source`, whose points these are the images of.
    Boundary points_for_image_of(const Boundary& source) const;
    void add_weighted_facet(std::span<const Index> corners, VectorView normal);
    bool is_weighted() const { return !normals_.empty(); }
    void multiply_weights(const Rational& factor);

    /// The image under x -> linear * x - shift of the grid coordinates, for a positive determinant.
    Boundary transformed(const Matrix& linear, VectorView shift) const;

    /// A facet's term of the volume, in grid coordinates and times `volume_unit`. Over a closed chain they add up to
    /// it.
    Rational volume_term(std::size_t facet) const;
    /// (d-1)! times the corners of a facet.
    Rational volume_unit() const;
    /// For a weighted chain, the integral of the density.
    Rational volume() const;

private:
    std::size_t dimension_;
    std::size_t source_dimension_;
    std::size_t corners_per_facet_;
    Rational scale_ = 1;
    Vector coordinates_;
    std::vector<bool> auxiliary_;
    std::vector<Index> corners_;
    std::vector<bool> reversed_;
    /// Only in a weighted chain.
    Vector normals_;
};

} // namespace capvol
