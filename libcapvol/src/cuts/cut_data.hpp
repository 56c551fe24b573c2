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
    CutData(std::shared_ptr<const CutProblem> problem, AlgebraicPoint exact)
        : problem_(std::move(problem)), exact_(std::move(exact)) {}

    /// The image of (u, t) under a linear map.
    std::shared_ptr<CutData> mapped(const Matrix& map);

    /// The same cut before the measures were mapped by these rows: its normal is that combination of them.
    std::shared_ptr<CutData> lifted(const Matrix& rows);

    /// As `Cut::enclose`, with the offset last.
    Balls enclose(long bits, const Deadline& deadline);

    /// Encloses a multiple of its normal in the frame, whose largest coordinate has about the size 1.
    Short<Interval<double>> direction_in(const Frame& frame, const Deadline& deadline);

    /// (u, t), exactly.
    AlgebraicPoint exact(const Deadline& deadline);

    /// Whether that costs nothing.
    bool is_exact();

    /// The signs of some linear forms in (u, t). The exact coordinates are computed only if balls cannot tell.
    std::vector<signed char> signs_of(const Matrix& forms, const Deadline& deadline);

    /// The unit normal and the offset to about double precision, with 0 for what may be zero.
    std::vector<double> sort_key();

private:
    AlgebraicPoint lifted_exact() const { return lift_.empty() ? exact_.value() : exact_.value().mapped(lift_); }
    Balls unit_balls(long bits, const Deadline& deadline);
    void try_rational(long bits, const Deadline& deadline);

    std::shared_ptr<const CutProblem> problem_;
    std::mutex mutex_;
    /// At least one of the two is there.
    std::optional<IsolatedCut> isolated_;
    std::optional<AlgebraicPoint> exact_;
    /// Unless it is empty, it takes those two from the problem's space to the one that was asked about.
    Matrix lift_;
};

/// The coordinates are scaled so that the one at `unit` is 1 or -1.
ExactCut as_exact_hyperplane(const AlgebraicPoint& point, std::size_t unit, const Deadline& deadline);

using CutList = std::vector<std::shared_ptr<CutData>>;

/// Whether balls tell the two oriented cuts apart. It never asks for exact coordinates.
bool surely_differ(CutData& a, CutData& b, const Deadline& deadline);

/// Each hyperplane once. Unless `oriented`, a cut and its reverse are one.
CutList distinct_cuts(const CutList& cuts, bool oriented, const Deadline& deadline);

/// The same for just those that are exact already, unless they are very many.
CutList without_exact_repeats(CutList cuts, bool oriented);

/// The cuts in the order of their normals. Unless `oriented`, each is turned so that its normal starts positive.
std::vector<Cut> sorted_cuts(const CutList& cuts, bool oriented);

} // namespace capvol
