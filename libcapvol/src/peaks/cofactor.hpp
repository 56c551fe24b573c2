#pragma once

#include "cap/cap_tree.hpp"
#include "cap/simplex_sum.hpp"
#include "peaks/block.hpp"

namespace capvol {

/// Encloses the last factor G of a `FactoredDifference`, up to a constant. All is in the frame.
///
/// Off the ties that the divisors stand for, G = 0 replaces the equation of one of the two measures. It stays regular
/// where other cuts cross those ties, whatever their number and their order.
class Cofactor {
public:
    using Scratch = CapTree<double>::Scratch;

    struct Bounds {
        bool has_no_zero = false;
        /// As a form of the motions. If it is there, G is Lipschitz on the slab.
        std::optional<Block> gradient = {};
    };

    Cofactor(const SimplexSum& sum, const Frame& frame);

    Bounds over(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;
    /// For choices only.
    std::optional<Correction> toward_zero(const Short<double>& u, double t, std::size_t axis, Scratch& scratch) const;

private:
    using Heights = std::vector<Interval<double>>;

    struct Term {
        Interval<double> mass;
        Short<std::size_t> corners;
    };

    std::vector<Block> forms_about(const Short<double>& shear, std::size_t axis) const;
    /// `visit` gets each term's part of a derivative of this order, and the points whose heights that is in. False if
    /// one of them may be unbounded.
    template <std::size_t order, class Visit>
    bool visit_derivatives(const Heights& heights, Scratch& scratch, const Visit& visit) const;
    std::optional<Interval<double>> values(const Heights& heights, Scratch& scratch) const;
    std::optional<Block> gradient(const Heights& heights, const std::vector<Block>& forms, Scratch& scratch) const;
    std::optional<std::vector<Block>> hessian(const Heights& heights, const std::vector<Block>& forms,
                                              Scratch& scratch) const;

    std::vector<Block> points_;
    std::vector<Term> terms_;
};

} // namespace capvol
