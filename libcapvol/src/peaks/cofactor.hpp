#pragma once

#include "search/spline_sum.hpp"

namespace capvol {

/// Encloses the last factor G of a `FactoredDifference`, up to a constant. All is in the frame.
///
/// Off the ties that the divisors stand for, G = 0 replaces the equation of one of the two measures. It stays regular
/// where other cuts cross those ties, whatever their number and their order.
class Cofactor {
public:
    using Scratch = SplineSum::Scratch;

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
    SplineSum sum_;
};

} // namespace capvol
