#pragma once

#include "algebra/common_zeros.hpp"
#include "search/frame.hpp"
#include "search/region.hpp"

namespace capvol {

/// Keeps subdivisions of cells to the simplices that meet some regions, and gathers the directions of those that stay.
class Suspects {
public:
    /// What has stayed of a cell.
    enum class Rest { nothing, small_simplices, large_simplices };

    /// It adds to `boxes`, which are in the frame and `on_unit_cube`.
    Suspects(const std::vector<Region>& regions, const Frame& frame, bool oriented, bool is_thorough, Hull& boxes,
             Budget& budget);
    Suspects(const Suspects&) = delete;
    Suspects& operator=(const Suspects&) = delete;
    ~Suspects() { drop_rest(); }

    const Focus& focus() const { return focus_; }
    Rest rest() const { return rest_; }
    /// These end a cell, with its boxes or without. If neither is called, its boxes go when this object does.
    void keep_rest();
    void drop_rest();

private:
    bool is_new(const Block& normals, std::size_t depth);

    const std::vector<Region>& regions_;
    bool oriented_;
    Hull& boxes_;
    Budget& budget_;
    /// All regions, and then those that may meet the simplex of each depth on the way to the present one.
    std::vector<std::vector<std::size_t>> met_;
    std::size_t kept_;
    Rest rest_ = Rest::nothing;
    Focus focus_;
};

} // namespace capvol
