#pragma once

#include "peaks/block.hpp"

namespace capvol {

/// A measure's cap on the hyperplanes p + s w, for a hyperplane p, motions w in a box, and 0 < s <= radius.
///
/// By flux.hpp the cap is a fixed multiple of a weighted sum of mean_F(h_+), within a chart. Its derivatives jump at p
/// if facets have all corners or all but one on p. But the heights of those corners are proportional to s, and a share
/// depends only on their ratios. So the bounds here become sharp as the box and the radius shrink.
class SectorCap {
public:
    /// The stand-ins are p alone, or more parallel hyperplanes than a facet has corners. Then p is between the first
    /// and the last, and no vertex is. They are in true coordinates, and their normal in the frame is 1 or -1 at
    /// `axis`.
    SectorCap(const Boundary& chain, const Frame& frame, const Matrix& stand_ins, std::size_t axis, double radius);
    /// For a measure whose cuts are the hyperplanes through `pivot`.
    SectorCap(const Point& pivot, const Frame& frame, std::size_t axis);

    /// True if the hyperplanes miss the measure, and only if they all have one cap.
    bool is_constant() const { return is_constant_; }
    /// Those at all stand-ins in one list, unless a facet lies in p. Between them the gradient is a polynomial in the
    /// offset, of a lower degree than their number. So a linear relation among these lists holds at p too.
    const std::optional<Vector>& gradient() const { return gradient_; }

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
    bool is_constant_ = false;
    std::optional<Vector> gradient_;
    /// Those with all corners on p, and with all but one.
    std::vector<Facet> flat_, nearly_flat_;
    /// For any w: the slopes of the facets that are not flat, and the Hessian of those that are not nearly so.
    Block steady_slopes_;
    std::optional<std::vector<Block>> steady_hessian_;
};

} // namespace capvol
