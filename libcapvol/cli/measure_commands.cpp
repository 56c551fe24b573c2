#include "commands.hpp"
#include "io/formats.hpp"
#include "io/results.hpp"
#include "measure/measure_data.hpp"
#include "number/error_place.hpp"

namespace capvol::cli {

Json run_volume(const Request& request) {
    const std::optional<Vector> normal = request.vector("normal");
    const std::optional<Rational> offset = request.number("offset");
    if (offset && !normal)
        throw BadInput("an offset needs a normal");
    Json measures = Json::array();
    for (const Measure& measure : request.problem().measures) {
        Json entry{{"name", measure.name()}, {"dimension", measure.dimension()}, {"mass", measure.mass().to_string()}};
        if (normal) {
            const Rational cap = at_place(measure_label(measures.size(), measure.name()),
                                          [&] { return measure.cap(*normal, offset.value_or(0)); });
            entry["cap"] = cap.to_string();
            entry["share"] = (cap / measure.mass()).to_string();
        }
        measures.push_back(std::move(entry));
    }
    return {{"measures", std::move(measures)}};
}

Json run_read(const Request& request) {
    Json pieces = Json::array();
    const Json* document = request.find("geojson");
    for (const Piece& piece : document != nullptr ? read_geojson(*document) : read_pieces(request.text("file")))
        pieces.push_back(to_json(piece));
    return {{"pieces", std::move(pieces)}};
}

Json run_density(const Request& request) { return {{"terms", to_json(parse_density(request.text("text")), true)}}; }

Json run_boundary(const Request& request) { return to_json(Piece{request.measure().boundary()}); }

} // namespace capvol::cli
