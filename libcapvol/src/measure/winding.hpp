#pragma once

#include "measure/facet_tree.hpp"

namespace capvol {

/// Winding numbers of a chain on the two sides of its facets, by exact ray shooting.
class Winding {
public:
    struct Crossing {
        Index facet;
        /// 1 where the ray leaves through the facet's outer side, else -1.
        int sign;
    };

    /// What a ray meets that starts on a facet and leaves through its outer side.
    struct Ray {
        std::vector<Crossing> ahead;
        /// The facets that lie on the first one at the start, that one included.
        std::vector<Crossing> at_start;

        int winding_outside() const;
        int winding_inside() const;
    };

    /// `chain` must outlive this object.
    explicit Winding(const Boundary& chain) : chain_(chain), tree_(chain, leaf_size_) {}

    const Boundary& chain() const { return chain_; }
    const FacetTree& tree() const { return tree_; }

    /// Starts at a point in general position on `facet`, infinitely close to the grid point `start` of that facet.
    Ray shoot(Index facet, VectorView start) const;

private:
    static constexpr std::size_t leaf_size_ = 4;

    const Boundary& chain_;
    FacetTree tree_;
};

} // namespace capvol
