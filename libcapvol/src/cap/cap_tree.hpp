#pragma once

#include "cap/quantile.hpp"
#include "cap/unit_measure.hpp"
#include "cap/varsi.hpp"
#include "measure/facet_tree.hpp"

#include <optional>

namespace capvol {

/// The hyperplanes (u + du, t + <shear, du> + s) with |du_i| <= radius_i and |s| <= thickness.
template <class Real>
struct Slab {
    Short<Real> u;
    Real t;
    Short<Real> radius;
    Short<Real> shear;
    Real thickness;
};

/// Rigorous enclosures of the cap function of a unit measure, in `double` or `BigFloat`. Each node of a facet tree
/// holds the flux of its facets (see flux.hpp), so an evaluation costs only the facets near the hyperplane.
template <class Real>
class CapTree {
public:
    /// What one thread needs to evaluate.
    struct Scratch {
        Varsi<Real>& varsi(std::size_t corners) {
            while (by_corners.size() < corners)
                by_corners.emplace_back(by_corners.size() + 1, 0, 1);
            return by_corners[corners - 1];
        }

        /// The nodes and facets visited so far: a measure of time that does not depend on the machine.
        std::size_t work = 0;
        std::vector<Varsi<Real>> by_corners;
        std::vector<Real> low_heights, high_heights, coefficients, coefficient_radii;
        std::vector<Index> pending;
    };

    explicit CapTree(const UnitMeasure& measure);

    /// About how many bits an evaluation loses because the measure is thin or alpha extreme. If that is more than
    /// `Real` has, the numbers may be out of range and the tree must not be used.
    long lost_bits() const { return lost_bits_; }

    const Short<Interval<Real>>& bounding_box() const { return bounding_box_; }

    /// `u` must have a coordinate that is 1 or -1, and none above 2.
    CapValue<Real> at(const Short<Real>& u, const Real& t, Scratch& scratch) const;

    /// If every slice in the slab is proved to have positive area: an enclosure of the centroids of those slices
    /// whose cap has the share alpha.
    std::optional<Short<Interval<Real>>> centroids(const Slab<Real>& slab, Scratch& scratch) const;

private:
    struct Node {
        Index second_child;
        Index first_facet, last_facet;
        Index first_vertex, last_vertex;
    };
    struct Sums;

    void add_leaf(Node& node, std::span<const Index> facets, const UnitMeasure& measure,
                  const std::vector<Real>& points);
    void summarise_nodes();
    void measure_shape(const std::vector<Real>& points, const Rational& alpha);

    template <bool thick>
    Sums sum(const Slab<Real>& slab, const Short<Real>& e, Scratch& scratch) const;
    template <bool thick>
    void sum_leaf(const Node& leaf, const Slab<Real>& slab, const Short<Real>& e, const Real& margin, Sums& sums,
                  Scratch& scratch) const;
    Real reach(const Short<Real>& u, const Real& t) const;

    /// A node's data: the center and half widths of its box, the sum of N_F, and the sums of N_F * centroid[i].
    std::size_t node_size() const { return d_ * (d_ + 3); }

    std::size_t d_;
    /// The corners of a facet.
    std::size_t n_;
    Interval<Real> alpha_;
    std::vector<Node> nodes_;
    std::vector<Real> node_data_;
    /// Each leaf has its own copy of its vertices, which its facets' corners count from.
    std::vector<Real> vertices_;
    std::vector<std::uint16_t> corners_;
    /// Weighted by area over mass.
    std::vector<Real> normals_;

    Short<Interval<Real>> bounding_box_;
    /// Per axis: the largest |x_i|, and the sum of |N_F[i]|.
    Short<Real> extent_, surface_;
    std::vector<Real> covariance_;
    long lost_bits_ = 0;
};

extern template class CapTree<double>;
extern template class CapTree<BigFloat>;

} // namespace capvol
