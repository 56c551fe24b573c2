#pragma once

#include "capvol/measure.hpp"

/// Geometry as text that other programs read too, so in decimals. Each coordinate has an error of less than 10^-digits
/// times the size of the geometry.
namespace capvol {

/// Rounded, and without an exponent or trailing zeros.
std::string decimal_text(const Rational& x, long decimals);

/// A MultiPolygon, from pieces that are polygons.
std::string geojson_text(const std::vector<Piece>& pieces, long digits);
std::string off_text(const Mesh& mesh, long digits);

} // namespace capvol
