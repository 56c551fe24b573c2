#include "cap/shadow.hpp"

#include <algorithm>

namespace capvol {

/// The first moment of the derivative along the first row is a fixed multiple of the mass.
Shadow::Shadow(const Boundary& chain, const Matrix& rows) {
    Rational moment;
    SimplexSum unscaled;
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        const Rational weight = dot(chain.normal(facet), rows[0]);
        Matrix corners;
        for (const Index corner : chain.corners(facet))
            moment += weight * corners.emplace_back(product(rows, chain.true_point(corner)))[0];
        unscaled.add(std::move(corners), weight);
    }
    derivative_.add(unscaled, chain.corners_per_facet() / moment);
}

/// A density of a higher degree has more corners, so the others are raised to those.
bool Shadow::cancel(const std::vector<const Shadow*>& shadows, const Vector& factors, const Deadline& deadline) {
    constexpr std::size_t most_raised = 2000;
    std::size_t corners = 0;
    for (const Shadow* shadow : shadows)
        corners = std::max(corners, shadow->derivative_.corner_count());
    SimplexSum rest;
    for (std::size_t i = 0; i < shadows.size(); ++i) {
        std::optional<SimplexSum> raised;
        const SimplexSum* part = &shadows[i]->derivative_;
        while (part->corner_count() < corners) {
            if (part->terms().size() > most_raised)
                return false;
            part = &raised.emplace(part->raised());
        }
        rest.add(*part, factors[i]);
    }
    return rest.cancels(deadline);
}

std::optional<Point> Shadow::center_of_symmetry(const Deadline& deadline) const {
    const auto& terms = derivative_.terms();
    Point twice = terms.begin()->first.back();
    for (const auto& term : terms)
        twice = std::max(twice, term.first.back());
    add_multiple(twice, terms.begin()->first.front(), 1);
    Shadow reflected;
    for (const auto& [corners, weight] : terms) {
        Matrix images;
        for (const Point& corner : corners)
            images.push_back(difference(twice, corner));
        reflected.derivative_.add(std::move(images), -weight);
    }
    return equals(reflected, deadline) ? std::optional(scaled(twice, Rational(1, 2))) : std::nullopt;
}

} // namespace capvol
