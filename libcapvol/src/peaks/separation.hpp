#pragma once

#include "search/examiner.hpp"

namespace capvol {

/// Whether the gradients of the quantiles of the first `count` measures are proved to be affinely independent, whatever
/// direction each is taken at. The examiner is that of the frame, and must have enough bits.
bool are_separated(const Frame& frame, const Examiner<double>& examiner, std::size_t count, const Deadline& deadline);

} // namespace capvol
