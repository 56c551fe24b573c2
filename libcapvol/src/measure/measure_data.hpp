#pragma once

#include "capvol/measure.hpp"
#include "measure/boundary.hpp"

namespace capvol {

struct MeasureData {
    std::string name;
    Boundary boundary;
    Rational mass;
};

/// "measure 2", or with a name `measure 2 ("ham")`, for the measure at `index`.
std::string measure_label(std::size_t index, const std::string& name);

/// The dimension that all of `measures` have. Throws `BadInput` if there is no measure or if they differ.
std::size_t common_dimension(const std::vector<Measure>& measures);

} // namespace capvol
