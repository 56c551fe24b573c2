#pragma once

#include "capvol/deadline.hpp"
#include "measure/winding.hpp"

#include <utility>

namespace capvol {

/// Pairs of facets that may cross or touch other than in a face that they share.
using Contacts = std::vector<std::pair<Index, Index>>;

/// Hears the winding number beside a point of the chain, in true coordinates. It throws to refuse that number.
using WindingCheck = std::function<void(int winding, const std::function<Point()>& place)>;

/// The boundary of the region where the winding number of a chain is positive. Walls that cancel are left out,
/// and a facet is subdivided only where a part of it goes.
///
/// Along facets that are in no contact the winding number must not change.
Boundary positive_region(const Winding& winding, Contacts contacts, const WindingCheck& check,
                         const Deadline& deadline);

/// The boundary of the union of regions, each with winding number 1 inside and 0 outside and no inner walls.
Boundary union_of(std::vector<Boundary> regions, const Deadline& deadline);

/// The same for the part of `region` that is outside `other`. It has no facets if there is none.
Boundary difference_of(const Boundary& region, Boundary other, const Deadline& deadline);

} // namespace capvol
