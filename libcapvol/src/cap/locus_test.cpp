#include "cap/locus_test.hpp"

#include "cap/symbolic_cap.hpp"
#include "measure/measure_data.hpp"
#include "number/powers.hpp"

#include <algorithm>
#include <deque>

namespace capvol {
namespace {

/// The sum of |N_F[e]| mean_F(h_+) over the facets whose weight -N_F[e] has the sign `part`, in the units of
/// `Boundary::volume_term`, has this gradient at `hyperplane`. The sum is convex and homogeneous in (u, t), so it
/// equals <gradient, hyperplane> there and is at least <gradient, .> everywhere.
Vector gradient_of_part(const Boundary& boundary, const Matrix& normals, const Vector& e, int part,
                        const Vector& hyperplane) {
    const std::size_t d = boundary.dimension();
    Vector heights;
    for (std::size_t point = 0; point < boundary.point_count(); ++point)
        heights.push_back(hyperplane[d] * boundary.scale() - dot(boundary.grid_point(point), hyperplane));
    Varsi<Rational> varsi(boundary.corners_per_facet(), 0, 1);
    Vector gradient(d + 1);
    for (std::size_t facet = 0; facet < boundary.facet_count(); ++facet) {
        const Rational weight = -dot(normals[facet], e) * part;
        if (weight <= 0)
            continue;
        const std::span<const Index> corners = boundary.corners(facet);
        const Vector& shares = varsi.shares([&](std::size_t k) -> const Rational& { return heights[corners[k]]; },
                                            [&](std::size_t k) { return heights[corners[k]] > 0; });
        for (std::size_t k = 0; k < corners.size(); ++k) {
            add_multiple(gradient, boundary.grid_point(corners[k]), -weight * shares[k]);
            gradient[d] += weight * shares[k] * boundary.scale();
        }
    }
    return gradient;
}

/// The mean of the points outside the cap less that of those inside, so that <u,e> > 0 on their whole chamber.
/// It is zero if all points are on one side.
Vector outward_direction(const Boundary& boundary, const Vector& hyperplane) {
    const std::vector<Side> sides = sides_at(boundary, hyperplane);
    std::map<Side, long> counts;
    for (std::size_t point = 0; point < sides.size(); ++point)
        counts[sides[point]] += boundary.is_auxiliary(point) ? 0 : 1;
    Vector e(boundary.dimension());
    for (std::size_t point = 0; point < sides.size(); ++point)
        if (!boundary.is_auxiliary(point))
            add_multiple(e, boundary.grid_point(point),
                         sides[point] == Side::inside_cap ? -counts[Side::outside_cap] : counts[Side::inside_cap]);
    return primitive(std::move(e));
}

/// Halves the cone across the two rays that are farthest apart in the slice <u,e> = 1.
Vector bisector(const Cone& cone, const Vector& e) {
    Matrix points;
    for (const Cone::Ray& ray : cone.rays())
        points.push_back(scaled(ray.direction, 1 / dot(e, ray.direction)));
    Vector best;
    Rational widest = -1;
    const Matrix coordinates = transposed(points);
    for (std::size_t i = 0; i < e.size(); ++i) {
        const auto [low, high] = std::minmax_element(coordinates[i].begin(), coordinates[i].end());
        if (*high - *low > widest) {
            widest = *high - *low;
            best = extended(scaled(e, -(*low + *high) / 2), 0);
            best[i] += 1;
        }
    }
    return primitive(std::move(best));
}

} // namespace

LocusTest::LocusTest(Measure measure, const Rational& alpha)
    : measure_(std::move(measure)), wanted_(alpha * measure_.mass()) {
    for (std::size_t facet = 0; facet < measure_.data().boundary.facet_count(); ++facet)
        normals_.push_back(measure_.data().boundary.normal(facet));
}

int LocusTest::side_of(const Vector& ray) {
    constexpr std::size_t most_remembered = 1'000'000;
    if (known_sides_.size() > most_remembered)
        known_sides_.clear();
    const auto [entry, is_new] = known_sides_.try_emplace(ray);
    if (is_new)
        entry->second = (measure_.cap({ray.begin(), ray.end() - 1}, ray.back()) - wanted_).sign();
    return entry->second;
}

/// <u,e> cap is one convex sum less another. Replacing the one that helps by its tangent leaves a function whose
/// worst value on the cone is at a ray. The bound is off by the square of the cone's size.
bool LocusTest::stays_on(int side, const Cone& cone, const Vector& e) const {
    const Boundary& boundary = measure_.data().boundary;
    const std::size_t d = boundary.dimension();
    const Rational level = wanted_ * boundary.volume_unit() * power(boundary.scale(), static_cast<long>(d));
    const Vector tangent = gradient_of_part(boundary, normals_, e, side, cone.interior_point());
    return std::all_of(cone.rays().begin(), cone.rays().end(), [&](const Cone::Ray& ray) {
        const Vector& x = ray.direction;
        return dot(tangent, x) - dot(gradient_of_part(boundary, normals_, e, -side, x), x) > side * level * dot(e, x);
    });
}

bool LocusTest::may_meet(const Cone& cone, const Deadline& deadline) {
    constexpr std::size_t most_parts = 400;
    const Vector e = outward_direction(measure_.data().boundary, cone.interior_point());
    if (is_zero(e))
        return false;
    const int side = side_of(cone.rays()[0].direction);
    std::deque<Cone> parts{cone};
    for (std::size_t count = 0; !parts.empty(); ++count, parts.pop_front()) {
        deadline.check();
        const Cone& part = parts.front();
        const auto is_across = [&](const Cone::Ray& ray) { return side_of(ray.direction) * side <= 0; };
        if (count > most_parts || std::any_of(part.rays().begin(), part.rays().end(), is_across))
            return true;
        // The cap grows with t, so on a line of one direction the ends decide.
        if (e.size() == 1 || stays_on(side, part, e))
            continue;
        const Vector form = bisector(part, e);
        const std::size_t label = std::numeric_limits<std::size_t>::max() / 2 + count;
        parts.push_back(part.clipped(form, label).value());
        parts.push_back(part.clipped(scaled(form, -1), label).value());
    }
    return false;
}

} // namespace capvol
