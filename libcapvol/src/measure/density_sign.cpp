#include "measure/density_sign.hpp"

#include "measure/facet_walls.hpp"
#include "number/real_signs.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace capvol {
namespace {

/// The density is `odd` times the squares of the `repeated` factors' powers.
struct SquareSplit {
    Polynomial odd;
    Polynomials repeated;
};

SquareSplit split_off_squares(const Polynomial& density) {
    SquareSplit split{density, {}};
    for (const Polynomial& factor : density.is_constant() ? Polynomials() : irreducible_factors(density)) {
        while (std::optional<Polynomial> rest = exact_quotient(split.odd, factor * factor)) {
            split.odd = std::move(*rest);
            split.repeated.push_back(factor);
        }
    }
    return split;
}

bool is_sum_of_even_monomials(const Polynomial& p) {
    return std::ranges::all_of(p.terms(), [](const Polynomial::Term& term) {
        return term.coefficient > 0 && std::ranges::all_of(term.exponents, [](unsigned long e) { return e % 2 == 0; });
    });
}

/// Completes the squares of a quadric, which succeeds just if it is nowhere negative.
bool is_sum_of_squared_linear_forms(const Polynomial& p) {
    if (p.degree() != 2)
        return false;
    Polynomial rest = homogenised(p, 2);
    for (std::size_t i = 0; i < rest.variable_count(); ++i) {
        const Rational leading = rest(unit_vector(rest.variable_count(), i));
        const Polynomial slope = derivative(rest, i);
        if (leading > 0)
            rest -= slope * slope * (1 / (4 * leading));
        else if (!slope.is_zero())
            return false;
    }
    return true;
}

/// The bounding box in the coordinates (x, 1), or a simplex around it where a box has too many corners.
/// Its labels are below 2 d + 1.
Cone cell_around(const Boundary& region) {
    const std::size_t d = region.dimension();
    Vector low = region.true_point(region.corners(0)[0]);
    Vector high = low;
    for (std::size_t point = 0; point < region.point_count(); ++point) {
        const Point x = region.true_point(point);
        for (std::size_t i = 0; i < d; ++i) {
            low[i] = std::min(low[i], x[i]);
            high[i] = std::max(high[i], x[i]);
        }
    }
    Matrix corners(d + 1, extended(low, 1));
    std::vector<std::size_t> labels(d + 1);
    std::iota(labels.begin(), labels.end(), 0);
    for (std::size_t i = 0; i < d; ++i)
        corners[i][i] += (high[i] - low[i]) * d;
    Cone cell = Cone::spanned_by(corners, labels);
    for (std::size_t i = 0; i < d && d > 1 && d <= 4; ++i)
        cell = cell.clipped(extended(scaled(unit_vector(d, i), -1), high[i]), d + 1 + i).value();
    return cell;
}

bool surely_has_sign(int sign, const Polynomial& form, const Cone& cell) {
    if (form(cell.interior_point()).sign() != sign)
        return false;
    return std::ranges::all_of(cell.triangulation(), [&](const std::vector<std::size_t>& simplex) {
        Matrix corners;
        Vector inside(cell.dimension());
        for (const std::size_t ray : simplex)
            add_multiple(inside, corners.emplace_back(cell.rays()[ray].direction), 1);
        return form(inside).sign() == sign && surely_keeps_its_sign(form, corners);
    });
}

/// Splits space along the region's facets, until the density is plainly positive on a cell or no facet crosses it.
class NegativeSearch {
public:
    NegativeSearch(const Polynomial& density, const Polynomial& odd, const Boundary& region, const Deadline& deadline)
        : density_(homogenised(density, density.degree())), odd_(homogenised(odd, odd.degree())), region_(region),
          budget_(3e8, deadline) {}

