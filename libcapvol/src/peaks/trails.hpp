#pragma once

#include "peaks/survey.hpp"

namespace capvol {

/// Stations in groups. Each group is connected, and each component has one.
struct StationGroups {
    std::vector<std::vector<Station>> groups;
    /// Whether they are also proved to lie in different components.
    bool are_apart;
};

/// Joins the stations of a finished survey by chains of stations that reach each other. Groups are apart if no chain
/// of the tree's leaves joins them. Where leaves do and stations fail to, those leaves are halved, until `work` or the
/// time is used up.
StationGroups group_stations(Survey& survey, Terrain& terrain, bool oriented, std::size_t work,
                             const Deadline& deadline);

} // namespace capvol
