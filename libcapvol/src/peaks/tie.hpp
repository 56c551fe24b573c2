#pragma once

#include "peaks/station.hpp"

namespace capvol {

/// A subspace of directions on which some measures have the same quantiles, as a shape and its mirror image do.
/// Its cuts are those of a smaller problem, so a survey needs just the others.
class Tie {
public:
    /// For the span of some directions in true coordinates. Exact arithmetic finds the measures that agree there.
    Tie(Matrix basis, const Terrain& terrain, const Deadline& deadline);

    const Matrix& basis() const { return basis_; }
    /// The directions are those orthogonal to these independent vectors, in true coordinates.
    const Matrix& normals() const { return normals_; }
    /// For each measure, the first that has its quantiles there.
    const std::vector<std::size_t>& leaders() const { return leaders_; }
    /// For each measure: a point, in the coordinates of the basis, if its cuts there are the hyperplanes through it.
    const std::vector<std::optional<Point>>& centers() const { return centers_; }
    /// How many more equations the tie saves than its subspace takes. If that is positive, none of its cuts is regular,
    /// except in gaps.
    long excess() const;

    bool holds(VectorView hyperplane) const;
    bool holds(const AlgebraicPoint& hyperplane) const;
    bool holds(const Tie& other) const;
    /// Whether the tied measures have just one quantile in each direction of the box.
    bool is_single(const QuantileBounds<double>& bounds) const;
    bool may_meet(const Directions<double>& box) const;

    /// A box around this one that also holds the directions of the tie beside it, if those are near.
    std::optional<Directions<double>> spanning(const Directions<double>& box) const;
    /// For bounds on such a box: whether all its cuts are on the tie.
    bool holds_all_cuts(const Directions<double>& box, const QuantileBounds<double>& placed) const;
    /// The same by second derivatives, if the tied quantiles have equal gradients on it, as they do on mirrors.
    bool is_only_touched(const Box<double>& box, const Terrain& terrain, Terrain::Scratch& scratch) const;
    /// If both ties are hyperplanes that cross near the box: whether all its cuts are on the two.
    bool holds_all_cuts_with(const Tie& other, const Directions<double>& box, const Terrain& terrain,
                             Terrain::Scratch& scratch) const;
    /// If the tie is a hyperplane: turns the view of such a box into one for the cuts off the tie.
    bool divide(View& view, const Box<double>& box, const Terrain& terrain, Terrain::Scratch& scratch) const;
    /// If the tie is a hyperplane: whether the station's cut is proved to be on it, or to be joined to it by other
    /// cuts.
    bool is_joined_to(const Station& station, Terrain& terrain, Terrain::Scratch& scratch) const;

private:
    void compare_shadows(const Terrain& terrain, const Deadline& deadline);

    /// The tie in one chart: each row is 1 at its dependent coordinate, and 0 at the others.
    struct Graph {
        std::vector<std::size_t> dependent;
        std::vector<Block> rows;
    };

    Matrix basis_, normals_;
    std::vector<std::optional<Point>> centers_;
    std::vector<std::size_t> leaders_;
    /// For each axis, unless the tie misses that chart.
    std::vector<std::optional<Graph>> graphs_;
};

/// A basis of the directions that keep the coincidences at a cut: the heights that seem zero, equal or opposite.
/// Without a `tolerance`, the cut must come from Newton's method.
Matrix directions_keeping_coincidences(const Terrain& terrain, const NearCut& near, double tolerance = 0);

} // namespace capvol
