#pragma once

#include "cap/cap_tree.hpp"
#include "cap/simplex_sum.hpp"
#include "search/block.hpp"

namespace capvol {

/// Encloses the sum of the masses times [S], in the notation of share_difference.hpp, over slabs in the coordinates
/// that `enclose` gives.
///
/// Each bound treats the heights as independent. Only simplices that the slab may cross add a rounding error.
class SplineSum {
public:
    using Scratch = CapTree<double>::Scratch;

    /// All that the bounds need of a slab.
    struct Heights {
        std::vector<Interval<double>> of_corners;
        Short<double> shear;

        /// Those for the same hyperplanes with the other caps.
        Heights reversed() const;
    };

    SplineSum(const SimplexSum& sum, const std::function<Block(const Point&)>& enclose, const Rational& factor);
    SplineSum(const SimplexSum& sum, const Frame& frame, const Rational& factor)
        : SplineSum(sum, std::bind_front(&Frame::enclose, &frame), factor) {}

    Heights heights(const Slab<double>& slab, Scratch& scratch) const;

    /// These have no result where it may be unbounded. The derivatives are in the motions.
    std::optional<Interval<double>> values(const Heights& heights, Scratch& scratch) const;
    std::optional<Block> gradient(const Heights& heights, std::size_t axis, Scratch& scratch) const;
    std::optional<std::vector<Block>> hessian(const Heights& heights, std::size_t axis, Scratch& scratch) const;

private:
    struct Term {
        Interval<double> mass;
        Short<std::size_t> corners;
    };

    std::vector<Block> forms_about(const Short<double>& shear, std::size_t axis) const;
    /// `visit` gets each term's part of a derivative of this order, and the points whose heights that is in.
    template <std::size_t order, class Visit>
    bool visit_derivatives(const std::vector<Interval<double>>& heights, Scratch& scratch, const Visit& visit) const;

    std::vector<Block> points_;
    std::vector<Term> terms_;
};

} // namespace capvol
