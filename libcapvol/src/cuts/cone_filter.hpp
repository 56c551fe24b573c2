#pragma once

#include "cuts/cell_peaks.hpp"
#include "cuts/suspects.hpp"

namespace capvol {

/// Takes one cone after another through the steps of `ConePeaks`, and keeps what their equations have shown.
class ConeFilter {
public:
    /// Leaves in `suspects` what stays of the cone. Returns the parts that need a turn of their own.
    std::vector<Cone> narrow_down(const Cell& place, const PeakContext& context, Suspects& suspects,
                                  std::size_t most_halvings);

    /// Those that may be `shared_planes`, each with its first entry positive.
    const std::set<Vector>& planes() const { return planes_; }
    void add_plane(const Vector& normal);

private:
    const std::optional<CellEquations>& system_of(const Cell& place, const PeakContext& context);
    bool finds_new_planes(const CellEquations& system, Budget& budget);

    std::set<Vector> planes_;
    /// The half-open chambers whose planes are among them.
    std::set<Signs> searched_;
    /// Those of the last half-open chamber, which the next cone mostly shares.
    std::pair<Signs, std::optional<CellEquations>> equations_;
};

} // namespace capvol
