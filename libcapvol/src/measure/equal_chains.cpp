#include "measure/equal_chains.hpp"

#include <algorithm>
#include <map>

// A sum of oriented simplices vanishes if its part in each flat does. There it is a function with a bounded support,
// which is zero just if its own boundary is. That is a sum of the same kind, in one dimension less.

namespace capvol {
namespace {

/// A multiplicity for each increasing list of points.
using Chain = std::map<Short<Index>, long>;

void add_simplex(Chain& chain, Short<Index> corners, long multiplicity) {
    for (std::size_t i = 1; i < corners.size(); ++i) {
        for (std::size_t j = i; j > 0 && corners[j] < corners[j - 1]; --j) {
            std::swap(corners[j], corners[j - 1]);
            multiplicity = -multiplicity;
        }
    }
    if (const auto entry = chain.emplace(std::move(corners), 0).first; (entry->second += multiplicity) == 0)
        chain.erase(entry);
}

/// The points are homogeneous.
bool vanishes(const Chain& chain, const Matrix& points, const Deadline& deadline) {
    if (chain.empty() || chain.begin()->first.size() == 1)
        return chain.empty();
    std::map<Matrix, Chain> borders_by_flat;
    for (const auto& [corners, multiplicity] : chain) {
        deadline.check();
        Matrix rows;
        for (const Index corner : corners)
            rows.push_back(points[corner]);
        Chain& border = borders_by_flat[kernel(rows, rows[0].size())];
        for (long i = 0; i < std::ssize(corners); ++i) {
            Short<Index> face = corners;
            face.erase(face.begin() + i);
            add_simplex(border, std::move(face), i % 2 == 0 ? multiplicity : -multiplicity);
        }
    }
    return std::ranges::all_of(borders_by_flat,
                               [&](const auto& entry) { return vanishes(entry.second, points, deadline); });
}

} // namespace

bool are_equal_chains(const Boundary& a, const Boundary& b, const Deadline& deadline) {
    std::map<Point, Index> numbers;
    Matrix points;
    Chain difference;
    for (const auto& [region, sign] : {std::pair(&a, 1), std::pair(&b, -1)}) {
        std::vector<Index> renumbered;
        for (std::size_t i = 0; i < region->point_count(); ++i) {
            const auto [known, is_new] = numbers.emplace(region->true_point(i), points.size());
            if (is_new)
                points.push_back(extended(known->first, 1));
            renumbered.push_back(known->second);
        }
        for (std::size_t facet = 0; facet < region->facet_count(); ++facet) {
            deadline.check();
            Short<Index> corners;
            for (const Index corner : region->corners(facet))
                corners.push_back(renumbered[corner]);
            add_simplex(difference, std::move(corners), region->is_reversed(facet) ? -sign : sign);
        }
    }
    return vanishes(difference, points, deadline);
}

} // namespace capvol
