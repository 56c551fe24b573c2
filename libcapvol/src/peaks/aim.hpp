#pragma once

#include "peaks/station.hpp"

namespace capvol {

/// Looks from far away for a cut through these measures, on the positive side of the walls. Where there are no walls,
/// it takes the way of least change from the normal `start`. The box seems to hold one, and all its cuts are proved to
/// miss the other measures.
std::optional<Directions<double>> aim_at_a_cut(Terrain& terrain, const Short<std::size_t>& measures,
                                               const GapWalls& walls, const Short<double>& start,
                                               const Deadline& deadline);

} // namespace capvol
