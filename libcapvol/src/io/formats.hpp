#pragma once

#include "capvol/measure.hpp"

#include <nlohmann/json_fwd.hpp>

#include <string_view>

/// One reader for each geometry format. They throw `BadInput` with the place in the file.
namespace capvol {

std::vector<Piece> read_geojson(const nlohmann::json& document);
std::vector<Piece> read_off(std::string_view text);
std::vector<Piece> read_obj(std::string_view text);

} // namespace capvol
