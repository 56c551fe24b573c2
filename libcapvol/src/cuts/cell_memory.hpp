#pragma once

#include "cuts/cell_solver.hpp"

namespace capvol {

/// The cells of one problem that were solved, so that later turns and their mirror images need no work.
class CellMemory {
public:
    /// It looks for mirrors from space on, if `with_mirrors`.
    CellMemory(const CutProblem& problem, bool with_mirrors) : problem_(problem), with_mirrors_(with_mirrors) {}

    const CutProblem& problem() const { return problem_; }
    const std::shared_ptr<const Arrangement>& arrangement();
    const ReflectionGroup& mirrors(const Deadline& deadline);

    /// As `solve_cell`, for a context with this arrangement.
    void solve(const Cell& cell, CellContext& context);

private:
    /// The image of a cell that meets the wedge, and the map of hyperplanes that leads there.
    struct Folded {
        Signs signs;
        Matrix map;
    };

    struct Solution {
        PieceGraph graph;
        /// As in `Folded`.
        Matrix to_wedge;
        /// What was taken for granted: the dimension, and that no cut with one of these normals is new.
        int known_dimension;
        std::vector<Balls> passed_over = {};
    };

    const ReflectionGroup& mirrors_of_cells(const Deadline& deadline);
    Folded folded(const Cell& cell, const Deadline& deadline);
    Solution solution_of(const Cell& cell, Matrix to_wedge, const CellContext& context) const;
    static bool serves(const Solution& solution, const Matrix& map, const CellContext& context);

    const CutProblem& problem_;
    bool with_mirrors_;
    std::shared_ptr<const Arrangement> arrangement_;
    std::optional<ReflectionGroup> mirrors_;
    /// Those that permute the cells.
    std::optional<ReflectionGroup> mirrors_of_cells_;
    /// By the signs of the folded cells.
    std::map<Signs, Solution> solutions_;
};

} // namespace capvol
