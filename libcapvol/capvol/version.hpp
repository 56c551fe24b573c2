#pragma once

#include "capvol/export.hpp"

namespace capvol {

/// Such as "0.1.0".
CAPVOL_API const char* version();

} // namespace capvol
