#pragma once

#include "depth/deep_region.hpp"

#include <mutex>

namespace capvol {

struct FloatingBodyData {
    FloatingBodyData(std::vector<Measure> measures, Vector alpha) : region(std::move(measures), std::move(alpha)) {}

    std::mutex mutex;
    DeepRegion region;
    /// The quantifier-free one, once it is known.
    std::optional<Formula> formula;
};

} // namespace capvol
