#include "io/binary.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

#include <map>

namespace capvol {
namespace {

constexpr std::size_t title_size = 80;
constexpr std::size_t header_size = 84;
constexpr std::size_t triangle_size = 50;
constexpr ScalarType float32{ScalarType::floating, 4};

/// STL repeats each vertex in every face.
class MeshOfCorners {
public:
    void begin_face() { mesh_.faces.emplace_back(); }

    void add_corner(Point corner) {
        const auto [entry, is_new] = indices_.try_emplace(std::move(corner), mesh_.vertices.size());
        if (is_new)
            mesh_.vertices.push_back(entry->first);
        mesh_.faces.back().push_back(entry->second);
    }

    Mesh release() { return std::move(mesh_); }

private:
    Mesh mesh_;
    std::map<Point, std::size_t> indices_;
};

Mesh read_binary(BinaryNumbers numbers, std::size_t triangle_count) {
    MeshOfCorners mesh;
    for (std::size_t triangle = 0; triangle < triangle_count; ++triangle) {
        for (int k = 0; k < 3; ++k)
            numbers.take(float32); // the normal
        mesh.begin_face();
        for (int corner = 0; corner < 3; ++corner) {
            Point point(3);
            for (Rational& x : point)
                x = at_place(numbered("face", triangle), [&] { return Rational::from_double(numbers.take(float32)); });
            mesh.add_corner(std::move(point));
        }
        numbers.take({ScalarType::unsigned_integer, 2}); // a colour
    }
    return mesh.release();
}

void read_facet(Words& words, MeshOfCorners& mesh) {
    if (words.accept("normal"))
        for (int k = 0; k < 3; ++k)
            words.take("a normal"); // unused, and often "nan"
    words.expect("outer");
    words.expect("loop");
    mesh.begin_face();
    while (words.accept("vertex"))
        mesh.add_corner(words.numbers(3));
    words.expect("endloop");
    words.expect("endfacet");
}

Mesh read_text(Words& words) {
    MeshOfCorners mesh;
    do {
        words.expect("solid");
        words.skip_rest_of_line();
        while (words.accept("facet"))
            read_facet(words, mesh);
        if (!words.peek().empty())
            words.expect("endsolid");
        words.skip_rest_of_line();
    } while (!words.peek().empty());
    return mesh.release();
}

} // namespace

std::vector<Piece> read_stl(const std::string& bytes) {
    // Binary files may begin with "solid" too, so the length decides.
    if (bytes.size() >= header_size) {
        BinaryNumbers numbers(std::string_view(bytes).substr(title_size), std::endian::little);
        const auto count = static_cast<std::size_t>(numbers.take({ScalarType::unsigned_integer, 4}));
        const std::size_t room = (bytes.size() - header_size) / triangle_size;
        if (count == room)
            return one_piece(read_binary(numbers, count));
        // Text, even in UTF-16, never has two zero bytes in a row.
        if (bytes.find(std::string(2, '\0')) != std::string::npos)
            throw BadInput("the binary STL file is truncated or damaged: it declares " + counted(count, "triangle") +
                           ", but holds " + std::to_string(room));
    }
    const std::string text = decoded(bytes);
    Words words{Lines(text)};
    return one_piece(at_place([&] { return words.place(); }, [&] { return read_text(words); }));
}

} // namespace capvol
