#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

class OffReader {
public:
    explicit OffReader(std::string_view text) : lines_(text) {}

    Mesh read() {
        return at_place([&] { return lines_.place(); },
                        [&] {
                            const auto [vertex_count, face_count] = read_counts();
                            Mesh mesh; // nothing is reserved, so a false count costs nothing
                            while (mesh.vertices.size() < vertex_count)
                                mesh.vertices.push_back(read_vertex(vertex_count));
                            while (mesh.faces.size() < face_count)
                                mesh.faces.push_back(read_face(vertex_count, face_count));
                            if (lines_.next())
                                throw BadInput("the file goes on after the " + counted(face_count, "face") +
                                               " that it declares");
                            return mesh;
                        });
    }

private:
    void advance(const std::string& missing) {
        if (!lines_.next())
            throw BadInput("the file ends before " + missing);
    }

    std::pair<std::size_t, std::size_t> read_counts() {
        advance("its OFF header");
        std::vector<std::string_view> words = lines_.words();
        const std::string keyword = lowercase(words[0]);
        // Letters before OFF announce normals, colours or textures. Some files run the first count into it.
        if (const std::size_t start = keyword.find("off"); start != std::string::npos) {
            if (keyword.find_first_not_of("stcn") != start || (words.size() > 1 && lowercase(words[1]) == "binary") ||
                (words[0].starts_with("nOFF")))
                throw BadInput("only the text form of OFF, with 3 coordinates a vertex, is read");
            words[0].remove_prefix(start + 3);
            std::erase(words, "");
            if (words.empty()) {
                advance("its counts of vertices and faces");
                words = lines_.words();
            }
        }
        if (words.size() < 2)
            throw BadInput("expected OFF, then the numbers of vertices and faces, found " + quote(words[0]));
        return {parse_count(words[0]), parse_count(words[1])};
    }

    Point read_vertex(std::size_t vertex_count) {
        if (!lines_.next())
            throw BadInput("the file ends before the " + std::to_string(vertex_count) + " vertices that it declares");
        return lines_.numbers(0, 3);
    }

    std::vector<std::size_t> read_face(std::size_t vertex_count, std::size_t face_count) {
        if (!lines_.next())
            throw BadInput("the file ends before the " + counted(face_count, "face") + " that it declares");
        const std::size_t size = parse_count(lines_.words()[0]);
        if (size >= lines_.words().size())
            throw BadInput("the face declares " + std::to_string(size) + " vertices, but lists fewer");
        std::vector<std::size_t> face(size);
        for (std::size_t k = 0; k < size; ++k) // a colour may follow
            if (face[k] = parse_count(lines_.words()[k + 1]); face[k] >= vertex_count)
                throw BadInput("there is no vertex " + std::to_string(face[k]) + ": OFF numbers them from 0");
        return face;
    }

    Lines lines_;
};

} // namespace

std::vector<Piece> read_off(std::string_view text) { return one_piece(OffReader(text).read()); }

} // namespace capvol
