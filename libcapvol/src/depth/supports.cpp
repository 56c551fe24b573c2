#include "depth/supports.hpp"

#include "cap/slice.hpp"

namespace capvol {

/// Coordinates of points and normals are at most 1.
double Supports::end_of(const Points& points, const Short<double>& u) {
    double highest = -HUGE_VAL;
    for (const Short<double>& point : points)
        highest = std::max(highest, dot(u.data(), point.data(), u.size()));
    return highest + static_cast<double>(u.size() * (u.size() + 2)) * DBL_EPSILON;
}

const Supports::Points& Supports::all_points() {
    const UnitMeasure& unit = cap_->placed().unit;
    for (std::size_t i = all_points_.size(); i < unit.boundary.point_count(); ++i)
        all_points_.push_back(nearest<double>(scaled(unit.boundary.grid_point(i), Rational(1).shifted(-unit.bits))));
    return all_points_;
}

double Supports::lowest(const Short<double>& u) { return -end_of(all_points(), opposite(u)); }

void Supports::learn(const Plane& plane, const std::function<bool(const Rational&)>& is_enough) {
    if (const std::optional<std::size_t> known = lowest_set(plane.u); known && highest(*known, plane.u) <= plane.t)
        return;
    const UnitMeasure& unit = cap_->placed().unit;
    const Vector hyperplane = extended(to_rationals(plane.u), to_rational(plane.t).shifted(unit.bits));
    const std::vector<Side> sides = sides_at(unit.boundary, hyperplane);
    for (std::size_t facet = 0; facet < unit.boundary.facet_count(); ++facet)
        for (const Index corner : unit.boundary.corners(facet))
            if (sides[corner] != sides[unit.boundary.corners(facet)[0]])
                return;
    const Slice<Rational> slice = slice_at<Rational>(unit.boundary, hyperplane);
    if (!slice.area.is_zero() || !is_enough(slice.cap / unit.volume)) // on the line, it may still be inside a piece
        return;
    Points& set = sets_.emplace_back();
    for (std::size_t i = 0; i < sides.size(); ++i)
        if (sides[i] == Side::inside_cap)
            set.push_back(all_points()[i]);
}

std::optional<std::size_t> Supports::lowest_set(const Short<double>& u) const {
    if (sets_.empty())
        return std::nullopt;
    return std::ranges::min_element(sets_, {}, [&](const Points& set) { return end_of(set, u); }) - sets_.begin();
}

} // namespace capvol
