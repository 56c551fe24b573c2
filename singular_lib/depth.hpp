#pragma once

#include "values.hpp"

/// The procedures about depth. An int in place of a matrix stands for none, or for the default.
namespace capvol::singular {

/// (timeout, digits, exact, measures, point, directions)
Value depth(Arguments& arguments, const Ring& ring);
/// (timeout, measures, point, directions, alpha)
Value is_deep(Arguments& arguments, const Ring& ring);
/// (timeout, measures, deepest, tolerance)
Value center(Arguments& arguments, const Ring& ring);
/// (timeout, measures, directions, alpha, tolerance, formula)
Value region(Arguments& arguments, const Ring& ring);
/// (timeout, digits, measures, whether it is a center transversal), and if not (dimension, alpha)
Value deep_flat(Arguments& arguments, const Ring& ring);
/// (timeout, measures, dimension, alpha)
Value flats_description(Arguments& arguments, const Ring& ring);

} // namespace capvol::singular
