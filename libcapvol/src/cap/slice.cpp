#include "cap/slice.hpp"

#include "cap/arguments.hpp"
#include "measure/measure_data.hpp"
#include "number/ball_arithmetic.hpp"
#include "number/powers.hpp"

#include <algorithm>

namespace capvol {
namespace {

int sign_of(const Rational& x) { return x.sign(); }
int sign_of(const Ball& x) { return x.certain_sign(); }

} // namespace

/// The heights are exact, so that a ball's sign is right too.
template <class Number>
Slice<Number> slice_at(const Boundary& boundary, const Vector& grid_hyperplane) {
    const auto convert = [](const Rational& x) {
        if constexpr (std::is_same_v<Number, Ball>)
            return to_ball(x);
        else
            return x;
    };
    Vector normal = primitive(grid_hyperplane);
    const Rational offset = normal.back();
    normal.pop_back();
    const auto height = [&](std::size_t point) { return offset - dot(normal, boundary.grid_point(point)); };
    std::vector<Side> sides;
    sides.reserve(boundary.point_count());
    for (std::size_t point = 0; point < boundary.point_count(); ++point)
        sides.push_back(height(point).sign() > 0 ? Side::inside_cap : Side::outside_cap);

    const std::size_t axis =
        std::ranges::max_element(normal, {}, [](const Rational& x) { return abs(x); }) - normal.begin();
    const Flux<Number> flux = SplitFlux(boundary, axis, sides)
                                  .total<Number>(
                                      boundary, [&](std::size_t point) { return convert(height(point)); },
                                      [](Index /*point*/, const Number& h) { return sign_of(h) > 0; }, convert);
    Number cap = convert(offset) * flux.area;
    for (std::size_t i = 0; i < normal.size(); ++i)
        cap = cap - convert(normal[i]) * flux.moment[i];
    const Number along = convert(grid_hyperplane[axis]);
    Slice<Number> slice{cap / convert(normal[axis]), flux.area / along, {}};
    for (std::size_t i = 0; i < normal.size(); ++i)
        slice.moment.push_back((i == axis ? flux.moment[i] + slice.cap : flux.moment[i]) / along);
    return slice;
}

template Slice<Rational> slice_at(const Boundary&, const Vector&);
template Slice<Ball> slice_at(const Boundary&, const Vector&);

std::optional<Point> smooth_centroid(const Boundary& boundary, const Vector& hyperplane) {
    Vector on_grid = hyperplane;
    on_grid.back() *= boundary.scale();
    const auto is_on_it = [&](Index point) { return dot(boundary.grid_point(point), on_grid) == on_grid.back(); };
    for (std::size_t facet = 0; facet < boundary.facet_count(); ++facet)
        if (std::ranges::all_of(boundary.corners(facet), is_on_it))
            return std::nullopt;
    const Slice<Rational> slice = slice_at<Rational>(boundary, on_grid);
    return slice.area.is_zero() ? std::nullopt
                                : std::optional(boundary.from_grid(scaled(slice.moment, 1 / slice.area)));
}

Rational Measure::cap(const Vector& u, const Rational& t) const {
    const Boundary& chain = data_->boundary;
    require_normal(u, dimension());
    return slice_at<Rational>(chain, extended(u, t * chain.scale())).cap /
           power(chain.scale(), static_cast<long>(dimension()));
}

} // namespace capvol
