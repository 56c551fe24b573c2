#pragma once

#include "capvol/io.hpp"
#include "io/json.hpp"

#include <functional>

/// The problem file, format 1.
namespace capvol {

/// A measure as it was read, before its pieces are checked.
struct MeasureInput {
    std::string name;
    std::vector<Piece> pieces;
    std::optional<Rational> alpha = {};
};

/// Gives the pieces of the file that a piece names.
using FileReader = std::function<std::vector<Piece>(const std::string& path)>;

std::vector<MeasureInput> read_problem_document(const Json& document, const FileReader& read_file);
std::vector<Piece> read_piece_list(const Json& pieces, const FileReader& read_file);

/// From one number or a list of them.
Vector read_alpha(const Json& alpha);

Json to_json(const Piece& piece);

} // namespace capvol
