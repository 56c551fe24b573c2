#include "measure/shapes.hpp"
#include "number/error_place.hpp"

#include <algorithm>
#include <array>

namespace capvol {
namespace {

void prepare_ring(std::vector<Point>& ring, const MeasureOptions& options) {
    if (const std::size_t d = prepare_rows(ring, "vertex", options); d != 2)
        throw BadInput("a ring must have dimension 2, not " + std::to_string(d));
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back())
        ring.pop_back();
    require_full_dimension(ring);
}

/// Adds the ring through the next `size` points, so that its area has the sign `wanted`.
void add_ring(Boundary& chain, Index size, int wanted) {
    const auto first = static_cast<Index>(chain.facet_count());
    Rational area;
    for (Index i = 0; i < size; ++i) {
        chain.add_facet(std::array{first + i, first + (i + 1) % size});
        area += chain.volume_term(first + i);
    }
    if (area.sign() == -wanted)
        for (Index i = 0; i < size; ++i)
            chain.reverse(first + i);
}

} // namespace

Boundary boundary_of(Polygon polygon, const MeasureOptions& options) {
    if (polygon.rings.empty())
        throw BadInput("it has no ring, so it is not full-dimensional");
    std::vector<Point> points;
    std::vector<Index> sizes;
    for (std::vector<Point>& ring : polygon.rings) {
        at_place(numbered("ring", sizes.size()), [&] { prepare_ring(ring, options); });
        sizes.push_back(static_cast<Index>(ring.size()));
        std::move(ring.begin(), ring.end(), std::back_inserter(points));
    }
    Boundary chain(2, std::move(points));
    for (std::size_t ring = 0; ring < sizes.size(); ++ring)
        add_ring(chain, sizes[ring], ring == 0 ? 1 : -1);
    const char* cause = sizes.size() == 1 ? "the ring crosses itself"
                                          : "the rings cross, or a hole is outside the outline or in another hole";
    return region_without_crossings(std::move(chain), cause, options);
}

} // namespace capvol
