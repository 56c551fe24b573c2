#include "io/formats.hpp"
#include "io/problem_file.hpp"
#include "io/text.hpp"
#include "measure/measure_data.hpp"
#include "number/error_place.hpp"
#include "number/parallel.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

namespace fs = std::filesystem;

std::vector<MeasureInput> read_file(const fs::path& path, bool may_be_problem);

std::vector<Piece> read_plain_text(std::string_view text, const std::string& extension, const std::string& first_word) {
    if (extension == ".obj")
        return read_obj(text);
    if (extension == ".off" || first_word == "off")
        return read_off(text);
    if (extension == ".ine" || extension == ".ext")
        return read_cdd(text, extension == ".ine" ? Representation::inequalities : Representation::vertices);
    if (extension == ".wkt" ||
        (first_word.find("polygon") != std::string::npos && text.find("((") != std::string::npos))
        return read_wkt(text);
    for (const char* table : {".csv", ".tsv", ".txt", ".dat", ".xy", ".xyz"})
        if (extension == table)
            return read_table(text);
    throw BadInput(
        "the format is unknown: capvol reads .json, .geojson, .wkt, .off, .obj, .stl, .ply, .ine, .ext, .csv and .txt");
}

std::vector<MeasureInput> read_measures(const fs::path& path, bool may_be_problem) {
    const std::string extension = lowercase(path.extension().string());
    const auto one_measure = [&](std::vector<Piece> pieces) {
        std::vector<MeasureInput> measures;
        measures.push_back({path.stem().string(), std::move(pieces)});
        return measures;
    };
    const std::string bytes = read_bytes(path);
    if (bytes.empty())
        throw BadInput("the file is empty");
    if (extension == ".stl")
        return one_measure(read_stl(bytes));
    if (extension == ".ply")
        return one_measure(read_ply(bytes));
    const std::string text = decoded(bytes);
    Lines lines(text);
    if (!lines.next())
        throw BadInput("the file is empty");
    if (extension != ".json" && extension != ".geojson" && !lines.words()[0].starts_with('{'))
        return one_measure(read_plain_text(text, extension, lowercase(lines.words()[0])));

    const Json document = parse_json(text);
    if (document.contains("type") && !document.contains("measures"))
        return one_measure(read_geojson(document));
    if (!may_be_problem) // so no file can include itself
        throw BadInput("a piece must be a geometry file, not a problem file");
    return read_problem_document(document, [&](const std::string& name) {
        std::vector<Piece> pieces = std::move(read_file(path.parent_path() / name, false)[0].pieces);
        for (Piece& piece : pieces)
            piece.source = piece.source.empty() ? name : name + ", " + piece.source;
        return pieces;
    });
}

std::vector<MeasureInput> read_file(const fs::path& path, bool may_be_problem) {
    return at_place(path.string(), [&] { return read_measures(path, may_be_problem); });
}

} // namespace

std::vector<Piece> read_pieces(const fs::path& path) {
    std::vector<MeasureInput> measures = read_file(path, true);
    if (measures.size() != 1)
        throw BadInput(path.string() + ": it holds " + counted(measures.size(), "measure") + ", where one is expected");
    return std::move(measures[0].pieces);
}

Problem read_problem(const std::vector<fs::path>& paths, const MeasureOptions& options) {
    constexpr std::size_t bytes_per_point = 30;
    std::size_t points = 0;
    for (const fs::path& path : paths)
        if (std::error_code unknown; fs::is_regular_file(path, unknown))
            points += fs::file_size(path, unknown) / bytes_per_point;
    std::vector<std::vector<MeasureInput>> files(paths.size());
    for_each_part(paths.size(), points, [&](std::size_t i) { files[i] = read_file(paths[i], true); });

    std::vector<std::pair<MeasureInput*, const fs::path*>> inputs;
    for (std::size_t i = 0; i < files.size(); ++i)
        for (MeasureInput& input : files[i])
            inputs.emplace_back(&input, &paths[i]);
    std::vector<std::optional<Measure>> measures(inputs.size());
    for_each_part(inputs.size(), points, [&](std::size_t i) {
        MeasureOptions named = options;
        named.name = inputs[i].first->name;
        measures[i] = at_place(inputs[i].second->string() + ": " + measure_label(i, named.name),
                               [&] { return Measure(std::move(inputs[i].first->pieces), named); });
    });
    Problem problem;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        problem.measures.push_back(std::move(*measures[i]));
        problem.alpha.push_back(inputs[i].first->alpha.value_or(Rational(1, 2)));
        problem.has_alpha.push_back(inputs[i].first->alpha.has_value());
    }
    return problem;
}

} // namespace capvol
