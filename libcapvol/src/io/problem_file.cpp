#include "io/problem_file.hpp"

#include "cap/arguments.hpp"
#include "io/formats.hpp"
#include "measure/measure_data.hpp"
#include "number/error_place.hpp"

namespace capvol {
namespace {

constexpr long format = 1;

std::vector<std::vector<std::size_t>> read_faces(const Json& list) {
    std::vector<std::vector<std::size_t>> faces;
    for (const Json& indices : as_list(list, "faces")) {
        std::vector<std::size_t>& face = faces.emplace_back();
        at_place(numbered("face", faces.size() - 1), [&] {
            for (const Json& index : as_list(indices, "vertex indices"))
                face.push_back(as_integer(index, 0, std::numeric_limits<int>::max()));
        });
    }
    return faces;
}

Shape read_shape(const Json& piece) {
    if (piece.contains("inequalities"))
        return Inequalities{as_rows(piece["inequalities"], "inequality")};
    if (piece.contains("faces"))
        return Mesh{as_rows(piece["vertices"], "vertex"), read_faces(piece["faces"])};
    if (piece.contains("vertices"))
        return ConvexHull{as_rows(piece["vertices"], "vertex")};
    Polygon polygon;
    for (const Json& ring : as_list(piece["rings"], "rings"))
        polygon.rings.push_back(
            at_place(numbered("ring", polygon.rings.size()), [&] { return as_rows(ring, "vertex"); }));
    return polygon;
}

std::vector<Piece> read_piece(const Json& piece, const FileReader& read_file) {
    require_keys(piece, {"vertices", "faces", "inequalities", "rings", "file", "density"});
    if (piece.count("vertices") + piece.count("inequalities") + piece.count("rings") + piece.count("file") != 1 ||
        piece.count("faces") > piece.count("vertices"))
        throw BadInput("a piece has exactly one of: vertices, vertices with faces, inequalities, rings, file");
    std::vector<Piece> pieces =
        piece.contains("file") ? read_file(as_text(piece["file"])) : one_piece(read_shape(piece));
    if (const Json* text = optional_member(piece, "density")) {
        const Polynomial density = parse_density(
            text->is_string() ? as_text(*text) : at_place("density", [&] { return as_number(*text).to_string(); }));
        for (Piece& part : pieces)
            part.density = density;
    }
    return pieces;
}

MeasureInput read_measure(const Json& measure, std::size_t index, const FileReader& read_file) {
    MeasureInput input;
    at_place([&] { return measure_label(index, input.name); },
             [&] {
                 if (const Json* name = optional_member(measure, "name"))
                     input.name = as_text(*name);
                 require_keys(measure, {"name", "pieces"});
                 input.pieces = read_piece_list(member(measure, "pieces"), read_file);
             });
    return input;
}

Json to_json(const ConvexHull& hull) { return {{"vertices", capvol::to_json(hull.vertices)}}; }

Json to_json(const Inequalities& inequalities) { return {{"inequalities", capvol::to_json(inequalities.rows)}}; }

Json to_json(const Mesh& mesh) { return {{"vertices", capvol::to_json(mesh.vertices)}, {"faces", mesh.faces}}; }

Json to_json(const Polygon& polygon) {
    Json rings = Json::array();
    for (const std::vector<Point>& ring : polygon.rings)
        rings.push_back(capvol::to_json(ring));
    return {{"rings", std::move(rings)}};
}

} // namespace

std::vector<Piece> read_piece_list(const Json& pieces, const FileReader& read_file) {
    std::vector<Piece> result;
    std::size_t index = 0;
    for (const Json& piece : as_list(pieces, "pieces")) {
        const auto place = numbered("piece", index++);
        for (Piece& part : at_place(place, [&] { return read_piece(piece, read_file); })) {
            if (result.size() + 1 != index) // an earlier file gave several pieces
                part.source = place() + " of the list" + (part.source.empty() ? "" : ", " + part.source);
            result.push_back(std::move(part));
        }
    }
    return result;
}

Vector read_alpha(const Json& alpha) {
    return at_place("alpha", [&] {
        if (alpha.is_array() && alpha.empty())
            throw BadInput("the list is empty");
        return alpha.is_array() ? as_vector(alpha) : Vector{as_number(alpha)};
    });
}

std::vector<MeasureInput> read_problem_document(const Json& document, const FileReader& read_file) {
    if (const Json* version = optional_member(document, "format"); version != nullptr && as_number(*version) != format)
        throw BadInput("this version of capvol reads problem files of format " + std::to_string(format) + " only");
    require_keys(document, {"format", "measures", "alpha"});
    std::vector<MeasureInput> measures;
    for (const Json& measure : as_list(member(document, "measures"), "measures"))
        measures.push_back(read_measure(measure, measures.size(), read_file));
    if (measures.empty())
        throw BadInput("at least one measure is needed");
    if (const Json* alpha = optional_member(document, "alpha")) {
        const Vector shares = shares_for(read_alpha(*alpha), measures.size());
        for (std::size_t i = 0; i < measures.size(); ++i)
            measures[i].alpha = shares[i];
    }
    return measures;
}

Json to_json(const Piece& piece) {
    Json result = std::visit([](const auto& shape) { return to_json(shape); }, piece.shape);
    if (piece.density)
        result["density"] = piece.density->to_string(point_variables(piece.density->variable_count()));
    return result;
}

} // namespace capvol
