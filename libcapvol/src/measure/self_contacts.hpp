#pragma once

#include "measure/overlay.hpp"

namespace capvol {

/// The pairs of facets that meet other than in the corners that they share, for a chain in the plane or in space.
Contacts self_contacts(const Winding& winding, const Deadline& deadline);

} // namespace capvol
