#include "measure/ridges.hpp"

#include <algorithm>
#include <numeric>

namespace capvol {

void visit_ridges(const Boundary& chain, const std::function<void(std::span<const RidgeSide>)>& visit) {
    const std::size_t d = chain.dimension();
    if (d == 1)
        return;
    std::vector<Index> sorted_corners;
    sorted_corners.reserve(chain.facet_count() * d * (d - 1));
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        for (std::size_t opposite = 0; opposite < d; ++opposite) {
            for (std::size_t k = 0; k < d; ++k)
                if (k != opposite)
                    sorted_corners.push_back(chain.corners(facet)[k]);
            std::sort(sorted_corners.end() - static_cast<long>(d - 1), sorted_corners.end());
        }
    }
    const auto key = [&](RidgeSide side) { return &sorted_corners[(side.facet * d + side.opposite) * (d - 1)]; };
    const auto before = [&](RidgeSide a, RidgeSide b) {
        return std::lexicographical_compare(key(a), key(a) + d - 1, key(b), key(b) + d - 1);
    };

    // A counting sort by the least corner leaves only short runs to sort by comparison.
    std::vector<std::size_t> run_end(chain.point_count() + 1, 0);
    for (std::size_t i = 0; i < sorted_corners.size(); i += d - 1)
        ++run_end[sorted_corners[i] + 1];
    std::partial_sum(run_end.begin(), run_end.end(), run_end.begin());
    std::vector<RidgeSide> sides(chain.facet_count() * d);
    for (Index facet = 0; facet < chain.facet_count(); ++facet)
        for (Index opposite = 0; opposite < d; ++opposite)
            sides[run_end[*key({facet, opposite})]++] = {facet, opposite};

    auto first = sides.begin();
    for (const std::size_t end : run_end) {
        const auto run = sides.begin() + static_cast<long>(end);
        std::sort(first, run, before);
        while (first != run) {
            const auto last = std::upper_bound(first, run, *first, before);
            visit({first, last});
            first = last;
        }
    }
}

DisjointSets points_by_shell(const Boundary& chain) {
    DisjointSets points(chain.point_count());
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet)
        for (const Index corner : chain.corners(facet))
            points.union_set(corner, chain.corners(facet)[0]);
    return points;
}

} // namespace capvol
