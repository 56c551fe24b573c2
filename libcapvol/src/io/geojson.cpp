#include "io/formats.hpp"
#include "io/json.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

void add_polygon(const Json& rings, const std::string& source, std::vector<Piece>& pieces) {
    Polygon polygon;
    for (const Json& ring : as_list(rings, "rings")) {
        polygon.rings.push_back(
            at_place(numbered("ring", polygon.rings.size()), [&] { return as_rows(ring, "vertex"); }));
        for (Point& position : polygon.rings.back())
            position.resize(std::min<std::size_t>(position.size(), 2)); // without the height
    }
    if (!polygon.rings.empty())
        pieces.push_back({std::move(polygon), source});
}

void add_object(const Json& object, const std::string& source, std::vector<Piece>& pieces) {
    const auto each = [&](const char* key, const char* noun, const auto& add) {
        std::size_t index = 0;
        for (const Json& item : as_list(member(object, key), key)) {
            const std::string place = numbered(noun, index++)();
            at_place(place, [&] { add(item, source.empty() ? place : (source + ", ").append(place), pieces); });
        }
    };
    const std::string& name = as_text(member(object, "type"));
    const std::string type = lowercase(name);
    if (type == "featurecollection") {
        each("features", "feature", add_object);
    } else if (type == "geometrycollection") {
        each("geometries", "geometry", add_object);
    } else if (type == "multipolygon") {
        each("coordinates", "polygon", add_polygon);
    } else if (type == "polygon") {
        add_polygon(member(object, "coordinates"), source, pieces);
    } else if (type != "feature") {
        throw BadInput("the GeoJSON type " + quote(name) + " is not full-dimensional: only polygons have an area");
    } else if (const Json* geometry = optional_member(object, "geometry")) {
        add_object(*geometry, source, pieces);
    }
}

} // namespace

std::vector<Piece> read_geojson(const Json& document) {
    std::vector<Piece> pieces;
    add_object(document, "", pieces);
    if (pieces.empty())
        throw BadInput("the GeoJSON holds no polygon");
    return pieces;
}

} // namespace capvol
