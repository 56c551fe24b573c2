#pragma once

#include "cuts/cut_data.hpp"
#include "peaks/station.hpp"

namespace capvol {

/// A cut in the wider box that can be refined and has exact coordinates, or null.
std::shared_ptr<CutData> sample_within(const Directions<double>& reach,
                                       const std::shared_ptr<const CutProblem>& problem, Terrain& terrain);

/// The same within reach of a station that has no gap, with more bits than a double has. Where two measures differ only
/// by tiny tips, their rows are too nearly dependent for those.
std::shared_ptr<CutData> precise_sample(const Station& station, const std::shared_ptr<const CutProblem>& problem,
                                        const std::shared_ptr<const Frame>& frame, const Deadline& deadline);

/// The same within reach of one of the stations.
/// The first station is tried even if the time is up.
std::shared_ptr<CutData> sample_in(std::vector<Station> group, const std::shared_ptr<const CutProblem>& problem,
                                   Terrain& terrain, const Deadline& deadline);

} // namespace capvol
