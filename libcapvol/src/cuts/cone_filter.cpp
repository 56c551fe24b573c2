#include "cuts/cone_filter.hpp"

#include "cuts/shared_planes.hpp"

namespace capvol {

/// A short subdivision shows whether the dearer steps are needed.
std::vector<Cone> ConeFilter::narrow_down(const Cell& place, const PeakContext& context, Suspects& suspects,
                                          std::size_t most_halvings) {
    constexpr std::size_t few_halvings = 1000;
    const std::optional<CellEquations>& system = system_of(place, context);
    if (!system)
        return {};
    ConePeaks peaks(place.cone, *system, planes_, context);
    peaks.subdivide(few_halvings);
    const bool is_stubborn = suspects.rest() == Suspects::Rest::large_simplices;
    if (!is_stubborn && (suspects.rest() == Suspects::Rest::nothing || !context.focus.is_thorough))
        return peaks.parts();
    if (finds_new_planes(*system, context.budget)) {
        suspects.drop_rest();
        return narrow_down(place, context, suspects, most_halvings);
    }
    if (peaks.eliminate() || is_stubborn) {
        suspects.drop_rest();
        peaks.subdivide(most_halvings);
    }
    return peaks.parts();
}

void ConeFilter::add_plane(const Vector& normal) { planes_.insert(as_plane(normal)); }

const std::optional<CellEquations>& ConeFilter::system_of(const Cell& place, const PeakContext& context) {
    const CutProblem& problem = context.problem;
    if (Signs chamber = half_open_chamber(place.signs); chamber != equations_.first)
        equations_ = {std::move(chamber), equations_on(place, problem, problem.curved.size(), context.budget)};
    return equations_.second;
}

bool ConeFilter::finds_new_planes(const CellEquations& system, Budget& budget) {
    if (searched_.contains(equations_.first))
        return false;
    const std::size_t known = planes_.size();
    for (Vector& plane : shared_planes(system.equations, budget))
        planes_.insert(std::move(plane));
    searched_.insert(equations_.first);
    return planes_.size() > known;
}

} // namespace capvol
