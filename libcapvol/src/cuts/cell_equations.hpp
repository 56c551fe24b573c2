#pragma once

#include "cuts/cells.hpp"
#include "cuts/cut_problem.hpp"

#include <cmath>

namespace capvol {

/// For a `Budget`.
constexpr const char* too_high_a_degree = "the cap functions have a degree";

/// Of making one, or of changing its coordinates.
inline double cost_of_a_form(long degree, std::size_t variables) { return std::pow(degree, variables) / 4; }

/// The polynomials whose common zeros are the cuts of a half-open chamber, and so of each cell in it.
struct CellEquations {
    /// None is zero. That of a measure without a pivot has the sign of cap - alpha * mass.
    Polynomials equations;
    /// They follow from the equations, and come in a chamber of space and from dimension 4 on. Where two measures
    /// nearly agree their equations nearly coincide, but the difference of their caps has simple factors or keeps its
    /// sign. Each stands under the index of the later equation, whose place it can take.
    std::multimap<std::size_t, Polynomial> differences;
};

/// For the half-open chamber of a cell, with the pivots and the first `count` of the curved measures. Nothing if a cap
/// is constant there, and not the share that is wanted.
std::optional<CellEquations> equations_on(const Cell& cell, const CutProblem& problem, std::size_t count,
                                          Budget& budget);

/// The heights of the vertices above a hyperplane, as linear forms. An affine image of the problem has the same ones.
Matrix vertex_heights(const Arrangement& arrangement);

/// Whether this is a chamber in space that the signs of its polynomials show to be empty. Most that touch a curve of
/// cuts are, and their resultants would be the dearest.
bool is_empty_spatial_chamber(const Cell& cell, const CellEquations& system, const Arrangement& arrangement,
                              Budget& budget);

/// Keeps the cells that the signs of their polynomials do not quickly show to be empty.
CellSieve sieve_by_signs(const CutProblem& problem, const Arrangement& arrangement, Budget& budget);

} // namespace capvol
