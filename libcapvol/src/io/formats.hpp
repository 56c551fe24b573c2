#pragma once

#include "capvol/measure.hpp"

#include <nlohmann/json_fwd.hpp>

#include <string_view>

/// One reader for each geometry format. They throw `BadInput` with the place in the file.
namespace capvol {

std::vector<Piece> read_geojson(const nlohmann::json& document);
std::vector<Piece> read_off(std::string_view text);
std::vector<Piece> read_obj(std::string_view text);
std::vector<Piece> read_wkt(std::string_view text);
std::vector<Piece> read_table(std::string_view text);

enum class Representation { inequalities, vertices };
/// The format of cdd and lrs. `assumed` holds if the file does not name its representation.
std::vector<Piece> read_cdd(std::string_view text, Representation assumed);

// These two have a binary form, so they take the file as it is.
std::vector<Piece> read_stl(const std::string& bytes);
std::vector<Piece> read_ply(const std::string& bytes);

inline std::vector<Piece> one_piece(Shape shape) {
    std::vector<Piece> pieces;
    pieces.push_back({std::move(shape)});
    return pieces;
}

} // namespace capvol
