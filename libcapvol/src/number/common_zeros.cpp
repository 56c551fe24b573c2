#include "number/common_zeros.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

// In the weights of a simplex's corners, a form whose terms all have one sign vanishes just on the faces that have none
// of its terms. If those lie in the cone's walls, the simplex is done. Others are halved.

namespace capvol {
namespace {

using CornerSet = DenseForm::Variables;

constexpr const char* too_close = "the subdivision that tells the equations of a cell apart is";

DenseForm substituted(const DenseForm& form, const Matrix& basis, Budget& budget) {
    budget.spend(30 + DenseForm::substitution_cost(form.variable_count(), basis.size(), form.degree()) / 30, too_close);
    return form.in_basis(basis);
}

struct ClosedSimplex {
    Matrix corners;
    /// For each wall of the cone, the corners that lie in it.
    std::vector<CornerSet> on_walls;
    /// In the weights of the corners.
    std::vector<DenseForm> forms = {};

    /// Adds the next form, and returns whether that has no zero off the walls.
    bool is_cleared_by(DenseForm form) {
        const DenseForm& added = forms.emplace_back(std::move(form));
        if (!added.has_one_sign())
            return false;
        const std::vector<CornerSet>& supports = added.supports();
        std::vector<bool> has_a_term(std::size_t{1} << corners.size());
        for (std::size_t i = 0; i < supports.size(); ++i)
            has_a_term[supports[i]] = has_a_term[supports[i]] || !added.coefficients()[i].is_zero();
        for (CornerSet face = 1; face < has_a_term.size(); ++face) {
            for (CornerSet corner = 1; corner < face; corner *= 2)
                has_a_term[face] = has_a_term[face] || has_a_term[face & ~corner];
            const auto holds_face = [&](CornerSet wall) { return (face & ~wall) == 0; };
            if (!has_a_term[face] && std::ranges::none_of(on_walls, holds_face))
                return false;
        }
        return true;
    }
};

/// An edge, and the weights of its ends at about its middle. Doubles only choose it.
struct Halving {
    std::size_t a = 0, b = 1;
    Rational of_a = 1, of_b = 1;
};

Halving halving_of(const ClosedSimplex& simplex, const Matrix& gauge) {
    std::vector<std::vector<double>> places;
    Vector sizes;
    for (const Vector& corner : simplex.corners) {
        const Vector place = product(gauge, corner);
        Rational& size = sizes.emplace_back();
        for (const Rational& x : place)
            size += abs(x);
        places.emplace_back();
        for (const Rational& x : place)
            places.back().push_back((x / size).to_double());
    }
    Halving best;
    double longest = 0;
    for (std::size_t b = 1; b < places.size(); ++b) {
        for (std::size_t a = 0; a < b; ++a) {
            double length = 0;
            for (std::size_t i = 0; i < gauge.size(); ++i)
                length += std::abs(places[a][i] - places[b][i]);
            if (length > longest) {
                longest = length;
                best = {a, b};
            }
        }
    }
    const Rational ratio = sizes[best.b] / sizes[best.a];
    (ratio > 1 ? best.of_a : best.of_b) = (ratio > 1 ? ratio : 1 / ratio).rounded(0);
    return best;
}

} // namespace

std::vector<Matrix> cover_common_zeros(const std::vector<DenseForm>& forms, const Cone& cone, const Matrix& gauge,
                                       std::size_t most_halvings, Budget& budget) {
    std::deque<ClosedSimplex> open;
    const auto look_at = [&](ClosedSimplex simplex, const std::vector<DenseForm>& source, const Matrix& basis) {
        const auto clears = [&](const DenseForm& form) {
            return simplex.is_cleared_by(substituted(form, basis, budget));
        };
        if (std::ranges::none_of(source, clears))
            open.push_back(std::move(simplex));
    };
    budget.spend(50 * static_cast<double>(cone.rays().size()), too_close);
    const std::vector<std::size_t> walls = cone.facets();
    for (const std::vector<std::size_t>& rays : cone.triangulation()) {
        Matrix corners;
        std::vector<CornerSet> on_walls(walls.size());
        for (const std::size_t index : rays) {
            const Cone::Ray& ray = cone.rays()[index];
            for (std::size_t wall = 0; wall < walls.size(); ++wall)
                on_walls[wall] |= std::ranges::binary_search(ray.walls, walls[wall]) ? 1U << corners.size() : 0;
            corners.push_back(ray.direction);
        }
        look_at({corners, std::move(on_walls)}, forms, corners);
    }
    for (std::size_t halvings = 0; !open.empty() && halvings + open.size() <= most_halvings && cone.dimension() > 1;
         open.pop_front(), ++halvings) {
        const ClosedSimplex& simplex = open.front();
        budget.spend(20 * static_cast<double>(gauge.size()), too_close);
        const Halving halving = halving_of(simplex, gauge);
        for (const auto& [moved, kept] : {std::pair(halving.a, halving.b), std::pair(halving.b, halving.a)}) {
            Matrix weights = identity(simplex.corners.size());
            weights[moved][halving.a] = halving.of_a;
            weights[moved][halving.b] = halving.of_b;
            ClosedSimplex half{simplex.corners, simplex.on_walls};
            half.corners[moved] = product(transposed(simplex.corners), weights[moved]);
            for (CornerSet& wall : half.on_walls)
                wall &= (wall >> kept & 1U) != 0 ? ~0U : ~(1U << moved);
            look_at(std::move(half), simplex.forms, weights);
        }
    }
    std::vector<Matrix> cover;
    for (ClosedSimplex& simplex : open)
        cover.push_back(std::move(simplex.corners));
    return cover;
}

} // namespace capvol
