#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

/// From "7", "7/2" or "7//3". OBJ counts from 1, or backwards from the last vertex so far.
std::size_t vertex_index(std::string_view word, std::size_t vertices_so_far) {
    const long long number = parse_integer(word.substr(0, word.find('/')));
    const long long index = number > 0 ? number - 1 : static_cast<long long>(vertices_so_far) + number;
    if (number == 0 || index < 0)
        throw BadInput("there is no vertex " + quote(word) + ": OBJ numbers them from 1");
    return index;
}

void read_line(const Lines& lines, Mesh& mesh) {
    const std::vector<std::string_view>& words = lines.words();
    const std::string keyword = lowercase(words[0]);
    if (keyword == "v") {
        mesh.vertices.push_back(lines.numbers(1, 3)); // a weight or a colour may follow
    } else if (keyword == "f") {
        std::vector<std::size_t>& face = mesh.faces.emplace_back();
        for (std::size_t k = 1; k < words.size(); ++k)
            face.push_back(vertex_index(words[k], mesh.vertices.size()));
    } else if (keyword == "surf") {
        throw BadInput("free-form surfaces are not read: export the model as polygons");
    }
}

} // namespace

std::vector<Piece> read_obj(std::string_view text) {
    Mesh mesh;
    for (Lines lines(text, Lines::Backslash::continues_line); lines.next();)
        at_place([&] { return lines.place(); }, [&] { read_line(lines, mesh); });
    for (std::size_t face = 0; face < mesh.faces.size(); ++face)
        for (const std::size_t index : mesh.faces[face])
            if (index >= mesh.vertices.size())
                throw BadInput(numbered("face", face)() + ": there is no vertex " + std::to_string(index + 1));
    return one_piece(std::move(mesh));
}

} // namespace capvol
