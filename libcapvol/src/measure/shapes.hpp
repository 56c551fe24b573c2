#pragma once

#include "capvol/measure.hpp"
#include "measure/overlay.hpp"

/// Each kind of piece as a boundary with winding number 1 inside and 0 outside. Errors give only the cause:
/// the caller adds which piece it is.
namespace capvol {

Boundary boundary_of(ConvexHull hull, const MeasureOptions& options);
Boundary boundary_of(Inequalities inequalities, const MeasureOptions& options);
Boundary boundary_of(Polygon polygon, const MeasureOptions& options);
Boundary boundary_of(Mesh mesh, const MeasureOptions& options);

/// Checks that the rows are equally long and within the limit on the dimension, rounds them if asked, and returns
/// their length less `extra_entries`.
std::size_t prepare_rows(std::vector<Vector>& rows, const std::string& noun, const MeasureOptions& options,
                         std::size_t extra_entries = 0);

/// Returns `affine_basis(points)`, or throws if that does not span the space.
std::vector<std::size_t> require_full_dimension(const std::vector<Point>& points);

/// The region inside a chain in the plane or in space, with the walls left out along which it touches itself.
Boundary without_inner_walls(const Boundary& chain, const WindingCheck& check, const Deadline& deadline);

/// An unchecked ring or mesh may have walls without mass on either side, which would hide a gap.
Boundary without_empty_walls(const Boundary& region, const Deadline& deadline);

/// The region inside a chain in the plane or in space. Throws, with `cause` and the place, if the chain has a
/// winding number other than 0 and 1. Parts of it may touch.
Boundary region_without_crossings(Boundary chain, const std::string& cause, const MeasureOptions& options);

} // namespace capvol
