#pragma once

#include "cap/quantile.hpp"
#include "cap/unit_measure.hpp"
#include "cap/varsi.hpp"
#include "capvol/limits.hpp"
#include "measure/facet_tree.hpp"

#include <optional>

namespace capvol {

constexpr std::size_t most_corners = limits::dimension + limits::density_degree;

/// The hyperplanes (u + du, t + <shear, du> + s) with |du_i| <= radius_i and |s| <= thickness.
template <class Real>
struct Slab {
    Short<Real> u;
    Real t;
    Short<Real> radius;
    Short<Real> shear;
    Real thickness;
};

/// The hyperplane <u,x> = t.
struct Plane {
    Short<double> u;
    double t;
};

/// How much dearer a visit to a node or facet is than in doubles.
template <class Real>
std::size_t cost_of_a_visit() {
    return std::is_same_v<Real, double> ? 1 : 100 * (1 + RealTraits<Real>::bits() / 512);
}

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
        std::vector<Real> low_heights, high_heights, coefficients, coefficient_radii, plane_heights, corner_sums;
        std::vector<Index> pending;
        std::vector<Plane> corners;
    };

    explicit CapTree(const UnitMeasure& measure);

    /// About how many bits an evaluation loses because the measure is thin or alpha extreme. If that is more than
    /// `Real` has, the numbers may be out of range and the tree must not be used.
    long lost_bits() const { return lost_bits_; }

    const Interval<Real>& alpha() const { return alpha_; }
    const Short<Interval<Real>>& bounding_box() const { return bounding_box_; }
    std::size_t corners_per_facet() const { return n_; }
    /// The rounded coordinates of one vertex after the other, with repeats.
    std::span<const Real> vertices() const { return vertices_; }

    /// In doubles only.
    std::vector<Short<Interval<double>>> covariance() const;

    /// The excess is |u|^2 times that of the share. Here and below, the largest coordinate of `u` must have a size
    /// between 1/2 and 64.
    CapValue<Real> at(const Short<Real>& u, const Real& t, Scratch& scratch) const;

    /// If every slice in the slab is proved to have positive area: an enclosure of the centroids of those slices
    /// whose cap has the share alpha.
    std::optional<Short<Interval<Real>>> centroids(const Slab<Real>& slab, Scratch& scratch) const;

    /// In doubles only: the same, and far sharper on a small slab, for the cost of an evaluation at each corner.
    std::optional<Short<Interval<double>>> centroids_by_corners(const Slab<double>& slab, Scratch& scratch) const;

    /// Encloses the derivative of the share in t over the slab, if that is proved not to vanish.
    std::optional<Interval<Real>> slopes(const Slab<Real>& slab, Scratch& scratch) const;

    /// Encloses the derivatives of the share over the slab: in each coordinate of u, along the shear, and then in t.
    /// `share` must hold its values there. The slices may be empty.
    std::optional<Short<Interval<Real>>> gradient(const Slab<Real>& slab, const Interval<Real>& share,
                                                  Scratch& scratch) const;

    /// In doubles only: a number for each corner, such that in the convex hull of the corners every share is at least
    /// the least of them. That also holds for corners that are off by `uncertainty` in each coordinate. The numbers
    /// fall short of the corners' shares by about the square of their distance from `center`.
    Short<double> floors(const Plane& center, std::span<const Plane> corners, double uncertainty,
                         Scratch& scratch) const;

    /// In doubles only: the lower triangle, row by row in a square, of the second derivatives of the share of the
    /// hyperplanes through `point`, in the chart where `u[axis]` is 1 or -1. If there is a result, the gradient is
    /// Lipschitz on the box `u` and the enclosure holds almost everywhere, for each point in the box `point`.
    /// The row and the column of the axis are zero, or `with_offset` those of the derivative in t.
    std::optional<std::vector<Interval<double>>> hessian(const Short<Interval<double>>& u, std::size_t axis,
                                                         const Short<Interval<double>>& point, Scratch& scratch,
                                                         bool with_offset = false) const;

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
    void bound_roughness();
    void measure_shape(const std::vector<Real>& points, const Rational& alpha);

    /// Over a slab: the slices' moments about its shear and their area, all times <u,e>, and then that factor.
    struct Slices {
        Short<Interval<Real>> moments;
        Interval<Real> area, along;
    };
    Slices slices_of(const Slab<Real>& slab, const Interval<Real>& share, Scratch& scratch) const;

    template <bool thick>
    Sums sum(const Slab<Real>& slab, const Short<Real>& e, Scratch& scratch) const;
    /// Unless `known` is 0, it is both the dimension and the number of a facet's corners.
    template <bool thick, std::size_t known>
    Sums sum_as(const Slab<Real>& slab, const Short<Real>& e, Scratch& scratch) const;
    template <bool thick, std::size_t known>
    void sum_leaf(const Node& leaf, const Slab<Real>& slab, const Short<Real>& e, const Real& margin, Sums& sums,
                  Scratch& scratch) const;
    void add_in_doubt(const Real* data, const Slab<Real>& slab, const Short<Real>& e, Sums& sums) const;
    Real rounding_of_heights(const Slab<Real>& slab) const;
    Real reach(const Short<Real>& u, const Real& t) const;
    Short<Real> along_facets(const Short<Real>& u) const;
    Real weight_along(const Short<Real>& e) const;
    Real relative_error(std::size_t terms) const;

    /// A node's center has this height in the middle of a slab. Its points add up to `own`, and the radii `swept`.
    struct Heights {
        Real center, own, swept;

        /// As for `walk`.
        int side(const Real& margin) const { return abs(center) > own + swept + margin ? (center > 0 ? 1 : -1) : 0; }
    };

    template <bool thick>
    static Heights heights_of(const Real* data, const Slab<Real>& slab, std::size_t d) {
        Heights heights{slab.t - dot(slab.u.data(), data, d), 0, 0};
        for (std::size_t i = 0; i < d; ++i) {
            heights.own += abs(slab.u[i]) * data[d + i];
            if constexpr (thick)
                heights.swept += slab.radius[i] * (abs(data[i] - slab.shear[i]) + data[d + i]);
        }
        return heights;
    }

    /// The flux of a node that lies inside the cap.
    static void add_flux(const Real* data, const Short<Real>& e, std::size_t d, Real& area, Real* moment) {
        area -= dot(data + 2 * d, e.data(), d);
        for (std::size_t i = 0; i < d; ++i)
            moment[i] -= dot(data + (3 + i) * d, e.data(), d);
    }

    /// `side_of` gets a node's data, and gives 1 if it is inside the cap, -1 to leave it out, and 0 to look closer.
    template <class SideOf, class Inside, class Leaf>
    void walk(Scratch& scratch, const SideOf& side_of, const Inside& add_inside, const Leaf& add_leaf) const {
        scratch.pending.clear();
        for (Index index = 0;;) {
            ++scratch.work;
            const Real* data = &node_data_[index * node_size()];
            if (const int side = side_of(data); side > 0) {
                add_inside(data);
            } else if (side == 0 && nodes_[index].second_child != 0) {
                scratch.pending.push_back(nodes_[index].second_child);
                ++index;
                continue;
            } else if (side == 0) {
                add_leaf(nodes_[index]);
            }
            if (scratch.pending.empty())
                return;
            index = scratch.pending.back();
            scratch.pending.pop_back();
        }
    }

    /// A node's data: the center and half widths of its box, the sum N of N_F, the sums of N_F * centroid[i], and for
    /// each axis a bound on the sum of |N_F - w_F N|, for some shares w_F.
    std::size_t node_size() const { return d_ * (d_ + 4); }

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
    /// The covariance of the vertices, up to a factor. It only guides.
    std::vector<Real> scatter_;
    long lost_bits_ = 0;
};

template <>
std::vector<Short<Interval<double>>> CapTree<double>::covariance() const;
template <>
std::optional<Short<Interval<double>>> CapTree<double>::centroids_by_corners(const Slab<double>& slab,
                                                                             Scratch& scratch) const;
template <>
Short<double> CapTree<double>::floors(const Plane& center, std::span<const Plane> corners, double uncertainty,
                                      Scratch& scratch) const;
template <>
std::optional<std::vector<Interval<double>>>
CapTree<double>::hessian(const Short<Interval<double>>& u, std::size_t axis, const Short<Interval<double>>& point,
                         Scratch& scratch, bool with_offset) const;

extern template class CapTree<double>;
extern template class CapTree<BigFloat>;

} // namespace capvol
