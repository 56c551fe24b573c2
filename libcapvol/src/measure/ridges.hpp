#pragma once

#include "measure/boundary.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <functional>

namespace capvol {

using DisjointSets = boost::disjoint_sets_with_storage<>;

/// A facet, and which of its corners is not on the ridge.
struct RidgeSide {
    Index facet;
    Index opposite;
};

/// Calls `visit` for each ridge with all the facets that share it. Ridges are told apart by their point indices.
void visit_ridges(const Boundary& chain, const std::function<void(std::span<const RidgeSide>)>& visit);

/// The indices of the points, in sets that chains of facets join.
DisjointSets points_by_shell(const Boundary& chain);

} // namespace capvol
