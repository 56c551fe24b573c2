#include "measure/clipping.hpp"

#include <algorithm>
#include <utility>

namespace capvol {

OpenSurface::OpenSurface(const Mesh& boundary, const Vector& u, const Rational& t) : u_(u) {
    Vector heights;
    for (const Point& vertex : boundary.vertices)
        heights.push_back(t - dot(u, vertex));
    for (const std::vector<std::size_t>& face : boundary.faces) {
        if (std::ranges::none_of(face, [&](std::size_t v) { return heights[v] > 0; }))
            continue;
        std::vector<std::size_t>& kept = mesh_.faces.emplace_back();
        for (std::size_t k = 0; k < face.size(); ++k) {
            const std::size_t a = face[k];
            const std::size_t b = face[(k + 1) % face.size()];
            if (heights[a] >= 0)
                kept.push_back(index_of(boundary.vertices[a]));
            if (heights[a].sign() * heights[b].sign() < 0 && (face.size() > 2 || k == 0)) {
                Point crossing = boundary.vertices[a];
                add_multiple(crossing, difference(boundary.vertices[b], crossing),
                             heights[a] / (heights[a] - heights[b]));
                kept.push_back(index_of(crossing));
            }
        }
    }
}

std::size_t OpenSurface::index_of(const Point& point) {
    const auto [entry, is_new] = indices_.try_emplace(point, mesh_.vertices.size());
    if (is_new)
        mesh_.vertices.push_back(point);
    return entry->second;
}

std::vector<Piece> OpenSurface::closed_rings() && {
    std::vector<Edge> edges;
    std::vector<int> surplus(mesh_.vertices.size()); // of the edges that arrive over those that leave
    for (const std::vector<std::size_t>& face : mesh_.faces) {
        edges.emplace_back(face[0], face[1]);
        --surplus[face[0]];
        ++surplus[face[1]];
    }
    // The loose ends lie on the line, in lexicographic order. The section runs from each arrival to a departure.
    std::size_t previous = 0;
    int open = 0;
    for (const auto& [point, index] : indices_) {
        if (surplus[index] == 0)
            continue;
        if (open != 0)
            edges.push_back(open > 0 ? Edge(previous, index) : Edge(index, previous));
        open += surplus[index];
        previous = index;
    }
    return polygons_of(mesh_.vertices, edges);
}

std::vector<Edge> OpenSurface::unmatched_edges() const {
    std::map<Edge, int> surplus;
    for (const std::vector<std::size_t>& face : mesh_.faces) {
        for (std::size_t k = 0; k < face.size(); ++k) {
            const std::size_t a = face[k];
            const std::size_t b = face[(k + 1) % face.size()];
            surplus[std::minmax(a, b)] += a < b ? 1 : -1;
        }
    }
    std::vector<Edge> edges;
    for (const auto& [edge, count] : surplus)
        if (count != 0)
            edges.push_back(edge);
    return edges;
}

/// The facets of a union meet along parts of their edges. A closed mesh needs them to share whole edges.
void OpenSurface::split_edges_at_vertices() {
    const std::vector<Edge> edges = unmatched_edges();
    std::map<Point, std::size_t> ends;
    for (const auto& [a, b] : edges)
        ends.insert({{mesh_.vertices[a], a}, {mesh_.vertices[b], b}});
    std::map<Edge, std::vector<std::size_t>> between;
    for (auto [a, b] : edges) {
        if (mesh_.vertices[b] < mesh_.vertices[a])
            std::swap(a, b);
        const Point& start = mesh_.vertices[a];
        const Vector along = primitive(difference(mesh_.vertices[b], start));
        std::vector<std::size_t> inner;
        for (auto end = ends.upper_bound(start); end->second != b; ++end)
            if (primitive(difference(end->first, start)) == along)
                inner.push_back(end->second);
        between[{b, a}].assign(inner.rbegin(), inner.rend());
        between[{a, b}] = std::move(inner);
    }
    for (std::vector<std::size_t>& face : std::exchange(mesh_.faces, {})) {
        std::vector<std::size_t> ring;
        for (std::size_t k = 0; k < face.size(); ++k) {
            ring.push_back(face[k]);
            if (const auto inner = between.find({face[k], face[(k + 1) % face.size()]}); inner != between.end())
                ring.insert(ring.end(), inner->second.begin(), inner->second.end());
        }
        if (ring.size() == face.size()) {
            for (std::size_t k = 2; k < face.size(); ++k)
                mesh_.faces.push_back({face[0], face[k - 1], face[k]});
            continue;
        }
        Point middle(3);
        for (const std::size_t corner : face)
            add_multiple(middle, mesh_.vertices[corner], 1 / Rational(face.size()));
        const std::size_t hub = index_of(middle);
        for (std::size_t k = 0; k < ring.size(); ++k)
            mesh_.faces.push_back({hub, ring[k], ring[(k + 1) % ring.size()]});
    }
}

std::vector<Piece> OpenSurface::closed_mesh() && {
    std::vector<Piece> pieces;
    if (mesh_.faces.empty())
        return pieces;
    split_edges_at_vertices();
    for (std::vector<std::size_t>& triangle : fill_section(mesh_.vertices, unmatched_edges(), u_))
        mesh_.faces.push_back(std::move(triangle));
    pieces.push_back({std::move(mesh_)});
    return pieces;
}

} // namespace capvol
