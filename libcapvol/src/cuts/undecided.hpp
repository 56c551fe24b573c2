#pragma once

#include "cuts/cut_data.hpp"
#include "search/search.hpp"

namespace capvol {

/// What an unfinished search has proved, the directions that remain, and why it and the algebra gave up.
/// Unless `normals` is empty, the measures are images under that map, and the cuts and directions are lifted.
/// A `spare` cut is shown if the search has none.
UndecidedCuts undecided_cuts(const std::shared_ptr<const CutProblem>& problem, Search& search, bool oriented,
                             Obstacle obstacle, const std::string& from_algebra, const Matrix& normals,
                             std::shared_ptr<CutData> spare = {});

} // namespace capvol
