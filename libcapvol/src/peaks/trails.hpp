#pragma once

#include "peaks/survey.hpp"

namespace capvol {

/// Stations that are connected.
struct StationGroup {
    std::vector<Station> stations;
    /// For each wall of the wedge, whether their component is proved to be its own mirror image in it.
    /// The group that meets the ties has no such list.
    std::vector<bool> walls;
    /// The group whose component has the reverses of their cuts among its images, if that was asked for and found.
    /// A single group names itself, even if the reverses are in a component of a tie or of the boxes that remain.
    std::optional<std::size_t> reverse = {};
    /// Whether their component is proved to have cuts on the ties that were asked about.
    bool meets_tie = false;
    /// One of the single cuts that were asked about, if it is proved to be in their component.
    std::optional<std::size_t> single_cut = {};
};

/// The cuts on ties, where those are not known to be whole components. At most one of the two is given.
struct CutsOnTies {
    /// All that have cuts, with their mirror images, if those cuts are in one component. All stations that are joined
    /// to them form one group.
    std::vector<Tie> connected = {};
    /// The directions of finitely many different cuts. Each gets into a group, maybe without a station.
    std::vector<Block> single = {};
};

/// Each component that meets the wedge has a group.
struct StationGroups {
    std::vector<StationGroup> groups;
    /// Whether they are proved to lie in different components, and to meet no other walls and no more ties.
    bool are_apart;
};

/// Joins the stations of a finished survey by chains of stations that reach each other. Groups are apart if no chain
/// of the tree's leaves joins them. Where leaves do and stations fail to, those leaves are halved, until `work` or the
/// time is used up. Unless `oriented`, the reverse of a cut is one too, also where a wedge made the survey oriented.
StationGroups group_stations(Survey& survey, Terrain& terrain, bool oriented, std::size_t work,
                             const Deadline& deadline, const CutsOnTies& on_ties);

} // namespace capvol
