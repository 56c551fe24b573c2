#pragma once

#include "algebra/algebraic_point.hpp"
#include "measure/reflections.hpp"
#include "number/polynomial_tools.hpp"
#include "search/block.hpp"

namespace capvol {

/// Two forms in a true hyperplane (u, t), for the height <top, u> over the length of u in the metric. It is critical on
/// a set of hyperplanes just if their gradients and those of the set's equations are dependent.
Polynomials height_forms_for(const Vector& top, const Matrix& metric);

/// The directions that a survey looks at, in the frame: the wedge of a group that keeps the set of cuts, or without
/// reflections all of them. It comes with a height for which no image of one of them is higher than itself.
///
/// A component that meets the wedge is the union of the images of one connected part there, under the reflections in
/// the walls that it meets. So it has a highest direction in the wedge, and every other component is an image of such a
/// one.
class Wedge {
public:
    Wedge(const ReflectionGroup& group, const Frame& frame);

    std::size_t wall_count() const { return walls_.size(); }

    bool misses(const Directions<double>& box) const;
    bool may_meet_wall(std::size_t wall, const Directions<double>& box) const;
    /// Whether all these directions are inside, and on no wall.
    bool surrounds(const Block& u) const;
    /// For a hyperplane in true coordinates, which may be on walls.
    bool holds(const AlgebraicPoint& hyperplane) const;
    /// In true coordinates, the vectors that are orthogonal to the walls that the box may meet.
    Matrix roots_near(const Directions<double>& box) const;
    /// Whether these independent directions, in true coordinates, span the intersection of some walls.
    bool has_face(const Matrix& basis) const;

    Block mirror_image(std::size_t wall, const Block& u) const;
    /// As `ReflectionGroup::folded_reversal`.
    Block folded_reversal(const Block& u) const;

    /// A box of the same size whose center is folded into the wedge, and moved a little off the walls. It only guides.
    Directions<double> inward(const Directions<double>& box) const;

    /// A positive multiple of the height's gradient over the box, as a form of the motions.
    Block height_row(const Directions<double>& box) const;
    /// The derivatives of that multiple at these directions, with an entry for every coordinate.
    std::vector<Block> slopes_of_row(const Block& u) const;
    Polynomials height_forms() const { return height_forms_for(true_top_, true_metric_); }

private:
    using Map = std::vector<Block>;

    Block lowered(const Block& u) const;

    Matrix roots_;
    std::vector<Block> walls_;
    std::vector<Map> mirrors_;
    Map reversal_;
    Short<double> inside_;
    /// The height is <top, u> over the length of u in the metric, which without reflections is empty and the usual one.
    Block top_;
    Map metric_;
    /// The same in true coordinates.
    Vector true_top_;
    Matrix true_metric_;
};

} // namespace capvol
