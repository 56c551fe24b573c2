#pragma once

#include <filesystem>
#include <string>

/// Files that the program writes. None is ever overwritten. Both functions throw `BadInput`.
namespace capvol::cli {

/// The message for a file that exists ends with `advice`.
void require_absent(const std::filesystem::path& path, const std::string& advice);
void write_new_file(const std::filesystem::path& path, const std::string& text);

} // namespace capvol::cli
