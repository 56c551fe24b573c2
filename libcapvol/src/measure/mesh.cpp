#include "capvol/error.hpp"
#include "measure/ridges.hpp"
#include "measure/shapes.hpp"
#include "measure/shells.hpp"
#include "number/powers.hpp"
#include "number/quote.hpp"

#include <boost/container_hash/hash.hpp>

#include <array>
#include <numeric>
#include <unordered_map>

namespace capvol {
namespace {

void check_faces(const Mesh& mesh) {
    if (mesh.faces.empty())
        throw BadInput("the mesh has no faces, so it is not closed");
    for (std::size_t face = 0; face < mesh.faces.size(); ++face) {
        if (mesh.faces[face].size() < 3)
            throw BadInput("face " + std::to_string(face + 1) + " has fewer than 3 vertices");
        for (const std::size_t index : mesh.faces[face])
            if (index >= mesh.vertices.size())
                throw BadInput("face " + std::to_string(face + 1) + " has the index " + std::to_string(index) +
                               ", but the vertices are numbered from 0 to " + std::to_string(mesh.vertices.size() - 1));
    }
}

struct PointHash {
    std::size_t operator()(const Point& point) const {
        constexpr ulong prime = 4'294'967'291UL;
        std::size_t seed = 0;
        for (const Rational& x : point) {
            boost::hash_combine(seed, fmpz_fdiv_ui(fmpq_numref(x.get()), prime));
            boost::hash_combine(seed, fmpz_fdiv_ui(fmpq_denref(x.get()), prime));
        }
        return seed;
    }
};

/// For each vertex, the first one that is equal to it, after rounding if `decimals` is given.
std::vector<std::size_t> first_equal(const std::vector<Point>& vertices, std::optional<int> decimals) {
    std::unordered_map<Point, std::size_t, PointHash> first;
    std::vector<std::size_t> result;
    for (Point vertex : vertices) {
        if (decimals)
            for (Rational& x : vertex)
                x = x.rounded(*decimals);
        result.push_back(first.emplace(std::move(vertex), result.size()).first->second);
    }
    return result;
}

/// The fans of the faces, over just the vertices that they use. Vertex i is taken to be vertex `same_as[i]`.
Boundary triangles_of(const Mesh& mesh, const std::vector<std::size_t>& same_as) {
    std::vector<std::optional<Index>> renumbered(mesh.vertices.size());
    std::vector<Point> points;
    const auto number = [&](std::size_t vertex) {
        if (!renumbered[vertex]) {
            renumbered[vertex] = points.size();
            points.push_back(mesh.vertices[vertex]);
        }
        return *renumbered[vertex];
    };
    std::vector<std::array<Index, 3>> triangles;
    for (const std::vector<std::size_t>& face : mesh.faces) {
        for (std::size_t k = 2; k < face.size(); ++k) {
            const auto [a, b, c] = std::array{same_as[face[0]], same_as[face[k - 1]], same_as[face[k]]};
            if (a != b && b != c && c != a)
                triangles.push_back({number(a), number(b), number(c)});
        }
    }
    Boundary surface(3, std::move(points));
    for (const std::array<Index, 3>& triangle : triangles)
        surface.add_facet(triangle);
    return surface;
}

std::vector<RidgeSide> open_edges(const Boundary& surface) {
    std::vector<RidgeSide> edges;
    visit_ridges(surface, [&](std::span<const RidgeSide> sides) {
        if (sides.size() % 2 != 0)
            edges.push_back(sides[0]);
    });
    return edges;
}

/// The most decimals, of those that are fine beside the size of the mesh, at which rounding closes it.
std::optional<int> decimals_that_close(const Mesh& mesh, const Deadline& deadline) {
    constexpr int finest = 15;
    constexpr int coarsest = 4;
    Rational size;
    for (const Point& vertex : mesh.vertices)
        for (std::size_t axis = 0; axis < 3; ++axis)
            size = std::max(size, abs(vertex[axis] - mesh.vertices[0][axis]));
    const auto leading_digits = static_cast<int>(binary_magnitude(size) * 3 / 10);
    for (int digits = finest; digits >= coarsest; --digits) {
        deadline.check();
        if (open_edges(triangles_of(mesh, first_equal(mesh.vertices, digits - leading_digits))).empty())
            return digits - leading_digits;
    }
    return std::nullopt;
}

Boundary closed_surface(const Mesh& mesh, const Deadline& deadline) {
    // The mesh's own numbering comes first, because it keeps apart solids that touch.
    std::vector<std::size_t> as_numbered(mesh.vertices.size());
    std::iota(as_numbered.begin(), as_numbered.end(), 0);
    Boundary surface = triangles_of(mesh, as_numbered);
    if (open_edges(surface).empty())
        return surface;
    surface = triangles_of(mesh, first_equal(mesh.vertices, std::nullopt));
    const std::vector<RidgeSide> open = open_edges(surface);
    if (open.empty())
        return surface;

    const auto end = [&](Index k) {
        return to_string(surface.true_point(surface.corners(open[0].facet)[(open[0].opposite + k) % 3]));
    };
    const std::optional<int> decimals = decimals_that_close(mesh, deadline);
    const std::string number = std::to_string(decimals.value_or(0));
    throw BadInput("the mesh is not closed (watertight): it has " + counted(open.size(), "open edge") +
                   ", such as the one from " + end(1) + " to " + end(2) + ". " +
                   (decimals
                        ? "Rounding closes these cracks: use --round=" + number + ", or round=" + number + " in Sage"
                        : "Fill its holes, or give only its vertices to take their convex hull"));
}

} // namespace

Boundary boundary_of(Mesh mesh, const MeasureOptions& options) {
    if (const std::size_t d = prepare_rows(mesh.vertices, "vertex", options); d != 3)
        throw BadInput("a mesh must have dimension 3, not " + std::to_string(d));
    check_faces(mesh);
    require_full_dimension(mesh.vertices);
    Boundary surface = oriented_outward(closed_surface(mesh, options.deadline), options.deadline);
    return region_without_crossings(std::move(surface), "the mesh crosses itself", options);
}

} // namespace capvol
