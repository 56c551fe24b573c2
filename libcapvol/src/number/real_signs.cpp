#include "number/real_signs.hpp"

#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "number/dense_form.hpp"
#include "number/powers.hpp"
#include "number/real_roots.hpp"
#include "number/simplest.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <random>

namespace capvol {
namespace {

void add_factors(Polynomials& known, const Polynomial& p) {
    for (Polynomial& factor : irreducible_factors(p))
        if (!has_factor(known, factor))
            known.push_back(std::move(factor));
}

constexpr const char* too_large = "a hypersurface has a degree";

/// The terms of the result, squared, for each step of the remainder sequence.
double cost_of_resultant(const Polynomial& a, const Polynomial& b, std::size_t variable) {
    const auto degree = static_cast<double>(a.degree() * b.degree());
    return std::pow(degree, 2 * static_cast<double>(variable) - 1) * degree *
           static_cast<double>(a.degree() + b.degree()) / 16;
}

/// Halves simplices until `p` has one sign on each, or `is_done_after` a new corner. Returns whether that ended.
bool settle_by_halving(const Polynomial& p, const Cone& cone, const std::function<bool(const Vector&)>& is_done_after,
                       Budget& budget) {
    constexpr std::size_t most_halvings = 300;
    const Vector positive = positive_form(cone);
    std::deque<Matrix> simplices;
    for (const std::vector<std::size_t>& indices : cone.triangulation()) {
        simplices.emplace_back();
        for (const std::size_t ray : indices)
            simplices.back().push_back(
                scaled(cone.rays()[ray].direction, 1 / dot(positive, cone.rays()[ray].direction)));
    }
    for (std::size_t halvings = 0; !simplices.empty(); simplices.pop_front()) {
        budget.spend(1000 + std::pow(static_cast<double>(p.degree()), static_cast<double>(cone.dimension())),
                     too_large);
        const Matrix& corners = simplices.front();
        Vector inside(positive.size());
        for (const Vector& corner : corners)
            add_multiple(inside, corner, 1);
        if (is_done_after(inside))
            return true;
        if (surely_keeps_its_sign(p, corners))
            continue;
        if (++halvings > most_halvings)
            return false;
        Vector middle = scaled(corners[0], Rational(1, 2));
        add_multiple(middle, corners[1], Rational(1, 2));
        for (std::size_t dropped = 0; dropped < 2;
             ++dropped) { // the newest corner goes last, so each edge gets its turn
            Matrix half = corners;
            half.erase(half.begin() + static_cast<long>(dropped));
            half.push_back(middle);
            simplices.push_back(std::move(half));
        }
    }
    return true;
}

/// Where none of these vanishes, the roots in `variable` of the irreducible `polynomials` stay finite and apart.
Polynomials projected(const Polynomials& polynomials, std::size_t variable, Budget& budget) {
    Polynomials result;
    for (std::size_t i = 0; i < polynomials.size(); ++i) {
        const Polynomial& p = polynomials[i];
        budget.spend(cost_of_resultant(p, p, variable), too_large);
        // The resultant with the derivative has the last coefficient as a factor.
        add_factors(result,
                    p.degree(variable) == 0 ? p : resultant(p, derivative(p, variable), variable, budget.deadline()));
        for (std::size_t j = 0; j < i && p.degree(variable) > 0; ++j) {
            budget.spend(cost_of_resultant(p, polynomials[j], variable), too_large);
            if (polynomials[j].degree(variable) > 0)
                add_factors(result, resultant(p, polynomials[j], variable, budget.deadline()));
        }
    }
    return result;
}

/// Visits a rational point in each open cell of a cylindrical decomposition, until `visit` returns true.
/// `levels[i]` has the polynomials in the variables up to i, and `point` the coordinates that are chosen.
bool visit_open_cells(const std::vector<Polynomials>& levels, Vector& point, const Matrix& ranges,
                      const std::function<bool(const Vector&)>& visit, Budget& budget) {
    const std::size_t variable = point.size();
    if (variable == levels.size())
        return visit(point);
    budget.spend(1000 * static_cast<double>(levels[variable].size()), too_large);
    const auto [low, high] = std::minmax_element(ranges[variable].begin(), ranges[variable].end());
    std::vector<RealAlgebraic> roots{*low, *high};
    for (const Polynomial& p : levels[variable]) {
        Vector coefficients(p.degree(variable) + 1);
        for (auto [coefficient, exponents] : p.terms()) {
            for (std::size_t i = 0; i < variable; ++i)
                coefficient *= power(point[i], static_cast<long>(exponents[i]));
            coefficients[exponents[variable]] += coefficient;
        }
        for (RealAlgebraic& root : real_roots(Univariate(coefficients), *low, *high))
            roots.push_back(std::move(root));
    }
    std::sort(roots.begin(), roots.end());
    roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
    for (std::size_t i = 0; i + 1 < roots.size(); ++i) {
        point.push_back(simple_between(roots[i], roots[i + 1]));
        if (visit_open_cells(levels, point, ranges, visit, budget))
            return true;
        point.pop_back();
    }
    return false;
}

/// A short linear form that is positive on all rays, given a long one.
Vector short_positive_form(const Vector& form, const Matrix& rays) {
    const Rational largest = largest_entry(form);
    for (long bits = 0;; ++bits) {
        Vector rounded;
        for (const Rational& x : form)
            rounded.push_back((x / largest).shifted(bits).rounded(0));
        if (std::all_of(rays.begin(), rays.end(), [&](const Vector& ray) { return dot(rounded, ray) > 0; }))
            return rounded;
    }
}

void visit_regions(const Polynomials& polynomials, const Cone& cone, const Coordinates& coordinates, Budget& budget,
                   const std::function<bool(const Vector&)>& is_done_after) {
    const Matrix walls = facet_forms(cone);
    std::vector<Polynomials> levels(cone.dimension());
    for (const Polynomial& p : polynomials)
        if (const Polynomial inside = in_basis(p, coordinates.basis()); !inside.is_zero())
            add_factors(levels.back(), inside);
    for (const Vector& wall : walls)
        add_factors(levels.back(), Polynomial::linear_form(product(coordinates.basis(), wall)));
    for (std::size_t variable = levels.size() - 1; variable > 1; --variable)
        levels[variable - 1] = projected(levels[variable], variable, budget);
    const auto visit = [&](const Vector& z) {
        const Vector point = product(transposed(coordinates.basis()), z);
        return std::all_of(walls.begin(), walls.end(), [&](const Vector& wall) { return dot(wall, point) > 0; }) &&
               is_done_after(point);
    };
    Vector start{1};
    visit_open_cells(levels, start, transposed(coordinates.corners(cone.directions())), visit, budget);
}

} // namespace

Matrix facet_forms(const Cone& cone) {
    const Vector inside = cone.interior_point();
    Matrix forms;
    for (const std::size_t label : cone.facets()) {
        Matrix on_facet;
        for (const Cone::Ray& ray : cone.rays())
            if (std::binary_search(ray.walls.begin(), ray.walls.end(), label))
                on_facet.push_back(ray.direction);
        for (const Vector& form : kernel(on_facet, inside.size())) {
            if (const int sign = dot(form, inside).sign(); sign != 0) {
                forms.push_back(scaled(form, sign));
                break;
            }
        }
    }
    return forms;
}

bool surely_keeps_its_sign(const Polynomial& p, const Matrix& rays) {
    constexpr double most_terms = 4000;
    if (p.degree() == 1) // for any number of rays: no chart has room for the line at infinity
        return have_one_sign(product(rays, linear_coefficients(p)));
    const double terms = Layer::count(rays.size(), p.degree());
    const auto has_sign = [&](int sign) {
        return std::any_of(rays.begin(), rays.end(), [&](const Vector& ray) { return p(ray).sign() == sign; });
    };
    if (terms > most_terms || rays.size() > limits::dimension || (has_sign(1) && has_sign(-1)))
        return false;
    if (DenseForm::suits(p, rays.size())) {
        Matrix integer_rays;
        for (const Vector& ray : rays)
            integer_rays.push_back(primitive(ray));
        return DenseForm(primitive(p)).in_basis(integer_rays).has_one_sign();
    }
    return has_terms_of_one_sign(in_basis(p, rays));
}

void visit_each_sign(const Polynomial& p, const Cone& cone, const Matrix& lattice, Budget& budget,
                     const std::function<bool(const Vector&)>& is_done_after) {
    const Matrix rays = cone.directions();
    if (is_done_after(cone.interior_point()) || std::any_of(rays.begin(), rays.end(), is_done_after) ||
        cone.dimension() == 1 || surely_keeps_its_sign(p, rays) || settle_by_halving(p, cone, is_done_after, budget))
        return;

    visit_regions({p}, cone, Coordinates(rays, positive_form(cone), lattice, 0), budget, is_done_after);
}

void visit_regions(const Polynomials& polynomials, const Cone& cone, Budget& budget,
                   const std::function<bool(const Vector&)>& is_done_after) {
    const Matrix rays = cone.directions();
    const std::size_t size = rays[0].size();
    visit_regions(polynomials, cone,
                  rays.size() == size && cone.dimension() == size
                      ? Coordinates(rays)
                      : Coordinates(rays, positive_form(cone), identity(size), 0),
                  budget, is_done_after);
}

std::optional<Vector> point_where_positive(const Polynomials& polynomials, const Cone& cone, Budget& budget) {
    const auto is_positive_at = [&](const Vector& point) {
        return std::ranges::all_of(polynomials, [&](const Polynomial& p) { return p(point) > 0; });
    };
    std::optional<Vector> found;
    const auto is_done_after = [&](const Vector& point) { return is_positive_at(point) && (found = point); };
    const Vector inside = cone.interior_point();
    const auto is_never_positive = [&](const Polynomial& p) {
        return p.is_zero() || (p(inside) < 0 && surely_keeps_its_sign(p, cone.directions()));
    };
    if (std::ranges::any_of(polynomials, is_never_positive))
        return std::nullopt;
    if (polynomials.size() == 1)
        visit_each_sign(polynomials[0], cone, identity(inside.size()), budget, is_done_after);
    else
        visit_regions(polynomials, cone, budget, is_done_after);
    for (Rational step = 1; found; step = step.shifted(-4)) { // off the border
        Vector moved = *found;
        add_multiple(moved, inside, step);
        if (is_positive_at(moved))
            return moved;
    }
    return std::nullopt;
}

Polynomials live_factors(const Polynomial& p, const Matrix& rays) {
    Polynomials factors = irreducible_factors(p);
    std::erase_if(factors, [&](const Polynomial& factor) { return surely_keeps_its_sign(factor, rays); });
    return factors;
}

std::pair<bool, bool> signs_on(const Polynomial& p, const Cone& cone, const Matrix& lattice, Budget& budget) {
    std::pair<bool, bool> signs(false, false);
    visit_each_sign(p, cone, lattice, budget, [&](const Vector& point) { // a sign on the border is also taken near it
        const int sign = p(point).sign();
        signs = {signs.first || sign > 0, signs.second || sign < 0};
        return signs.first && signs.second;
    });
    return signs;
}

Vector positive_form(const Cone& cone) {
    if (cone.dimension() == 1)
        return cone.rays()[0].direction;
    const Vector inside = cone.interior_point();
    Vector sum(inside.size());
    for (const Vector& form : facet_forms(cone))
        add_multiple(sum, form, 1 / dot(form, inside));
    return sum;
}

Coordinates::Coordinates(const Matrix& rays) : basis_(rays) {
    for (std::size_t i = 1; i < rays.size(); ++i)
        basis_[i] = difference(rays[i], rays[0]);
    forms_ = transposed(inverse(basis_).value());
}

Matrix Coordinates::corners(const Matrix& rays) const {
    Matrix result;
    for (const Vector& ray : rays)
        result.push_back(scaled(product(forms_, ray), 1 / dot(forms_[0], ray)));
    return result;
}

Coordinates::Coordinates(Matrix rays, const Vector& positive, const Matrix& lattice, unsigned attempt) {
    const Matrix from_lattice = inverse(lattice).value();
    for (Vector& ray : rays)
        ray = product(lattice, ray);
    const std::size_t size = rays[0].size();
    const Matrix normals = kernel(rays, size);
    std::minstd_rand random(attempt + 1);
    const long range = 3 + 4L * attempt * attempt;
    Span span;
    for (const Vector& normal : normals)
        span.add(normal);
    for (Vector form = short_positive_form(product(transposed(from_lattice), positive), rays);
         span.dimension() < size;) {
        if (span.add(form))
            forms_.push_back(form);
        for (Rational& x : form)
            x = static_cast<long>(random() % (2 * range + 1)) - range;
    }
    Matrix all = forms_;
    all.insert(all.end(), normals.begin(), normals.end());
    basis_ = transposed(inverse(all).value());
    basis_.resize(forms_.size());
    for (std::size_t i = 0; i < forms_.size(); ++i) {
        forms_[i] = product(transposed(lattice), forms_[i]);
        basis_[i] = product(from_lattice, basis_[i]);
    }
}

} // namespace capvol
