#pragma once

#include "capvol/measure.hpp"

#include <filesystem>
#include <vector>

namespace capvol {

struct Problem {
    std::vector<Measure> measures;
    /// One share for each measure: 1/2 unless a problem file gives another.
    Vector alpha;
    /// For each measure, whether its share was given.
    std::vector<bool> has_alpha = {};
};

/// The pieces in a geometry file, or those of the only measure in a problem file. Throws `BadInput`.
CAPVOL_API std::vector<Piece> read_pieces(const std::filesystem::path& path);

/// A geometry file gives one measure, named after the file, and a problem file gives all of its own.
/// `options.name` is not used. Throws `BadInput`.
CAPVOL_API Problem read_problem(const std::vector<std::filesystem::path>& paths, const MeasureOptions& options = {});

} // namespace capvol
