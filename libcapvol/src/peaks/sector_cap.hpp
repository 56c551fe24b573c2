#pragma once

#include "search/block.hpp"

namespace capvol {

/// A measure's cap on the hyperplanes p + s w, for a hyperplane p, motions w in a box, and 0 < s <= radius.
///
/// By flux.hpp the cap is a fixed multiple of a weighted sum of mean_F(h_+), within a chart. Its derivatives jump at p
/// if facets have all corners or all but one on p. But the heights of those corners are proportional to s, and a share
/// depends only on their ratios. So the bounds here become sharp as the box and the radius shrink.
class SectorCap {
public:
    struct Height {
        Interval<double> range;
        bool is_zero;
    };

    /// With the height of p at each point of the chain, when its normal in the frame is 1 or -1 at `axis`.
    SectorCap(const Boundary& chain, const Frame& frame, const std::vector<Height>& heights, std::size_t axis,
              double radius);
    /// For a measure whose cuts are the hyperplanes through `pivot`.
    SectorCap(const Point& pivot, const Frame& frame, std::size_t axis);

    /// False only if the hyperplanes meet no facet that adds to the sum. Then they all have one gradient.
    bool is_crossed() const { return is_crossed_; }
    /// Whether no such facet lies in p.
    bool has_a_gradient() const { return flat_.empty(); }

    /// Encloses the gradients.
    Block slopes(const Block& w, std::size_t& work) const;
    /// Encloses their differences from the one at p, over s. There is no result if a facet nearly lies in p.
    std::optional<Block> bends(const Block& w, std::size_t& work) const;

private:
    struct Corner {
        /// The height at p, and its derivatives.
        Interval<double> height;
        Block form;
        bool is_on_p;
    };
    struct Facet {
        Interval<double> weight;
        std::vector<Corner> corners;
    };
    class Shares;

    void add_facet(Facet facet);
    void add_slopes(const Facet& facet, const Block& w, Block& sum) const;
    bool add_bends(const Facet& facet, const Block& sector, const Block& w, Block& sum) const;

    double radius_ = 0;
    bool is_crossed_ = false;
    /// Those with all corners on p, and with all but one.
    std::vector<Facet> flat_, nearly_flat_;
    /// For any w: the slopes of the facets that are not flat, and the Hessian of those that are not nearly so.
    Block steady_slopes_;
    std::optional<std::vector<Block>> steady_hessian_;
};

/// The gradients of that sum at some hyperplanes in true coordinates, which are scaled as p is, in one list.
Vector exact_gradients(const Boundary& chain, const Frame& frame, const Matrix& hyperplanes, std::size_t axis);
/// The same for a measure whose cuts are the hyperplanes through `pivot`.
Vector exact_gradients(const Point& pivot, const Frame& frame, std::size_t hyperplanes, std::size_t axis);

} // namespace capvol
