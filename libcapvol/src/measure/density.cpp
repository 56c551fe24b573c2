#include "measure/density.hpp"

#include "capvol/limits.hpp"
#include "measure/density_sign.hpp"
#include "measure/overlay.hpp"
#include "number/error_place.hpp"
#include "number/polynomial_tools.hpp"
#include "number/powers.hpp"

#include <algorithm>
#include <map>

namespace capvol {
namespace {

/// Regions with one density.
struct Group {
    Polynomial density;
    std::vector<Boundary> regions;
    std::string label;
};

Polynomial in_dimension(const Polynomial& density, std::size_t d) {
    if (density.degree() > limits::density_degree)
        throw BadInput("the density's degree is too high: the limit is " + std::to_string(limits::density_degree));
    for (std::size_t i = d; i < density.variable_count(); ++i)
        if (density.degree(i) > 0)
            throw BadInput("the density has x" + std::to_string(i + 1) + ", but the dimension is " + std::to_string(d));
    std::vector<Polynomial::Term> terms = density.terms();
    for (Polynomial::Term& term : terms)
        term.exponents.resize(d);
    return {d, terms};
}

std::vector<Group> checked_groups(const std::vector<Piece>& pieces, std::vector<Boundary> regions,
                                  const Deadline& deadline) {
    const std::size_t d = regions[0].dimension();
    std::vector<Group> groups;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const std::string label = piece_label(i, pieces[i]);
        at_place(label, [&] {
            const Polynomial density = in_dimension(pieces[i].density.value_or(Polynomial(d, 1)), d);
            if (const std::optional<Point> witness = negative_point(density, regions[i], deadline))
                throw BadInput("the density is negative at " + to_string(*witness) + ", where it is " +
                               density(*witness).to_string());
            const auto same = std::ranges::find(groups, density, &Group::density);
            (same == groups.end() ? groups.emplace_back(Group{density, {}, label}) : *same)
                .regions.push_back(std::move(regions[i]));
        });
    }
    return groups;
}

Rational sum_of_volumes(const std::vector<Boundary>& regions) {
    Rational sum;
    for (const Boundary& region : regions)
        sum += region.volume();
    return sum;
}

/// Different polynomials agree on no open set, so their regions must not overlap at all.
void require_no_overlap(const std::vector<Group>& groups, const std::vector<Boundary>& unions,
                        const Deadline& deadline) {
    const auto overlap = [&](const std::vector<Boundary>& some) {
        return union_of(some, deadline).volume() != sum_of_volumes(some);
    };
    if (!overlap(unions))
        return;
    for (std::size_t b = 1; b < groups.size(); ++b)
        for (std::size_t a = 0; a < b; ++a)
            if (overlap({unions[a], unions[b]}))
                throw BadInput("pieces overlap whose densities differ: those of " + groups[a].label + " and " +
                               groups[b].label);
}

class WeightedChain {
public:
    /// `points` has those of all regions, in the order in which they will be added.
    WeightedChain(const Boundary& points, std::size_t degree)
        : chain_(points.weighted_points(degree)), joined_(points), degree_(degree) {}

    void add(const Boundary& region, const Polynomial& density, const Deadline& deadline) {
        const std::size_t d = chain_.dimension();
        const Polynomial form = homogenised(density, degree_);
        Polynomials gradient;
        for (std::size_t i = 0; i < d; ++i)
            gradient.push_back(derivative(form, i));
        const Index apex = joined_.corners(next_facet_)[0];
        for (const std::size_t end = next_facet_ + region.facet_count(); next_facet_ < end; ++next_facet_) {
            deadline.check();
            std::vector<Index> corners(joined_.corners(next_facet_).begin(), joined_.corners(next_facet_).end());
            const Vector normal = joined_.normal(next_facet_);
            Weights on_facet;
            add_monomials(form, corners, normal, on_facet);
            add_facets(corners, on_facet);

            const Rational cone = dot(normal, difference(chain_.grid_point(corners[0]), chain_.grid_point(apex)));
            corners.push_back(apex);
            Weights on_cone;
            for (std::size_t i = 0; i < d && !cone.is_zero(); ++i)
                add_monomials(gradient[i], corners, scaled(unit_vector(d, i), -cone / chain_.scale()), on_cone);
            add_facets(corners, on_cone);
        }
    }

