#pragma once

#include "algebra/common_zeros.hpp"
#include "cuts/cell_equations.hpp"
#include "number/ray_basis.hpp"

namespace capvol {

/// What the subdivisions of all cells share.
struct PeakContext {
    const CutProblem& problem;
    /// From `height_forms_for`.
    Polynomials height_forms;
    /// That of some cuts that are known.
    int dimension;
    /// The `vertex_heights`.
    Matrix gauge;
    const Focus& focus;
    Budget& budget;
};

/// The peaks inside a cone that lies in one cell. All steps throw `Undecided` if the budget runs out.
class ConePeaks {
public:
    /// With the equations of that cell, and the planes that may be `shared_planes`.
    ConePeaks(const Cone& cone, const CellEquations& system, const std::set<Vector>& planes,
              const PeakContext& context);

    /// Outside the `parts`, and the simplices that the focus passes over or lets stay, the cone then has no peak, and
    /// its cuts have no more than the known dimension.
    void subdivide(std::size_t most_halvings) const;

    /// For a cone over a three-dimensional polytope, in which two equations may touch along lines. Returns whether
    /// their resultant has given it more to go by.
    bool eliminate();

    /// The cones in it that need a turn of their own.
    const std::vector<Cone>& parts() const { return parts_; }

private:
    /// An equation or a difference.
    struct Factored {
        const Polynomial* whole;
        /// Those that are curved and may vanish inside the cone. There are none if it vanishes on all of it.
        Polynomials factors;

        long degree() const { return factors.empty() ? -1 : factors.back().degree(); }
    };

    Polynomial restricted(const Polynomial& p) const;
    Polynomials take_in(const Polynomial& vanishing);
    void choose_equations(const CellEquations& system);
    bool shows_an_agreement(const Polynomial& difference, const Polynomials& equations) const;
    void divide_by(const Vector& plane);
    void add_minors_across();
    bool is_known_dimension(long dimension) const;
    void choose_factors(const Polynomials& chosen, std::size_t next, std::size_t most_halvings) const;
    ZeroConditions conditions_for(const Polynomials& chosen) const;

    const Cone& cone_;
    Matrix rays_;
    /// All polynomials but the whole ones are in these.
    RayBasis coordinates_;
    const PeakContext& context_;
    bool is_too_large_ = false;
    std::vector<Cone> parts_;
    /// Whether those hold all cuts.
    bool is_done_ = false;
    /// For each equation, itself or a difference that takes its place. In the second list, also a divided combination.
    std::vector<Factored> undivided_, equations_;
    bool is_divided_ = false;
    /// Each vanishes at all cuts outside the parts.
    Polynomials products_;
    std::vector<DenseForm> across_;
};

} // namespace capvol
