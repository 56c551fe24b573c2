#include "cap/shadow.hpp"

#include "cap/linear_fraction.hpp"

#include <algorithm>
#include <set>

// A unit mass on a simplex with n corners v has the transform mean (s - <u,x>)^-n = 1 / prod (s - <u,v>), also if the
// simplex is degenerate. The transform gives all moments, so a sum of such masses is zero just if these fractions
// cancel.

namespace capvol {
namespace {

using Terms = std::map<Matrix, Rational>;

/// A quick test, at one point. If the sum is nonzero there, the fractions do not cancel.
bool vanishes_somewhere(const Terms& terms) {
    Rational sum;
    for (const auto& [corners, weight] : terms) {
        Rational denominator = 1;
        for (const Point& corner : corners) {
            Rational height = 1009;
            for (const Rational& x : corner)
                height = height * Rational(31, 17) + x;
            denominator *= height;
        }
        if (denominator.is_zero())
            return true;
        sum += weight / denominator;
    }
    return sum.is_zero();
}

bool is_small_enough(const Terms& terms) {
    constexpr double most_monomials_in_all = 5e7;
    std::set<Point> corners;
    for (const auto& term : terms)
        corners.insert(term.first.begin(), term.first.end());
    auto monomials = static_cast<double>(terms.size());
    for (std::size_t i = 1; i <= corners.begin()->size(); ++i)
        monomials *= static_cast<double>(corners.size() + i) / static_cast<double>(i);
    return monomials <= most_monomials_in_all;
}

} // namespace

/// The first moment of the derivative along the first row is a fixed multiple of the mass.
Shadow::Shadow(const Boundary& chain, const Matrix& rows) {
    Rational moment;
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        const Rational weight = dot(chain.normal(facet), rows[0]);
        Matrix corners;
        for (const Index corner : chain.corners(facet))
            moment += weight * corners.emplace_back(product(rows, chain.true_point(corner)))[0];
        std::sort(corners.begin(), corners.end());
        terms_[std::move(corners)] += weight;
    }
    std::erase_if(terms_, [](const auto& term) { return term.second.is_zero(); });
    for (auto& term : terms_)
        term.second /= moment;
}

bool Shadow::equals(const Shadow& other, const Deadline& deadline) const {
    if (terms_.begin()->first.size() != other.terms_.begin()->first.size())
        return false;
    Terms rest = terms_;
    for (const auto& [corners, weight] : other.terms_)
        if ((rest[corners] -= weight).is_zero())
            rest.erase(corners);
    if (rest.empty())
        return true;
    if (!is_small_enough(rest) || !vanishes_somewhere(rest))
        return false;
    const std::size_t variables = rest.begin()->first[0].size() + 1;
    LinearFraction sum{Polynomial(variables)};
    for (const auto& [corners, weight] : rest) {
        deadline.check();
        LinearFraction term{Polynomial(variables, weight)};
        for (const Point& corner : corners)
            term = std::move(term) / LinearFraction(Polynomial::linear_form(extended(scaled(corner, -1), 1)));
        sum += term;
    }
    return sum.numerator().is_zero();
}

std::optional<Point> Shadow::center_of_symmetry(const Deadline& deadline) const {
    Point twice = terms_.begin()->first.back();
    for (const auto& term : terms_)
        twice = std::max(twice, term.first.back());
    add_multiple(twice, terms_.begin()->first.front(), 1);
    Shadow reflected;
    for (const auto& [corners, weight] : terms_) {
        Matrix images;
        for (auto corner = corners.rbegin(); corner != corners.rend(); ++corner)
            images.push_back(difference(twice, *corner));
        reflected.terms_.emplace(std::move(images), -weight);
    }
    return equals(reflected, deadline) ? std::optional(scaled(twice, Rational(1, 2))) : std::nullopt;
}

} // namespace capvol