    std::optional<Point> run() {
        const std::size_t d = region_.dimension();
        std::vector<Cell> pending{{cell_around(region_), {}, false}};
        const Cone whole = whole_facet(d);
        for (Index facet = 0; facet < region_.facet_count(); ++facet)
            pending[0].facets.push_back({facet, whole});
        // A shuffled order keeps the cells few. The fixed seed keeps the witness the same.
        std::shuffle(pending[0].facets.begin(), pending[0].facets.end(), std::minstd_rand(1));
        for (std::size_t label = 2 * d + 1; !pending.empty(); ++label) {
            const Cell cell = std::move(pending.back());
            pending.pop_back();
            if ((cell.facets.empty() && !cell.is_behind_last_facet) || surely_has_sign(1, odd_, cell.cone))
                continue;
            budget_.spend(1000 + 30 * static_cast<double>(cell.facets.size()), "the region is");
            if (!cell.facets.empty())
                split(cell, label, pending);
            else if (std::optional<Point> witness = witness_in(cell.cone))
                return witness;
        }
        return std::nullopt;
    }

private:
    /// The part of a facet inside a cell, in its barycentric coordinates.
    struct Fragment {
        Index facet;
        Cone part;
    };
    struct Cell {
        Cone cone;
        std::vector<Fragment> facets;
        /// A cell that no facet crosses borders on the one that made it, so this says whether it is inside.
        bool is_behind_last_facet;
    };

    void split(const Cell& cell, std::size_t label, std::vector<Cell>& pending) const {
        const Index wall = cell.facets.back().facet;
        const Vector normal = region_.normal(wall);
        const Vector outward = extended(normal, -dot(normal, region_.true_point(region_.corners(wall)[0])));
        for (const int side : {1, -1}) {
            const Vector form = scaled(outward, side);
            std::optional<Cone> half = cell.cone.clipped(form, label);
            if (!half)
                continue;
            pending.push_back({std::move(*half), {}, side < 0});
            for (const auto& [facet, part] : cell.facets) {
                Vector at_corners;
                for (const Index corner : region_.corners(facet))
                    at_corners.push_back(dot(form, extended(region_.true_point(corner), 1)));
                if (const auto [reaches, leaves] = part.takes_signs(at_corners); reaches)
                    pending.back().facets.push_back({facet, leaves ? part.clipped(at_corners, label).value() : part});
            }
        }
    }

    std::optional<Point> witness_in(const Cone& cell) {
        Matrix lattice;
        for (std::size_t i = 0; i < cell.dimension(); ++i)
            lattice.push_back(unit_vector(cell.dimension(), i));
        Vector found;
        visit_each_sign(odd_, cell, lattice, budget_, [&](const Vector& point) {
            if (odd_(point) < 0)
                found = point;
            return !found.empty();
        });
        if (found.empty())
            return std::nullopt;
        // A square may vanish there, but not at most points near it.
        std::minstd_rand random(1);
        Vector witness = found;
        for (long bits = 1; density_(witness) >= 0; ++bits) {
            witness = scaled(found, Rational(1).shifted(2 * bits));
            for (const Vector& ray : cell.directions())
                add_multiple(witness, ray, 1 + random() % (bits + 1));
        }
        return scaled(VectorView(witness).first(region_.dimension()), 1 / witness.back());
    }

    Polynomial density_;
    Polynomial odd_;
    const Boundary& region_;
    Budget budget_;
};

} // namespace

std::optional<Point> negative_point(const Polynomial& density, const Boundary& region, const Deadline& deadline) {
    const Polynomial odd = split_off_squares(density).odd;
    if (is_sum_of_even_monomials(odd) || is_sum_of_squared_linear_forms(odd))
        return std::nullopt;
    bool is_negative_at_a_vertex = false;
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet) {
        for (const Index corner : region.corners(facet)) {
            const Point vertex = region.true_point(corner);
            if (density(vertex) < 0)
                return vertex;
            is_negative_at_a_vertex = is_negative_at_a_vertex || odd(vertex) < 0;
        }
    }
    if (odd.degree() == 1 && !is_negative_at_a_vertex)
        return std::nullopt;
    try {
        return NegativeSearch(density, odd, region, deadline).run();
    } catch (const Undecided&) {
        deadline.check();
        throw Undecided("whether the density is negative somewhere is too large a question for exact algebra");
    }
}

/// A polynomial changes its sign across most of a hypersurface on which it has a factor just once.
bool may_vanish_on_a_hypersurface(const Polynomial& density, const Boundary& region) {
    return std::ranges::any_of(split_off_squares(density).repeated, [&](const Polynomial& factor) {
        const Polynomial form = homogenised(factor, factor.degree());
        const Cone cell = cell_around(region);
        return !surely_has_sign(1, form, cell) && !surely_has_sign(-1, form, cell);
    });
}

} // namespace capvol
