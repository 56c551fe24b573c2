#pragma once

#include "algebra/algebraic_point.hpp"
#include "capvol/cuts.hpp"
#include "cuts/cut_problem.hpp"
#include "search/isolated_cut.hpp"

#include <mutex>

namespace capvol {

/// What is known of one cut, and the means to learn more.
class CutData {
public:
    CutData(std::shared_ptr<const CutProblem> problem, IsolatedCut isolated)
        : problem_(std::move(problem)), isolated_(std::move(isolated)) {}

    /// As `Cut::enclose`, with the offset last.
    Balls enclose(long bits, const Deadline& deadline);

    /// (u, t), exactly.
    AlgebraicPoint exact(const Deadline& deadline);

    /// The unit normal and the offset to about double precision, with 0 for what may be zero.
    std::vector<double> sort_key();

private:
    Balls unit_balls(long bits, const Deadline& deadline);
    void try_rational(long bits, const Deadline& deadline);

    std::shared_ptr<const CutProblem> problem_;
    std::mutex mutex_;
    IsolatedCut isolated_;
    std::optional<AlgebraicPoint> exact_;
};

/// The cuts in the order of their normals. If `symmetric`, each stands for itself and its reverse: then the result
/// has both if `oriented`, and else the one whose normal starts with a positive number.
std::vector<Cut> sorted_cuts(const std::vector<std::shared_ptr<CutData>>& cuts, bool symmetric, bool oriented);

} // namespace capvol
