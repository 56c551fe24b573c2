#include "capvol/limits.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

class WktReader {
public:
    explicit WktReader(std::string_view text) : words_(Lines(text), "(),;") {}

    std::vector<Piece> read() {
        at_place([&] { return words_.place(); },
                 [&] {
                     while (!words_.peek().empty()) {
                         if (lowercase(words_.peek()).starts_with("srid="))
                             words_.take("an SRID");
                         else if (!words_.accept(";") && !words_.accept(","))
                             read_geometry(0);
                     }
                 });
        if (pieces_.empty())
            throw BadInput("the WKT holds no polygon");
        return std::move(pieces_);
    }

private:
    template <class ReadItem>
    void read_list(const ReadItem& read_item) {
        if (words_.accept("empty"))
            return;
        words_.expect("(");
        do
            read_item();
        while (words_.accept(","));
        words_.expect(")");
    }

    Point read_position() {
        Point position = words_.numbers(2);
        while (position.size() < 4 && words_.peek() != "," && words_.peek() != ")") // a height and a measure
            position.push_back(words_.numbers(1)[0]);
        return position;
    }

    std::vector<Point> read_ring() {
        std::vector<Point> ring;
        read_list([&] {
            ring.push_back(read_position());
            if (ring.back().size() != ring[0].size()) // or a lost comma would drop a vertex
                throw BadInput("a point has " + counted(ring.back().size(), "coordinate") +
                               ", but the first of its ring has " + std::to_string(ring[0].size()));
        });
        for (Point& position : ring)
            position.resize(2);
        return ring;
    }

    void read_polygon() {
        Polygon polygon;
        read_list([&] { polygon.rings.push_back(read_ring()); });
        if (!polygon.rings.empty())
            pieces_.push_back({std::move(polygon), numbered("polygon", pieces_.size())()});
    }

    void read_geometry(std::size_t depth) {
        if (depth == limits::nesting)
            throw BadInput("the WKT is nested too deeply: the limit is " + counted(limits::nesting, "level"));
        const std::string_view name = words_.take("a geometry");
        const std::string type = lowercase(name);
        const auto is = [&](const std::string& keyword) {
            return type == keyword || type == keyword + "z" || type == keyword + "m" || type == keyword + "zm";
        };
        for (const char* tag : {"z", "m", "zm"})
            words_.accept(tag);
        if (is("polygon") || is("triangle"))
            read_polygon();
        else if (is("multipolygon"))
            read_list([&] { read_polygon(); });
        else if (is("geometrycollection"))
            read_list([&] { read_geometry(depth + 1); });
        else if (is("point") || is("multipoint") || is("linestring") || is("multilinestring"))
            throw BadInput("the WKT type " + quote(name) + " is not full-dimensional: only polygons have an area");
        else
            throw BadInput("expected POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION, found " + quote(name));
    }

    Words words_;
    std::vector<Piece> pieces_;
};

} // namespace

std::vector<Piece> read_wkt(std::string_view text) { return WktReader(text).read(); }

} // namespace capvol
