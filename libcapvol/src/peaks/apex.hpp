#pragma once

#include "peaks/station.hpp"

namespace capvol {

/// Those that `SectorCap` asks for, with all coordinates divided by `unit`.
Matrix stand_ins_for(SimpleCut cut, const Rational& unit, const Terrain& terrain);

/// A station at a cut that is singular or rational. It fails if the cuts near it are singular too, or if the second
/// derivatives do not tell their shape.
std::optional<Station> station_at_apex(Terrain& terrain, const SimpleCut& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline);

} // namespace capvol
