#pragma once

#include "cuts/cut_problem.hpp"
#include "peaks/apex.hpp"

namespace capvol {

/// Finds singular cuts with irrational normals exactly. Symmetry puts those on lines of directions, on which two of the
/// equations and their minors are plane curves that cross at the cut.
class SingularCuts {
public:
    SingularCuts(const CutProblem& problem, const Terrain& terrain, Deadline deadline)
        : problem_(problem), terrain_(terrain), deadline_(std::move(deadline)) {}

    /// One within the error of a hyperplane. Each is returned only once.
    std::optional<SingularCut> near(const NearCut& place, Terrain::Scratch& scratch);

private:
    std::optional<Polynomials> equations_at(const std::function<std::vector<Side>(const Boundary&)>& sides_of) const;
    std::vector<AlgebraicPoint> candidates(const NearCut& place, const Matrix& plane, Budget& budget) const;
    std::optional<SingularCut> confirmed(const AlgebraicPoint& point, const Matrix& plane, Budget& budget) const;

    const CutProblem& problem_;
    const Terrain& terrain_;
    Deadline deadline_;
    /// The lines, each with the directions that were looked at on it.
    std::multimap<Matrix, Directions<double>> tried_;
};

} // namespace capvol