    Boundary result() && { return std::move(chain_); }

private:
    /// By the exponents of a barycentric monomial.
    using Weights = std::map<std::vector<unsigned long>, Vector>;

    void add_monomials(const Polynomial& form, const std::vector<Index>& corners, const Vector& direction,
                       Weights& weights) const {
        Matrix basis;
        for (const Index corner : corners)
            basis.push_back(extended(chain_.true_point(corner), 1));
        for (const Polynomial::Term& term : in_basis(form, basis).terms())
            add_multiple(weights.try_emplace(term.exponents, direction.size()).first->second, direction,
                         term.coefficient);
    }

    void add_facets(const std::vector<Index>& corners, const Weights& weights) {
        const std::size_t d = chain_.dimension();
        for (const auto& [exponents, weight] : weights) {
            std::vector<Index> repeated;
            Rational mean = factorial(d - 1) / factorial(d + degree_ - 1);
            for (std::size_t k = 0; k < corners.size(); ++k) {
                repeated.insert(repeated.end(), exponents[k] + 1, corners[k]);
                mean *= factorial(exponents[k]);
            }
            chain_.add_weighted_facet(repeated, scaled(weight, mean));
        }
    }

    Boundary chain_;
    const Boundary& joined_;
    std::size_t degree_;
    std::size_t next_facet_ = 0;
};

void require_moderate_size(const Boundary& chain, std::size_t degree) {
    const std::size_t d = chain.dimension();
    const Rational per_facet = factorial(d + degree - 1) / (factorial(d) * factorial(degree)) * (d + degree);
    if (per_facet * chain.facet_count() > limits::density_terms)
        throw BadInput("the facets times the monomials of the density's degree are too many: the limit is " +
                       std::to_string(limits::density_terms));
}

} // namespace

MeasureData with_densities(const std::vector<Piece>& pieces, std::vector<Boundary> regions, const Deadline& deadline) {
    std::vector<Group> groups = checked_groups(pieces, std::move(regions), deadline);
    std::vector<Boundary> unions;
    for (Group& group : groups) {
        unions.push_back(union_of(group.regions, deadline));
        // Regions that do not overlap stay apart, which keeps their cones short.
        if (group.density.is_constant() || unions.back().volume() != sum_of_volumes(group.regions))
            group.regions = {unions.back()};
    }
    require_no_overlap(groups, unions, deadline);

    std::vector<Boundary> parts;
    std::vector<Boundary> support;
    std::vector<const Polynomial*> densities;
    std::vector<DensityPart> different;
    long degree = 0;
    for (std::size_t g = 0; g < groups.size(); ++g) {
        if (groups[g].density.is_zero())
            continue;
        different.push_back({groups[g].density, unions[g]});
        support.push_back(std::move(unions[g]));
        parts.insert(parts.end(), groups[g].regions.begin(), groups[g].regions.end());
        densities.resize(parts.size(), &groups[g].density);
        degree = std::max(degree, groups[g].density.degree());
    }
    if (parts.empty())
        throw BadInput("its mass is zero: the density is zero everywhere");
    const Boundary joined = Boundary::joined(parts);
    require_moderate_size(joined, degree);
    WeightedChain chain(joined, degree);
    bool may_have_empty_slices = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        chain.add(parts[i], *densities[i], deadline);
        may_have_empty_slices = may_have_empty_slices || may_vanish_on_a_hypersurface(*densities[i], parts[i]);
    }
    const bool is_uniform = support.size() == 1 && degree == 0;
    return {.name = {},
            .boundary = std::move(chain).result(),
            .mass = 0,
            .unweighted = union_of(std::move(support), deadline),
            .is_uniform = is_uniform,
            .may_have_empty_slices = may_have_empty_slices,
            .parts = is_uniform ? std::vector<DensityPart>() : std::move(different)};
}

} // namespace capvol
