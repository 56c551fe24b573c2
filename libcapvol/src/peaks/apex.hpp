#pragma once

#include "peaks/station.hpp"

namespace capvol {

/// A station at a cut that may be singular. It fails if the cuts near it are singular too, or if the second derivatives
/// do not tell their shape.
std::optional<Station> station_at_apex(Terrain& terrain, const SimpleCut& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline);

} // namespace capvol
