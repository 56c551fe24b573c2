#pragma once

#include "measure/ridges.hpp"
#include "peaks/station.hpp"

namespace capvol {

/// Numbered stations, in sets that are proved to be connected. The peaks come first, and the others serve to join them.
class StationGraph {
public:
    StationGraph(std::vector<Station> peaks, Terrain& terrain, bool oriented, std::size_t work,
                 const Deadline& deadline)
        : terrain_(terrain), oriented_(oriented), allowance_(work), deadline_(deadline), stations_(std::move(peaks)),
          peak_count_(stations_.size()), sets_(peak_count_) {}

    std::size_t size() const { return stations_.size(); }
    std::size_t peak_count() const { return peak_count_; }
    /// The reference lasts until a station is added.
    const Station& operator[](std::size_t station) const { return stations_[station]; }
    /// The station that stands for its set.
    std::size_t root(std::size_t station) { return sets_.find_set(station); }

    /// All work on it counts against the allowance.
    Terrain::Scratch& scratch() { return scratch_; }
    bool is_tired() const { return scratch_.work > allowance_ || deadline_.passed(); }

    /// Only while all stations are peaks.
    void add_peak(const Block& u);
    /// Such as the image of a station's cut under a symmetry. It reaches nothing, but others may reach it.
    std::size_t add_known_cut(const Block& u);
    std::optional<std::size_t> plant_near(const Directions<double>& box);

    /// For two that are proved to be connected in another way.
    void unite(std::size_t a, std::size_t b) { sets_.union_set(a, b); }
    /// Puts a station halfway between two that do not reach each other, and so on.
    bool join(std::size_t a, std::size_t b, int depth = 0);
    /// Stations crowd around a flat peak. Those that are near each other need no chain of leaves.
    void join_neighbours();

private:
    std::size_t add(Station station);
    std::optional<std::size_t> plant(const Directions<double>& start, double farthest);
    std::optional<std::size_t> plant_wide(const Short<double>& u);
    Station across_a_corner(Station station, const NearCut& near, double radius);

    /// The way to an apex takes a level of `join` for each halving of the distance.
    static constexpr int deepest_ = 24;
    static constexpr double blurred_ = 0x1p-11;

    Terrain& terrain_;
    bool oriented_;
    std::size_t allowance_;
    const Deadline& deadline_;
    std::vector<Station> stations_;
    std::size_t peak_count_;
    DisjointSets sets_;
    std::vector<std::size_t> wide_;
    Terrain::Scratch scratch_;
};

} // namespace capvol
