#include "measure/clipping.hpp"

#include <algorithm>
#include <stdexcept>

namespace capvol {
namespace {

using Ring = std::vector<Point>;

Rational cross(const Vector& a, const Vector& b) { return a[0] * b[1] - a[1] * b[0]; }

Rational twice_the_area(const Ring& ring) {
    Rational sum;
    for (std::size_t k = 0; k < ring.size(); ++k)
        sum += cross(ring[k], ring[(k + 1) % ring.size()]);
    return sum;
}

/// For a point that is not on the ring.
bool surrounds(const Ring& ring, const Point& point) {
    bool is_inside = false;
    for (std::size_t k = 0; k < ring.size(); ++k) {
        const Point& a = ring[k];
        const Point& b = ring[(k + 1) % ring.size()];
        if ((a[1] > point[1]) != (b[1] > point[1]))
            is_inside = is_inside != ((cross(difference(b, a), difference(point, a)) > 0) == (b[1] > a[1]));
    }
    return is_inside;
}

/// Whether `a` is a sharper left turn than `b`, after coming along `heading`.
bool turns_further_left(const Vector& heading, const Vector& a, const Vector& b) {
    const bool a_is_left = cross(heading, a) > 0;
    return a_is_left != (cross(heading, b) > 0) ? a_is_left : cross(b, a) > 0;
}

/// Keeping left never crosses the path. A loop is split off wherever the path comes back, so each ring is simple.
std::vector<Ring> rings_of(const std::vector<Point>& points, const std::vector<Edge>& edges) {
    std::multimap<std::size_t, std::size_t> unused(edges.begin(), edges.end());
    std::vector<Ring> rings;
    while (!unused.empty()) {
        std::vector<std::size_t> path{unused.begin()->first};
        std::map<std::size_t, std::size_t> places{{path[0], 0}};
        Vector heading{1, 0};
        do {
            const auto [first, last] = unused.equal_range(path.back());
            if (first == last)
                throw std::logic_error("the edges of a clipped polygon do not close");
            const auto step = [&](const auto& edge) { return difference(points[edge.second], points[edge.first]); };
            const auto edge = std::min_element(first, last, [&](const auto& a, const auto& b) {
                return turns_further_left(heading, step(a), step(b));
            });
            heading = step(*edge);
            const auto [place, is_new] = places.try_emplace(edge->second, path.size());
            if (is_new) {
                path.push_back(edge->second);
            } else {
                Ring& ring = rings.emplace_back(1, points[edge->second]);
                for (std::size_t k = place->second + 1; k < path.size(); ++k) {
                    ring.push_back(points[path[k]]);
                    places.erase(path[k]);
                }
                path.resize(place->second + 1);
            }
            unused.erase(edge);
        } while (path.size() > 1);
    }
    return rings;
}

} // namespace

std::vector<Piece> polygons_of(const std::vector<Point>& points, const std::vector<Edge>& edges) {
    std::multimap<Rational, Ring> by_area;
    for (const Ring& ring : rings_of(points, edges))
        by_area.emplace(twice_the_area(ring), ring);
    std::vector<Polygon> polygons; // from the smallest outline up
    for (auto outline = by_area.upper_bound(0); outline != by_area.end(); ++outline)
        polygons.push_back({{outline->second}});
    for (auto hole = by_area.begin(); hole != by_area.end() && hole->first < 0; ++hole) {
        // Rings touch only at vertices, so any other point of an edge is on no outline.
        const Vector along = difference(hole->second[1], hole->second[0]);
        const auto is_touched_at = [&](const Point& point) { return std::ranges::find(points, point) != points.end(); };
        Point probe = hole->second[0];
        for (long step = 1; step == 1 || is_touched_at(probe); ++step)
            add_multiple(probe, along, Rational(1).shifted(-step));
        const auto owner =
            std::ranges::find_if(polygons, [&](const Polygon& polygon) { return surrounds(polygon.rings[0], probe); });
        if (owner == polygons.end())
            throw std::logic_error("a hole of a clipped polygon has no outline");
        owner->rings.push_back(hole->second);
    }
    std::vector<Piece> pieces;
    pieces.reserve(polygons.size());
    for (Polygon& polygon : polygons)
        pieces.push_back({std::move(polygon)});
    return pieces;
}

} // namespace capvol
