#include "io/writers.hpp"

#include "number/linear_algebra.hpp"
#include "number/powers.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol {
namespace {

long decimals_for(const std::vector<Point>& points, long digits) {
    Rational size;
    for (const Point& point : points)
        for (const Rational& x : difference(point, points[0]))
            size = std::max(size, abs(x));
    return digits + std::max(0L, (4 - binary_magnitude(size)) / 3);
}

std::string point_text(const Point& point, const char* separator, long decimals) {
    return joined(point, separator, [&](const Rational& x) { return decimal_text(x, decimals); });
}

} // namespace

std::string decimal_text(const Rational& x, long decimals) {
    const Rational whole = (x * power(10, decimals)).rounded(0);
    std::string text = abs(whole).to_string();
    text.insert(0, std::max(0L, decimals + 1 - static_cast<long>(text.size())), '0');
    text.insert(text.size() - decimals, 1, '.');
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return whole < 0 ? "-" + text : text;
}

std::string geojson_text(const std::vector<Piece>& pieces, long digits) {
    long decimals = digits;
    for (const Piece& piece : pieces)
        decimals = std::max(decimals, decimals_for(std::get<Polygon>(piece.shape).rings[0], digits));
    const auto position = [&](const Point& point) { return "[" + point_text(point, ", ", decimals) + "]"; };
    const auto ring = [&](const std::vector<Point>& points) {
        return "[" + joined(points, ", ", position) + ", " + position(points[0]) + "]";
    };
    const auto polygon = [&](const Piece& piece) {
        return "[" + joined(std::get<Polygon>(piece.shape).rings, ",\n ", ring) + "]";
    };
    return R"({"type": "MultiPolygon", "coordinates": [)" + ("\n" + joined(pieces, ",\n", polygon)) + "\n]}\n";
}

std::string off_text(const Mesh& mesh, long digits) {
    const long decimals = decimals_for(mesh.vertices, digits);
    std::string text =
        "OFF\n" + std::to_string(mesh.vertices.size()) + " " + std::to_string(mesh.faces.size()) + " 0\n";
    for (const Point& vertex : mesh.vertices)
        text.append(point_text(vertex, " ", decimals)).append("\n");
    for (const std::vector<std::size_t>& face : mesh.faces)
        text.append(std::to_string(face.size()))
            .append(" ")
            .append(joined(face, " ", [](std::size_t v) { return std::to_string(v); }))
            .append("\n");
    return text;
}

} // namespace capvol
