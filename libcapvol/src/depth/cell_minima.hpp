#pragma once

#include "depth/attained.hpp"
#include "number/budget.hpp"

#include <set>

namespace capvol {

/// The exact minima of a pencil's share on the chambers of normals that some boxes meet. In a chamber all vertices
/// keep their sides, and the share is one rational function. The pencil must outlive this object.
class CellMinima {
public:
    /// Shares above `ceiling` are of no interest. With `any_below`, neither are those that reach it, and any one share
    /// below it is as good as the least.
    CellMinima(const Pencil& pencil, Rational ceiling, bool any_below);

    /// It must be a share that the caller knows, or be strictly above one.
    void lower_ceiling(const Rational& ceiling) { ceiling_ = std::min(ceiling_, ceiling); }

    /// Afterwards no share in the box is below both the ceiling and all that was found. Throws `Undecided` if the
    /// budget runs out, or if from dimension 4 on the least share on a chamber is not a rational that is known.
    void cover(const DirectionCell& box, Budget& budget);

    /// What was found since the last call.
    std::vector<Attained> take() { return std::exchange(found_, {}); }

private:
    void solve_chamber_at(const Vector& normal, Budget& budget);
    void solve(const Cone& cell, Budget& budget);
    void solve_on_segment(const Matrix& rays, const ShareFunction& function, Budget& budget);
    void solve_on_polygon(const Cone& cell, const ShareFunction& function, Budget& budget);
    void prove_above_ceiling(const Cone& cell, const Polynomial& excess, Budget& budget);
    std::vector<Side> sides_at(const Vector& normal) const;
    bool may_be_low(const ShareFunction& function, const Balls& normal) const;
    void add(const Vector& normal);
    void add(AlgebraicPoint normal, const ShareFunction& function);

    const Pencil& pencil_;
    Rational ceiling_;
    bool any_below_;
    bool is_done_ = false;
    /// The directions from the point to the vertices, each once up to its sign.
    Matrix walls_;
    std::set<std::vector<bool>> solved_chambers_;
    /// By their sorted rays.
    std::set<Matrix> solved_cells_;
    std::vector<Attained> found_;
};

} // namespace capvol
