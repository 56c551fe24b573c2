#pragma once

#include "io/json.hpp"

#include <iosfwd>

namespace capvol::cli {

/// Writes the reply to `command` for people.
void print(std::ostream& out, const std::string& command, const Json& reply);

} // namespace capvol::cli
