#pragma once

#include "algebra/algebraic_point.hpp"
#include "cap/arrangement.hpp"
#include "measure/reflections.hpp"
#include "search/frame.hpp"

#include <deque>

namespace capvol {

/// Measures of one dimension, each with its share.
struct CutProblem {
    /// Throws `BadInput`.
    CutProblem(std::vector<Measure> all_measures, const Vector& shares, Pivots known_pivots = {});

    /// Whether every share is 1/2, so that the reverse of a cut is one too.
    bool is_symmetric() const;

    /// For the hyperplane (u, t), exactly.
    bool is_cut(VectorView hyperplane) const;
    bool is_cut(const AlgebraicPoint& hyperplane, const Deadline& deadline) const;

    /// That of the `curved` measures.
    std::shared_ptr<const Arrangement> arrangement() const;
    /// Reflections that keep the set of cuts.
    ReflectionGroup mirrors(const Deadline& deadline) const;

    std::vector<Measure> measures;
    std::size_t dimension;
    Vector alpha;
    /// The bits of the longest number in the problem, about. It sets how far precision is raised.
    long height = 0;
    /// One for each measure.
    std::deque<SymbolicCap> caps;

    Pivots pivots;
    /// One for each pivot. The algebra needs neither the vertices nor the cap function of such a measure.
    Polynomials linear_equations;
    /// The indices of the other measures.
    std::vector<std::size_t> curved;
};

/// Where each point of a boundary lies for all hyperplanes (u, t) in some balls.
std::vector<Side> sides_over(const Boundary& boundary, const Balls& hyperplane);

/// Which points of a boundary are strictly inside the cap of an algebraic hyperplane.
std::vector<Side> sides_at(const Boundary& boundary, const AlgebraicPoint& hyperplane);

} // namespace capvol
