#pragma once

#include "cuts/cut_data.hpp"
#include "peaks/station.hpp"

namespace capvol {

/// A cut in the wider box that can be refined and has exact coordinates, or null.
std::shared_ptr<CutData> sample_within(const Directions<double>& reach,
                                       const std::shared_ptr<const CutProblem>& problem, Terrain& terrain);

/// The same within reach of one of the stations.
/// The first station is tried even if the time is up.
std::shared_ptr<CutData> sample_in(std::vector<Station> group, const std::shared_ptr<const CutProblem>& problem,
                                   Terrain& terrain, const Deadline& deadline);

} // namespace capvol
