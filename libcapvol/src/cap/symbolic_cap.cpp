#include "cap/symbolic_cap.hpp"

#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "measure/measure_data.hpp"
#include "number/powers.hpp"

#include <algorithm>
#include <set>

namespace capvol {
namespace {

constexpr std::size_t most_remembered = 20'000;

/// A numerator of degree e has degree at most d in t, so about d + 1 times the monomials of degree e in u.
void require_moderate_size(std::size_t degree, std::size_t d) {
    auto terms = static_cast<double>(d + 1);
    for (std::size_t i = 1; i < d; ++i)
        terms *= static_cast<double>(degree + i) / static_cast<double>(i);
    if (terms > limits::polynomial_terms || degree > limits::polynomial_degree)
        throw Undecided(
            "the cap function is too large: the edges that the hyperplanes cross give it a degree of about " +
            std::to_string(degree));
}

} // namespace

std::vector<Side> sides_at(const Boundary& boundary, VectorView hyperplane) {
    const Rational offset = hyperplane.back() * boundary.scale();
    std::vector<Side> sides;
    sides.reserve(boundary.point_count());
    for (std::size_t point = 0; point < boundary.point_count(); ++point)
        sides.push_back(dot(boundary.grid_point(point), hyperplane) < offset ? Side::inside_cap : Side::outside_cap);
    return sides;
}

std::size_t estimated_cap_degree(const Boundary& boundary, const std::vector<Side>& sides) {
    const std::size_t d = boundary.source_dimension();
    std::set<Vector> directions; // all point out of the cap, so parallel ones are equal
    for (std::size_t facet = 0; facet < boundary.facet_count(); ++facet) {
        Short<Index> corners(boundary.corners(facet).begin(), boundary.corners(facet).end());
        corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
        if (corners.size() > d) // a cone of a weighted chain, whose other edges cancel
            continue;
        for (const Index a : corners)
            for (const Index b : corners)
                if (sides[a] == Side::inside_cap && sides[b] != Side::inside_cap)
                    directions.insert(primitive(difference(boundary.grid_point(b), boundary.grid_point(a))));
    }
    return directions.size() * (boundary.corners_per_facet() - d + 1);
}

const Boundary& SymbolicCap::boundary() const { return measure_.data().boundary; }

/// weight * t - <u, grid_point>, with t in grid coordinates.
Polynomial SymbolicCap::height(VectorView grid_point, const Rational& weight) const {
    return Polynomial::linear_form(extended(scaled(grid_point, -1), weight * boundary().scale()));
}

const LinearFraction& SymbolicCap::facet_term(const SplitFlux::Crossed& crossed, const std::vector<Side>& sides) const {
    const std::span<const Index> corners = boundary().corners(crossed.facet);
    const std::size_t d = boundary().dimension();
    const std::size_t n = corners.size();
    static_assert(limits::dimension + limits::density_degree <= std::numeric_limits<unsigned>::digits);
    unsigned inside = 0;
    for (std::size_t k = 0; k < n; ++k)
        inside |= sides[corners[k]] == Side::inside_cap ? 1U << k : 0;
    if (const auto known = facet_terms_.find({crossed.facet, inside}); known != facet_terms_.end())
        return known->second;

    std::vector<LinearFraction> heights;
    for (const Index corner : corners)
        heights.emplace_back(height(boundary().grid_point(corner), 1));
    LinearFraction sum{Polynomial(d + 1)};
    Varsi<LinearFraction> varsi(n, sum, LinearFraction(Polynomial(d + 1, 1)));
    const auto& shares = varsi.shares([&](std::size_t k) -> const LinearFraction& { return heights[k]; },
                                      [&](std::size_t k) { return (inside >> k & 1U) != 0; });
    for (std::size_t k = 0; k < n; ++k)
        sum += shares[k] * heights[k];
    return facet_terms_[{crossed.facet, inside}] = sum * crossed.weight;
}

/// u_1 cap = t A - <u,M>, for the flux along the first axis.
LinearFraction SymbolicCap::compute(const std::vector<Side>& sides, const Deadline& deadline) const {
    const std::size_t d = boundary().dimension();
    require_moderate_size(estimated_cap_degree(boundary(), sides), d);
    const SplitFlux flux(boundary(), 0, sides);
    LinearFraction sum(height(flux.inside.moment, flux.inside.area));
    for (const SplitFlux::Crossed& crossed : flux.crossed) {
        deadline.check();
        sum += facet_term(crossed, sides);
    }
    return sum / LinearFraction(Polynomial::variable(d + 1, 0) * power(boundary().scale(), static_cast<long>(d)));
}

std::shared_ptr<const LinearFraction> SymbolicCap::on(const std::vector<Side>& sides, const Deadline& deadline) const {
    const std::scoped_lock lock(mutex_);
    if (const auto known = functions_.find(sides); known != functions_.end())
        return known->second;
    if (functions_.size() + facet_terms_.size() > most_remembered) {
        functions_.clear();
        facet_terms_.clear();
    }
    auto function = std::make_shared<const LinearFraction>(compute(sides, deadline));
    return functions_[sides] = std::move(function);
}

bool SymbolicCap::remembers(const std::vector<Side>& sides) const {
    const std::scoped_lock lock(mutex_);
    return functions_.contains(sides);
}

Polynomial SymbolicCap::equation(const LinearFraction& cap, const Rational& alpha) const {
    return primitive(cap.numerator() - cap.denominator() * (alpha * measure_.mass()));
}

} // namespace capvol
