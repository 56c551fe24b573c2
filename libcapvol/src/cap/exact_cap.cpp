#include "cap/arguments.hpp"
#include "cap/flux.hpp"
#include "measure/measure_data.hpp"
#include "number/powers.hpp"

#include <algorithm>

namespace capvol {

Rational Measure::cap(const Vector& u, const Rational& t) const {
    const Boundary& chain = data_->boundary;
    const std::size_t d = dimension();
    require_normal(u, d);

    Vector normal = primitive(extended(u, t * chain.scale()));
    const Rational offset = normal.back();
    normal.pop_back();
    const auto height = [&](std::size_t point) { return offset - dot(normal, chain.grid_point(point)); };
    std::vector<Side> sides;
    sides.reserve(chain.point_count());
    for (std::size_t point = 0; point < chain.point_count(); ++point)
        sides.push_back(height(point).sign() > 0 ? Side::inside_cap : Side::outside_cap);

    const std::size_t axis = std::find_if(u.begin(), u.end(), [](const Rational& x) { return x != 0; }) - u.begin();
    const Flux<Rational> flux =
        SplitFlux(chain, axis, sides)
            .total<Rational>(
                chain, height, [](const Rational& h) { return h.sign() > 0; }, [](const Rational& x) { return x; });
    return (offset * flux.area - dot(normal, flux.moment)) /
           (normal[axis] * power(chain.scale(), static_cast<long>(d)));
}

} // namespace capvol
