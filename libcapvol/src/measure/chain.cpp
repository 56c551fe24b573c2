#include "measure/chain.hpp"

namespace capvol {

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

Chain border_of(const Chain& chain) {
    Chain border;
    for (const auto& [corners, multiplicity] : chain) {
        for (long i = 0; i < std::ssize(corners); ++i) {
            Short<Index> face = corners;
            face.erase(face.begin() + i);
            add_simplex(border, std::move(face), i % 2 == 0 ? multiplicity : -multiplicity);
        }
    }
    return border;
}

void add_facets(Boundary& boundary, const Chain& chain, const std::vector<Index>& places) {
    for (const auto& [simplex, multiplicity] : chain) {
        std::vector<Index> corners;
        for (const Index number : simplex)
            corners.push_back(places[number]);
        for (long copy = 0; copy < std::abs(multiplicity); ++copy)
            boundary.add_facet(corners, multiplicity < 0);
    }
}

} // namespace capvol
