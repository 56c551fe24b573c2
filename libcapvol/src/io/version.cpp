#include "capvol/version.hpp"

#include "config.h"

namespace capvol {

const char* version() { return PACKAGE_VERSION; }

} // namespace capvol
