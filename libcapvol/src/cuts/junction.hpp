#pragma once

#include "cuts/cone_filter.hpp"
#include "peaks/station.hpp"

namespace capvol {

/// A station at a rational cut, however singular, with all nearby cuts within its reach. There is none if those have
/// more than `dimension`. Throws `Undecided` if the budget runs out.
std::optional<Station> junction_at(const Vector& cut, const CutProblem& problem, const Arrangement& arrangement,
                                   Terrain& terrain, int dimension, Budget& budget);

} // namespace capvol
