#include "cap/simplex_sum.hpp"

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

void SimplexSum::add(Matrix corners, const Rational& mass) {
    std::ranges::sort(corners);
    const auto term = terms_.try_emplace(std::move(corners)).first;
    if ((term->second += mass).is_zero())
        terms_.erase(term);
}

void SimplexSum::add(const SimplexSum& other, const Rational& factor) {
    for (const auto& [corners, mass] : other.terms_)
        add(corners, mass * factor);
}

Rational SimplexSum::mass() const {
    Rational total;
    for (const auto& term : terms_)
        total += term.second;
    return total;
}

Rational SimplexSum::total_size() const {
    Rational total;
    for (const auto& term : terms_)
        total += abs(term.second);
    return total;
}

/// With a corner taken twice, the density is a multiple of that corner's barycentric coordinate. Those add up to 1.
SimplexSum SimplexSum::raised() const {
    SimplexSum sum;
    for (const auto& [corners, mass] : terms_) {
        for (const Point& corner : corners) {
            Matrix more = corners;
            more.push_back(corner);
            sum.add(std::move(more), mass / corners.size());
        }
    }
    return sum;
}

bool SimplexSum::cancels(const Deadline& deadline) const {
    if (terms_.empty())
        return true;
    if (!is_small_enough(terms_) || !vanishes_somewhere(terms_))
        return false;
    const std::size_t variables = terms_.begin()->first[0].size() + 1;
    LinearFraction sum{Polynomial(variables)};
    for (const auto& [corners, weight] : terms_) {
        deadline.check();
        LinearFraction term{Polynomial(variables, weight)};
        for (const Point& corner : corners)
            term = std::move(term) / LinearFraction(Polynomial::linear_form(extended(scaled(corner, -1), 1)));
        sum += term;
    }
    return sum.numerator().is_zero();
}

SimplexSum cones_over(const Boundary& region, const std::vector<std::size_t>& facets, VectorView apex) {
    SimplexSum cones;
    for (const std::size_t facet : facets) {
        Matrix corners{region.from_grid(apex)};
        for (const Index corner : region.corners(facet))
            corners.push_back(region.true_point(corner));
        cones.add(std::move(corners), dot(region.normal(facet), difference(region.simplex(facet)[0], apex)));
    }
    return cones;
}

} // namespace capvol
