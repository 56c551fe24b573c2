#pragma once

#include "search/spline_sum.hpp"

namespace capvol {

/// A `SplineSum` of many small simplices with d + 1 corners. An evaluation costs only those near the hyperplanes.
class SplineTree {
public:
    using Scratch = SplineSum::Scratch;

    /// There must be a simplex.
    SplineTree(const SimplexSum& sum, const Rational& factor);

    std::optional<Interval<double>> values(const Slab<double>& slab, Scratch& scratch) const;
    std::optional<Block> gradient(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;

private:
    using Term = std::pair<Block, const std::pair<const Matrix, Rational>*>;

    /// Its first child is the next node.
    struct Node {
        Block box;
        Interval<double> mass;
        /// The first node that is not below it.
        std::size_t end = 0;
        std::optional<SplineSum> leaf = {};
    };

    /// Returns their mass.
    Rational add_node(std::span<Term> terms, const Rational& factor);
    /// Returns the mass of the nodes inside the caps. `visit` gets the leaves in doubt, and stops it by returning
    /// false.
    std::optional<Interval<double>> walk(const Slab<double>& slab, Scratch& scratch,
                                         const std::function<bool(const SplineSum&)>& visit) const;

    std::vector<Node> nodes_;
};

} // namespace capvol
