#pragma once

#include "measure/chain.hpp"

/// A column is a region whose facets are parallel to one axis wherever some hyperplane crosses them, and otherwise
/// face away from that hyperplane. The other facets are its two ends. A prism is one.
namespace capvol {

/// The axis, in short integers and pointing out of the cap, if this hyperplane shows the region to be a column.
std::optional<Vector> column_axis(const Boundary& region, const Vector& hyperplane);

/// The end of a column that faces along a vector.
class ColumnEnd {
public:
    ColumnEnd(const Boundary& column, const Vector& outward);

    const std::vector<Point>& corners() const { return corners_; }
    /// With the weights of its shadow along the axis.
    const Point& centroid() const { return centroid_; }

    /// The region that it sweeps out, for a positive multiple of that vector.
    Boundary swept(const Vector& step) const;

private:
    std::vector<Point> corners_;
    Chain facets_;
    Point centroid_;
};

} // namespace capvol
