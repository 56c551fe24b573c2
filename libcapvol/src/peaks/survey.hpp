#pragma once

#include "peaks/box_tree.hpp"
#include "peaks/station.hpp"
#include "search/search.hpp"

#include <deque>

namespace capvol {

/// Finds a cut in each component without covering the set by patches, and so also where measures have gaps.
///
/// A component has a highest direction, for the height <w, u> / |u|. If the rows over a box and the height's gradient
/// are independent, each cut there has higher ones nearby. So it is enough that stations reach all other boxes.
class Survey {
public:
    Survey(std::shared_ptr<Terrain> terrain, bool oriented, unsigned threads, Deadline deadline);

    /// Goes on with the boxes that remain. Only the limits on open boxes and on work apply.
    Obstacle advance(const Effort& effort);

    /// Once no box remains: each component has one of the stations, and all cuts are in the tree's leaves.
    const std::vector<Station>& stations() const { return stations_; }
    BoxTree& tree() { return tree_; }
    int dimension() const { return dimension_; }
    /// Until then: a component without a station has its highest cut in one of these.
    std::vector<Region> remaining() const;

private:
    struct Open {
        BoxTree::Node node;
        Box<double> box;
    };

    struct Finding {
        enum { empty, slope, unclear } kind = unclear;
        /// If the rows are independent.
        std::optional<double> stretch = {};
        int most_dimensions = 0;
    };

    Finding examine(Box<double>& box, Terrain::Scratch& scratch) const;
    Finding judge(const Box<double>& box) const;
    bool settle(Box<double>& box, const Finding& finding);
    bool is_reached(const Directions<double>& box) const;
    void try_station(const Directions<double>& box, const Finding& finding);

    std::shared_ptr<Terrain> terrain_;
    bool oriented_;
    std::size_t threads_;
    Deadline deadline_;
    BoxTree tree_;
    std::deque<Open> open_;
    std::vector<Station> stations_;
    /// The greatest that is proved so far.
    int dimension_ = -1;
    Terrain::Scratch scratch_;
    std::size_t work_ = 0;
};

} // namespace capvol
