#pragma once

#include "cuts/cells.hpp"
#include "cuts/cut_problem.hpp"

namespace capvol {

/// Half-open chambers that together hold all cuts.
struct ChamberList {
    /// Each of these is proved to have one.
    std::set<Signs> met;
    std::set<Signs> doubtful;
};

/// Whether a half-open chamber has a cut, by solving its cells exactly.
class ChamberTest {
public:
    /// The arrangement is the problem's.
    ChamberTest(const CutProblem& problem, const Arrangement& arrangement, Deadline deadline)
        : problem_(problem), arrangement_(arrangement), deadline_(std::move(deadline)) {}

    /// It is also true if the algebra does not reach the chamber in about a second, or has often failed to.
    bool may_have_cut(const Signs& chamber);

    /// The chambers of the list, less the doubtful ones without a cut.
    std::set<Signs> sifted(ChamberList list);

private:
    const CutProblem& problem_;
    const Arrangement& arrangement_;
    Deadline deadline_;
    Matrix lattice_;
    std::size_t failures_ = 0;
};

} // namespace capvol
