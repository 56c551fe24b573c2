#pragma once

#include "cuts/cell_memory.hpp"
#include "peaks/station.hpp"

namespace capvol {

/// Stations at rational cuts, however singular. The cells' polynomials prove that all nearby cuts are connected to one.
class Junctions {
public:
    Junctions(CellMemory& memory, Terrain& terrain, Deadline deadline)
        : memory_(memory), terrain_(terrain), deadline_(std::move(deadline)) {}

    /// Nothing if the hyperplane is no cut, if the cuts near it have more than `dimension`, or if it is too much work.
    /// Each is tried only once.
    std::optional<Station> at(const Vector& hyperplane, int dimension);

private:
    CellMemory& memory_;
    Terrain& terrain_;
    Deadline deadline_;
    /// For all of them together.
    double allowance_ = 6e7;
    std::set<std::pair<Vector, int>> tried_;
};

} // namespace capvol
