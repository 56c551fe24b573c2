#include "cap/arguments.hpp"
#include "capvol/chambers.hpp"
#include "measure/measure_data.hpp"
#include "number/real_roots.hpp"

#include <algorithm>

namespace capvol {

QuantileInterval quantile(const Measure& measure, const Vector& u, const Rational& alpha, const Deadline& deadline) {
    require_normal(u, measure.dimension());
    const Rational wanted = shares_for({alpha}, 1)[0] * measure.mass();
    const auto excess = [&](const Rational& t) {
        deadline.check();
        return measure.cap(u, t) - wanted;
    };
    const Boundary& boundary = measure.data().boundary;
    Vector levels;
    for (std::size_t point = 0; point < boundary.point_count(); ++point)
        levels.push_back(dot(u, boundary.grid_point(point)) / boundary.scale());
    std::sort(levels.begin(), levels.end());

    const auto first =
        std::partition_point(levels.begin(), levels.end(), [&](const Rational& t) { return excess(t) < 0; });
    if (excess(*first) == 0) {
        const auto end = std::partition_point(first, levels.end(), [&](const Rational& t) { return excess(t) == 0; });
        return {*first, *(end - 1)};
    }
    // Between two levels the cap is a polynomial of at most this degree, which here is strictly increasing.
    const std::size_t degree = boundary.corners_per_facet();
    const Rational& low = *(first - 1);
    Vector offsets;
    Vector values;
    for (std::size_t i = 0; i <= degree; ++i) {
        offsets.push_back(low + (*first - low) * i / degree);
        values.push_back(excess(offsets[i]));
    }
    const RealAlgebraic root = real_roots(Univariate::through(offsets, values), low, *first).at(0);
    return {root, root};
}

} // namespace capvol
