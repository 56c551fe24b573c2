#include "cap/cap_tree.hpp"

#include "number/powers.hpp"

#include <algorithm>

// Rounding. Stored coordinates are off by half an epsilon of their size, and stored normals by two. Every output is
// a sum of products N_F[i] * e_i * share * (1 or a coordinate). On its way there, one product passes through
//  - at most `terms` additions of the running sum, 2 * 64 (n - d + 1) within a leaf, and 32 up the tree;
//  - Varsi's recurrence, which costs 3 (n + 1) epsilon of a share, and fewer than 6 n + 12 other operations.
// Here n >= d counts a facet's corners. So the error is below (terms + 16 n + 128 (n - d) + 256) epsilon times the sum
// of the products' sizes, with room for the terms of second order.
// That sum is at most weight = sum_i |e_i| surface_i, times the largest coordinate.
// Underflow is far smaller: mass 1 in the unit cube makes weight >= 1, and `lost_bits` refuses extreme ranges.

namespace capvol {
namespace {

/// A node that is this many times thinner than a slab is not opened.
constexpr double small_beside_a_slab = 4;

std::size_t leaf_size(std::size_t dimension) { return dimension <= 2 ? 4 : dimension == 3 ? 8 : 64; }

/// The `Real` nearest to x * 2^exponent.
template <class Real>
Real nearest_shifted(const Rational& x, long exponent) {
    constexpr long within_range = 500;
    using Traits = RealTraits<Real>;
    return x.height() < within_range ? Traits::shifted(Traits::nearest(x), exponent)
                                     : Traits::nearest(x.shifted(exponent));
}

} // namespace

template <class Real>
struct CapTree<Real>::Sums {
    /// A and M of flux.hpp. Over a slab, the radii bound the variation of A and of M - shear * A.
    Real area = 0;
    Real area_radius = 0;
    Short<Real> moment, moment_radius;
    std::size_t terms = 0;
    /// The rounding error of `area`, and of the others per unit of their coordinates.
    Real error = 0;
};

template <class Real>
CapTree<Real>::CapTree(const UnitMeasure& measure)
    : d_(measure.boundary.dimension()), n_(measure.boundary.corners_per_facet()),
      alpha_(Interval<Real>::around(measure.alpha)) {
    const Boundary& boundary = measure.boundary;
    std::vector<Real> points;
    points.reserve(boundary.point_count() * d_);
    for (std::size_t i = 0; i < boundary.point_count(); ++i)
        for (const Rational& x : boundary.grid_point(i))
            points.push_back(nearest_shifted<Real>(x, -measure.bits));

    const FacetTree tree(boundary, leaf_size(d_));
    for (const FacetTree::Node& source : tree.nodes()) {
        Node& node = nodes_.emplace_back(Node{source.second_child, source.first, source.last, 0, 0});
        if (source.second_child == 0)
            add_leaf(node, std::span(tree.facets()).subspan(source.first, source.last - source.first), measure, points);
    }
    const Rational unit_volume = measure.volume.shifted(-measure.bits * static_cast<long>(d_));
    const Real per_mass = RealTraits<Real>::nearest(1 / (unit_volume * factorial(d_ - 1)));
    for (Real& x : normals_)
        x *= per_mass;
    summarise_nodes();
    bound_roughness();
    measure_shape(points, measure.alpha);
    constexpr long smallest_volume_in_doubles = -200;
    if (std::is_same_v<Real, double> && binary_magnitude(unit_volume) < smallest_volume_in_doubles)
        lost_bits_ = std::max(lost_bits_, -smallest_volume_in_doubles);
}

template <class Real>
void CapTree<Real>::add_leaf(Node& node, std::span<const Index> facets, const UnitMeasure& measure,
                             const std::vector<Real>& points) {
    boost::container::small_vector<Index, 32> used;
    for (const Index facet : facets) {
        for (const Index corner : measure.boundary.corners(facet)) {
            corners_.push_back(std::find(used.begin(), used.end(), corner) - used.begin());
            if (corners_.back() == used.size())
                used.push_back(corner);
        }
        for (const Rational& x : measure.boundary.normal(facet))
            normals_.push_back(nearest_shifted<Real>(x, -measure.bits * static_cast<long>(d_ - 1)));
    }
    node.first_vertex = vertices_.size() / d_;
    node.last_vertex = node.first_vertex + used.size();
    for (const Index corner : used)
        vertices_.insert(vertices_.end(), &points[corner * d_], &points[corner * d_] + d_);
}

template <class Real>
void CapTree<Real>::summarise_nodes() {
    node_data_.assign(nodes_.size() * node_size(), Real(0));
    std::vector<Interval<Real>> boxes(nodes_.size() * d_);
    for (std::size_t index = nodes_.size(); index-- > 0;) {
        const Node& node = nodes_[index];
        Real* data = &node_data_[index * node_size()];
        Interval<Real>* box = &boxes[index * d_];
        if (node.second_child != 0) {
            for (std::size_t i = 0; i < d_; ++i)
                box[i] = hull(box[d_ + i], boxes[node.second_child * d_ + i]);
            for (std::size_t i = 2 * d_; i < (3 + d_) * d_; ++i)
                data[i] = data[node_size() + i] + node_data_[node.second_child * node_size() + i];
        }
        for (std::size_t v = node.first_vertex; v < node.last_vertex; ++v)
            for (std::size_t i = 0; i < d_; ++i)
                box[i] = v == node.first_vertex ? vertices_[v * d_ + i] : hull(box[i], vertices_[v * d_ + i]);
        for (std::size_t facet = node.first_facet; node.second_child == 0 && facet < node.last_facet; ++facet) {
            for (std::size_t i = 0; i < d_; ++i) {
                Real centroid = 0;
                for (std::size_t k = 0; k < n_; ++k)
                    centroid += vertices_[(node.first_vertex + corners_[facet * n_ + k]) * d_ + i];
                centroid /= static_cast<double>(n_);
                data[2 * d_ + i] += normals_[facet * d_ + i];
                for (std::size_t j = 0; j < d_; ++j)
                    data[(3 + i) * d_ + j] += normals_[facet * d_ + j] * centroid;
            }
        }
        for (std::size_t i = 0; i < d_; ++i) {
            data[i] = box[i].middle();
            data[d_ + i] = box[i].width() / 2;
        }
    }
    for (std::size_t i = 0; i < d_; ++i) {
        bounding_box_.emplace_back(round_down(boxes[i].low), round_up(boxes[i].high));
        extent_.push_back(bounding_box_[i].magnitude());
    }
}

/// A part's share is its size, as the sum of |N_F[i]|. Each bound has room for the rounding, also that of the sums of
/// normals.
template <class Real>
void CapTree<Real>::bound_roughness() {
    const Real room = relative_error(1024);
    std::vector<Real> sizes(nodes_.size(), Real(0));
    Short<std::pair<const Real*, Real>> parts;
    for (std::size_t index = nodes_.size(); index-- > 0;) {
        const Node& node = nodes_[index];
        const Real* sum = &node_data_[index * node_size() + 2 * d_];
        Real* roughness = &node_data_[(index + 1) * node_size() - d_];
        parts.clear();
        for (const std::size_t child : {index + 1, std::size_t{node.second_child}}) {
            for (std::size_t i = 0; node.second_child != 0 && i < d_; ++i)
                roughness[i] += node_data_[(child + 1) * node_size() - d_ + i];
            if (node.second_child != 0)
                parts.emplace_back(&node_data_[child * node_size() + 2 * d_], sizes[child]);
        }
        for (std::size_t facet = node.first_facet; node.second_child == 0 && facet < node.last_facet; ++facet) {
            parts.emplace_back(&normals_[facet * d_], Real(0));
            for (std::size_t i = 0; i < d_; ++i)
                parts.back().second += abs(normals_[facet * d_ + i]);
        }
        for (const auto& part : parts)
            sizes[index] += part.second;
        for (std::size_t i = 0; i < d_ && sizes[index] > 0; ++i) {
            for (const auto& [normal, size] : parts)
                roughness[i] += abs(normal[i] - sum[i] * (size / sizes[index]));
            roughness[i] += room * (roughness[i] + abs(sum[i]));
        }
    }
}

template <class Real>
void CapTree<Real>::measure_shape(const std::vector<Real>& points, const Rational& alpha) {
    surface_.assign(d_, Real(0));
    for (std::size_t i = 0; i < normals_.size(); ++i)
        surface_[i % d_] += abs(normals_[i]);
    const Real thinness =
        *std::max_element(surface_.begin(), surface_.end()) * *std::max_element(extent_.begin(), extent_.end());
    const bool is_in_range = std::all_of(surface_.begin(), surface_.end(), [](const Real& x) { return isfinite(x); }) &&
                             isfinite(thinness) && thinness > 0;
    lost_bits_ = is_in_range ? binary_magnitude(to_rational(thinness)) : RealTraits<Real>::bits();
    lost_bits_ -= binary_magnitude(std::min(alpha, 1 - alpha));

    const auto count = static_cast<double>(points.size()) / static_cast<double>(d_);
    Short<Real> mean(d_, Real(0));
    for (std::size_t i = 0; i < points.size(); ++i)
        mean[i % d_] += points[i] / count;
    scatter_.assign(d_ * d_, Real(0));
    for (std::size_t point = 0; point < points.size(); point += d_)
        for (std::size_t i = 0; i < d_; ++i)
            for (std::size_t j = 0; j < d_; ++j)
                scatter_[i * d_ + j] += (points[point + i] - mean[i]) * (points[point + j] - mean[j]);
}

template <class Real>
Real CapTree<Real>::reach(const Short<Real>& u, const Real& t) const {
    Real sum = abs(t);
    for (std::size_t i = 0; i < d_; ++i)
        sum += abs(u[i]) * extent_[i];
    return sum;
}

template <class Real>
Real CapTree<Real>::rounding_of_heights(const Slab<Real>& slab) const {
    Real largest = reach(slab.u, slab.t) + slab.thickness;
    for (std::size_t i = 0; i < slab.radius.size(); ++i)
        largest += slab.radius[i] * (extent_[i] + abs(slab.shear[i]));
    return largest * RealTraits<Real>::epsilon() * static_cast<double>(4 * d_ + 16);
}

/// Over a slab, h(v) stays within thickness + sum_i radius_i |v_i - shear_i| of its central value. `margin` is the
/// thickness plus the rounding of all that, a sum of 2 d + 2 terms. Shares grow with h, so two evaluations bound them.
template <class Real>
template <bool thick, std::size_t known>
void CapTree<Real>::sum_leaf(const Node& leaf, const Slab<Real>& slab, const Short<Real>& e, const Real& margin,
                             Sums& sums, Scratch& scratch) const {
    const std::size_t d = known != 0 ? known : d_;
    const std::size_t n = known != 0 ? known : n_;
    const std::size_t count = leaf.last_vertex - leaf.first_vertex;
    const Real* vertices = &vertices_[leaf.first_vertex * d];
    if (scratch.coefficients.size() < count)
        for (auto* buffer :
             {&scratch.low_heights, &scratch.high_heights, &scratch.coefficients, &scratch.coefficient_radii})
            buffer->resize(count);
    Real* low = scratch.low_heights.data();
    Real* high = thick ? scratch.high_heights.data() : low;
    Real* coefficients = scratch.coefficients.data();
    Real* radii = scratch.coefficient_radii.data();
    for (std::size_t v = 0; v < count; ++v) {
        low[v] = slab.t - dot(slab.u.data(), &vertices[v * d], d);
        coefficients[v] = radii[v] = 0;
        if constexpr (thick) {
            Real spread = margin;
            for (std::size_t i = 0; i < d; ++i)
                spread += slab.radius[i] * abs(vertices[v * d + i] - slab.shear[i]);
            high[v] = low[v] + spread;
            low[v] -= spread;
        }
    }
    const Real share_unit = Real(thick ? -0.5 : -1.0) / static_cast<double>(n);
    const auto shares_of = [&](const Real* heights, const std::uint16_t* corners) -> decltype(auto) {
        if constexpr (known != 0) {
            std::array<double, known> values{};
            for (std::size_t k = 0; k < known; ++k)
                values[k] = heights[corners[k]];
            return few_shares(values);
        } else {
            return scratch.varsi(n).shares([&](std::size_t k) -> const Real& { return heights[corners[k]]; },
                                           [&](std::size_t k) { return heights[corners[k]] > 0; });
        }
    };
    for (std::size_t facet = leaf.first_facet; facet < leaf.last_facet; ++facet) {
        const std::uint16_t* corners = &corners_[facet * n];
        if (std::none_of(corners, corners + n, [&](std::size_t v) { return high[v] > 0; }))
            continue;
        const Real weight = dot(&normals_[facet * d], e.data(), d) * share_unit;
        for (std::size_t end = 0; end < (thick ? 2 : 1); ++end) {
            const auto& shares = shares_of(end == 0 ? low : high, corners);
            const Real signed_size = end == 0 ? -abs(weight) : abs(weight);
            for (std::size_t k = 0; k < n; ++k) {
                coefficients[corners[k]] += weight * shares[k];
                if constexpr (thick)
                    radii[corners[k]] += signed_size * shares[k];
            }
        }
    }
    for (std::size_t v = 0; v < count; ++v) {
        sums.area += coefficients[v];
        for (std::size_t i = 0; i < d; ++i)
            sums.moment[i] += coefficients[v] * vertices[v * d + i];
        if constexpr (thick) {
            sums.area_radius += radii[v];
            for (std::size_t i = 0; i < d; ++i)
                sums.moment_radius[i] += radii[v] * abs(vertices[v * d + i] - slab.shear[i]);
        }
    }
    sums.terms += count;
    scratch.work += (leaf.last_facet - leaf.first_facet) * (thick ? 2 : 1) * n / 2;
}

/// Each share of the node's facets is taken to be anywhere from 0 to 1. The sum of their |<N_F,e>| is at most |<N,e>|
/// plus the roughness.
template <class Real>
void CapTree<Real>::add_in_doubt(const Real* data, const Slab<Real>& slab, const Short<Real>& e, Sums& sums) const {
    const Real flux = dot(data + 2 * d_, e.data(), d_) / 2;
    Real radius = abs(flux);
    for (std::size_t i = 0; i < d_; ++i)
        radius += abs(e[i]) * data[(3 + d_) * d_ + i] / 2;
    ++sums.terms;
    sums.area -= flux;
    sums.area_radius += radius;
    for (std::size_t i = 0; i < d_; ++i) {
        sums.moment[i] -= dot(data + (3 + i) * d_, e.data(), d_) / 2;
        sums.moment_radius[i] += radius * (abs(data[i] - slab.shear[i]) + data[d_ + i]);
    }
}

template <class Real>
template <bool thick>
typename CapTree<Real>::Sums CapTree<Real>::sum(const Slab<Real>& slab, const Short<Real>& e, Scratch& scratch) const {
    if constexpr (std::is_same_v<Real, double>) {
        if (n_ == 3 && d_ == 3)
            return sum_as<thick, 3>(slab, e, scratch);
        if (n_ == 2 && d_ == 2)
            return sum_as<thick, 2>(slab, e, scratch);
    }
    return sum_as<thick, 0>(slab, e, scratch);
}

template <class Real>
template <bool thick, std::size_t known>
typename CapTree<Real>::Sums CapTree<Real>::sum_as(const Slab<Real>& slab, const Short<Real>& e,
                                                   Scratch& scratch) const {
    const std::size_t d = known != 0 ? known : d_;
    const Real margin = slab.thickness + rounding_of_heights(slab);

    Sums sums;
    sums.moment.assign(d, Real(0));
    sums.moment_radius.assign(thick ? d : 0, Real(0));
    const auto side_of = [&](const Real* data) {
        const Heights heights = heights_of<thick>(data, slab, d);
        const int side = heights.side(margin);
        if (side == 0 && thick && heights.own * small_beside_a_slab < heights.swept + slab.thickness) {
            add_in_doubt(data, slab, e, sums);
            return -1;
        }
        return side;
    };
    const auto add_inside = [&](const Real* data) {
        ++sums.terms;
        add_flux(data, e, d, sums.area, sums.moment.data());
    };
    walk(scratch, side_of, add_inside,
         [&](const Node& leaf) { sum_leaf<thick, known>(leaf, slab, e, margin, sums, scratch); });
    sums.error = weight_along(e) * relative_error(sums.terms);
    return sums;
}

template <class Real>
Real CapTree<Real>::weight_along(const Short<Real>& e) const {
    Real weight = 0;
    for (std::size_t i = 0; i < d_; ++i)
        weight += abs(e[i]) * surface_[i];
    return weight;
}

template <class Real>
Real CapTree<Real>::relative_error(std::size_t terms) const {
    return RealTraits<Real>::epsilon() * static_cast<double>(terms + 16 * n_ + 128 * (n_ - d_) + 256);
}

/// Any e would do. The scatter times u runs along the facets that are crossed, which keeps their weights small.
template <class Real>
Short<Real> CapTree<Real>::along_facets(const Short<Real>& u) const {
    Short<Real> e;
    Real longest = 0;
    for (std::size_t i = 0; i < d_; ++i) {
        e.push_back(dot(&scatter_[i * d_], u.data(), d_));
        longest = std::max<Real>(longest, abs(e[i]));
    }
    for (std::size_t i = 0; i < d_; ++i)
        e[i] = longest > 0 ? e[i] / longest : u[i];
    return e;
}

/// Here e = u. The shares belong to heights that are off by (d + 2) epsilon reach. That moves t A - <u,M> by at most
/// twice as much times the weight, because mean(h_+) is 1-Lipschitz in the heights, and the error's 16 n covers it.
template <class Real>
CapValue<Real> CapTree<Real>::at(const Short<Real>& u, const Real& t, Scratch& scratch) const {
    const Sums sums = sum<false>({u, t, {}, {}, 0}, u, scratch);
    const Interval<Real> squares = squared_norm(u);
    const Real scaled_cap = t * sums.area - dot(u.data(), sums.moment.data(), d_);
    CapValue<Real> value{Interval<Real>::around(scaled_cap, sums.error * reach(u, t)) - alpha_ * squares, sums.area,
                         Short<Real>(d_, Real(0))};
    if (sums.area > sums.error)
        for (std::size_t i = 0; i < d_; ++i)
            value.centroid[i] = (sums.moment[i] + u[i] * scaled_cap / squares.high) / sums.area;
    return value;
}

template <class Real>
typename CapTree<Real>::Slices CapTree<Real>::slices_of(const Slab<Real>& slab, const Interval<Real>& share,
                                                        Scratch& scratch) const {
    const Short<Real> e = along_facets(slab.u);
    const Sums sums = sum<true>(slab, e, scratch);
    const Real error = 4 * sums.error; // for the middle and the radius, each from two evaluations
    Slices slices{{}, Interval<Real>::around(sums.area, sums.area_radius + error), {}};
    for (std::size_t i = 0; i < d_; ++i) {
        const Real& shear = slab.shear[i];
        const auto moment = Interval<Real>::around(sums.moment[i] - shear * sums.area,
                                                   sums.moment_radius[i] + error * (extent_[i] + abs(shear)));
        slices.moments.push_back(moment + share * e[i]);
        slices.along += Interval<Real>::around(slab.u[i], slab.radius[i]) * e[i];
    }
    return slices;
}

template <class Real>
std::optional<Short<Interval<Real>>> CapTree<Real>::centroids(const Slab<Real>& slab, Scratch& scratch) const {
    Slices slices = slices_of(slab, alpha_, scratch);
    if (!slices.area.excludes_zero())
        return std::nullopt;
    for (std::size_t i = 0; i < d_; ++i)
        slices.moments[i] = slices.moments[i] / slices.area + slab.shear[i];
    return std::move(slices.moments);
}

template <class Real>
std::optional<Interval<Real>> CapTree<Real>::slopes(const Slab<Real>& slab, Scratch& scratch) const {
    const Slices slices = slices_of(slab, alpha_, scratch);
    return slices.area.is_positive() && slices.along.is_positive() ? std::optional(slices.area / slices.along)
                                                                   : std::nullopt;
}

template <class Real>
std::optional<Short<Interval<Real>>> CapTree<Real>::gradient(const Slab<Real>& slab, const Interval<Real>& share,
                                                             Scratch& scratch) const {
    const Slices slices = slices_of(slab, share, scratch);
    if (!slices.along.is_positive())
        return std::nullopt;
    Short<Interval<Real>> result;
    for (const Interval<Real>& moment : slices.moments)
        result.push_back(-moment / slices.along);
    result.push_back(slices.area / slices.along);
    return result;
}

template class CapTree<double>;
template class CapTree<BigFloat>;

} // namespace capvol
