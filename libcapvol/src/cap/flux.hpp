#pragma once

#include "cap/varsi.hpp"
#include "measure/boundary.hpp"

/// The cap function from the boundary alone. Put h(x) = t - <u,x>, and for any vector e sum over the facets F:
///
///     A = -sum <N_F,e> mean_F([h > 0]),       M = -sum <N_F,e> mean_F(x [h > 0]).
///
/// The divergence theorem, for the fields e h_+, e [h > 0] and e x_i [h > 0], then gives
///
///     <u,e> cap = t A - <u,M>,       <u,e> d cap / dt = A,       A (centroid of the slice) = M + e cap.
///
/// With a density, all this holds for the facets of its weighted chain.
namespace capvol {

template <class Number>
struct Flux {
    Number area;                ///< A
    std::vector<Number> moment; ///< M
};

/// Where a point lies for all the hyperplanes in question.
enum class Side : signed char { outside_cap, unknown, inside_cap };

/// The exact flux along a coordinate axis, in grid coordinates, split into the constant part from the facets inside
/// the cap and the facets that the hyperplanes may cross.
struct SplitFlux {
    struct Crossed {
        Index facet;
        /// -N_F[axis] over the number of corners, for the area-weighted normal N_F.
        Rational weight;
    };

    /// `sides` has an entry for each point. `Side::inside_cap` means h > 0, and `Side::outside_cap` h <= 0.
    SplitFlux(const Boundary& boundary, std::size_t axis, const std::vector<Side>& sides);

    /// The whole flux. `height(point)` gives h, `is_positive(point, h)` its side, and `convert` makes a `Number`.
    template <class Number, class Height, class IsPositive, class Convert>
    Flux<Number> total(const Boundary& boundary, const Height& height, const IsPositive& is_positive,
                       const Convert& convert) const {
        const std::size_t d = boundary.dimension();
        const std::size_t n = boundary.corners_per_facet();
        Flux<Number> sum{convert(inside.area), {}};
        for (const Rational& x : inside.moment)
            sum.moment.push_back(convert(x));
        Varsi<Number> varsi(n, convert(0), convert(1));
        std::vector<Number> heights;
        heights.reserve(points.size());
        for (const Index point : points)
            heights.push_back(height(point));
        std::vector<Number> coefficients(points.size(), convert(0));
        for (std::size_t i = 0; i < crossed.size(); ++i) {
            const Index* own = &corners[i * n];
            const auto& shares =
                varsi.shares([&](std::size_t k) -> const Number& { return heights[own[k]]; },
                             [&](std::size_t k) { return is_positive(points[own[k]], heights[own[k]]); });
            const Number weight = convert(crossed[i].weight);
            for (std::size_t k = 0; k < n; ++k)
                coefficients[own[k]] += weight * shares[k];
        }
        for (std::size_t k = 0; k < points.size(); ++k) {
            sum.area += coefficients[k];
            for (std::size_t i = 0; i < d; ++i)
                sum.moment[i] += coefficients[k] * convert(boundary.grid_point(points[k])[i]);
        }
        return sum;
    }

    Flux<Rational> inside;
    std::vector<Crossed> crossed;
    /// The points of those facets, each once, and their corners as places in that list.
    std::vector<Index> points;
    std::vector<Index> corners;
};

} // namespace capvol
