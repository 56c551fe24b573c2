#include "io/binary.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace capvol {
namespace {

enum Role { x, y, z, corners, ignored };

struct Property {
    Role role;
    ScalarType type;
    std::optional<ScalarType> list_length;
};

struct Element {
    std::string name;
    std::size_t count;
    std::vector<Property> properties;
};

struct Header {
    /// Empty for text.
    std::optional<std::endian> order;
    std::vector<Element> elements;
};

ScalarType scalar_type(std::string_view word) {
    static const std::map<std::string, std::string> aliases = {
        {"char", "int8"}, {"uchar", "uint8"}, {"short", "int16"},   {"ushort", "uint16"},
        {"int", "int32"}, {"uint", "uint32"}, {"float", "float32"}, {"double", "float64"}};
    for (const auto& [alias, name] : aliases) {
        if (lowercase(word) != alias && lowercase(word) != name)
            continue;
        const std::size_t size = parse_count(name.substr(name.find_first_of("1368"))) / 8;
        if (name[0] == 'f')
            return {ScalarType::floating, size};
        return {name[0] == 'u' ? ScalarType::unsigned_integer : ScalarType::signed_integer, size};
    }
    throw BadInput(quote(word) + " is not a PLY number type");
}

void add_property(const std::vector<std::string_view>& words, Element& element) {
    const bool is_list = words.size() == 5 && lowercase(words[1]) == "list";
    if (!is_list && words.size() != 3)
        throw BadInput("a property needs a type and a name");
    const std::string name = lowercase(words.back());
    Property property{ignored, scalar_type(words[words.size() - 2]), {}};
    if (is_list)
        property.list_length = scalar_type(words[2]);
    if (element.name == "vertex" && !is_list && (name == "x" || name == "y" || name == "z"))
        property.role = static_cast<Role>(name[0] - 'x');
    if (element.name == "face" && is_list && (name == "vertex_indices" || name == "vertex_index"))
        property.role = corners;
    element.properties.push_back(property);
}

void require(const Header& header, Role role, const std::string& description) {
    std::size_t found = 0;
    for (const Element& element : header.elements)
        found += std::ranges::count(element.properties, role, &Property::role);
    if (found != 1)
        throw BadInput("the PLY header must declare " + description + " once");
}

Header read_header(Lines& lines) {
    if (!lines.next() || lowercase(lines.words()[0]) != "ply")
        throw BadInput("a PLY file begins with \"ply\"");
    Header header;
    while (lines.next()) {
        const std::vector<std::string_view>& words = lines.words();
        const std::string keyword = lowercase(words[0]);
        if (keyword == "end_header") {
            for (const Role role : {x, y, z})
                require(header, role, "each of the vertex properties x, y and z");
            require(header, corners, "faces with vertex_indices (a point cloud has no volume)");
            return header;
        }
        if (keyword == "format" && words.size() > 1) {
            const std::string form = lowercase(words[1]);
            if (form == "binary_little_endian" || form == "binary_big_endian")
                header.order = form == "binary_big_endian" ? std::endian::big : std::endian::little;
            else if (form != "ascii")
                throw BadInput("the PLY format " + quote(form) + " is unknown");
        } else if (keyword == "element" && words.size() == 3) {
            header.elements.push_back({lowercase(words[1]), parse_count(words[2]), {}});
        } else if (keyword == "property" && !header.elements.empty()) {
            add_property(words, header.elements.back());
        } else if (keyword == "element" || keyword == "property") {
            throw BadInput("expected \"element\" with a name and a count");
        }
    }
    throw BadInput("the file ends before \"end_header\"");
}

struct TextBody {
    Words words;

    std::string_view next() { return words.take("more of what the header declares"); }
    void skip(ScalarType /*type*/) { next(); }
    Rational number(ScalarType /*type*/) { return Rational::parse(next()); }
    std::size_t count(ScalarType /*type*/) { return parse_count(next()); }
    bool is_finished() { return words.peek().empty(); }
};

struct BinaryBody {
    BinaryNumbers numbers;

    void skip(ScalarType type) { numbers.take(type); }
    Rational number(ScalarType type) { return Rational::from_double(numbers.take(type)); }
    std::size_t count(ScalarType type) {
        const double value = numbers.take(type);
        if (value != std::floor(value) || value < 0 || value > UINT32_MAX)
            throw BadInput("a count or an index must be a whole number that is not negative");
        return static_cast<std::size_t>(value);
    }
    bool is_finished() const { return numbers.rest().find_first_not_of(" \r\n") == std::string_view::npos; }
};

template <class Body>
void read_item(const Element& element, Body& body, Mesh& mesh) {
    if (element.name == "vertex")
        mesh.vertices.emplace_back(3);
    for (const Property& property : element.properties) {
        if (property.role == corners)
            mesh.faces.emplace_back();
        for (std::size_t left = property.list_length ? body.count(*property.list_length) : 1; left > 0; --left) {
            if (property.role == ignored)
                body.skip(property.type);
            else if (property.role == corners)
                mesh.faces.back().push_back(body.count(property.type));
            else
                mesh.vertices.back()[property.role] = body.number(property.type);
        }
    }
}

template <class Body>
Mesh read_body(const Header& header, Body& body) {
    Mesh mesh;
    for (const Element& element : header.elements) {
        const std::string noun =
            element.name == "vertex" || element.name == "face" ? element.name : quote(element.name);
        // Each item uses up input, so a false count ends with the file.
        for (std::size_t item = 0; item < element.count && !element.properties.empty(); ++item)
            at_place(numbered(noun.c_str(), item), [&] { read_item(element, body, mesh); });
    }
    if (!body.is_finished())
        throw BadInput("the file goes on after all that it declares");
    return mesh;
}

/// Where the body begins, if the header announces a binary one.
std::size_t binary_start(std::string_view bytes) {
    const std::size_t header_end = bytes.find("\nend_header");
    if (header_end == std::string_view::npos)
        return header_end;
    const std::size_t line_end = bytes.find('\n', header_end + 1);
    const std::string header = decoded(std::string(bytes.substr(0, line_end)));
    Lines lines(header);
    const bool is_binary =
        at_place([&] { return lines.place(); }, [&] { return read_header(lines); }).order.has_value();
    return is_binary && line_end != std::string_view::npos ? line_end + 1 : std::string_view::npos;
}

} // namespace

std::vector<Piece> read_ply(const std::string& bytes) {
    const std::size_t start = std::min(binary_start(bytes), bytes.size());
    const std::string text = decoded(bytes.substr(0, start));
    Lines lines(text);
    const Header header = at_place([&] { return lines.place(); }, [&] { return read_header(lines); });
    if (header.order) {
        BinaryBody body{BinaryNumbers(std::string_view(bytes).substr(start), *header.order)};
        return one_piece(read_body(header, body));
    }
    TextBody body{Words(lines)};
    return one_piece(at_place([&] { return body.words.place(); }, [&] { return read_body(header, body); }));
}

} // namespace capvol
