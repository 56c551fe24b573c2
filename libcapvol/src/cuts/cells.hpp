#pragma once

#include "cap/arrangement.hpp"
#include "number/budget.hpp"
#include "search/region.hpp"

#include <set>

namespace capvol {

/// For a `Budget`.
constexpr const char* too_many_cells = "the number of cells that the open directions meet is";

/// A cell of the slicing arrangement, of any dimension: the relative interior of `cone`.
struct Cell {
    Signs signs;
    Cone cone;
};

/// The signs of the reverse hyperplanes.
Signs opposite(Signs signs);

/// Of a cell and its opposite, whether this is the one that stands for both.
bool is_representative(const Signs& signs);

/// The chamber that holds a cell if vertices on a hyperplane count as outside its cap.
Signs half_open_chamber(Signs cell);
/// That one, and that of the opposite cell.
std::set<Signs> half_open_chambers(const Signs& cell, bool with_opposite);

/// Tells on which side of each vertex the cuts of a region lie.
class VertexSides {
public:
    VertexSides(const Arrangement& arrangement, const Frame& frame);

    /// With 0 where the side may vary, or the vertex may be on a cut.
    Signs operator()(const Region& region) const;

private:
    std::vector<Short<Interval<double>>> vertices_;
};

/// Tells which cells of the arrangement of the first `measures` may have cuts.
using CellSieve = std::function<std::vector<bool>(const std::vector<Cell>& cells, std::size_t measures)>;

/// All cells that may hold cuts of the regions, from the highest dimension down. Unless `oriented`, only the
/// representatives. A `sieve` is asked after each measure, so that the next one splits fewer cells.
std::vector<Cell> cells_meeting(const Arrangement& arrangement, const Frame& frame, const std::vector<Region>& regions,
                                bool oriented, Budget& budget, const CellSieve& sieve = {});

/// The half-open chambers of those cells, and if wanted of their opposites. Throws `Undecided` if they are more than
/// `most`.
std::set<Signs> chambers_meeting(const Arrangement& arrangement, const Frame& frame, const std::vector<Region>& regions,
                                 bool with_opposites, std::size_t most, Budget& budget);

/// The cells and their faces, each once and from the highest dimension down. A face is reached only through others
/// that are wanted.
std::vector<Cell> with_faces(std::vector<Cell> cells, const Arrangement& arrangement, Budget& budget,
                             const std::function<bool(const Signs&)>& is_wanted = {});

} // namespace capvol
