#pragma once

#include "capvol/export.hpp"

namespace capvol {

/// How many threads may do exact arithmetic for a call from this thread: reading and checking several large measures,
/// and exact coordinates. 0 stands for one per core. It is 1 at first, because a host such as Singular may give GMP an
/// allocator that is not thread-safe. No result depends on it.
CAPVOL_API void set_arithmetic_threads(unsigned count);

} // namespace capvol
