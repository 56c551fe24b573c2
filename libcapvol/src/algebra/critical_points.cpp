#include "algebra/critical_points.hpp"

#include "algebra/common_zeros.hpp"
#include "algebra/jacobian.hpp"
#include "algebra/variety.hpp"
#include "number/real_signs.hpp"

#include <numeric>
#include <random>

// The critical point method, in the open polytope that the cone has at w = 1, for each irreducible variety W.
//
// Samples. On a compact component of W, a free variable has a maximum, which lies in the polar variety. That has a
// lower dimension, and a compact component in each one of W.
//
// Dimension. The real points of W have its dimension just if one of them is smooth. If none is, they all lie in the
// polar variety. If one is, W is a graph near it over an open set of the free variables. The number of its points over
// those changes only under a point on a wall, or under one where the Jacobian's minor vanishes.

namespace capvol {
namespace {

/// The product of the `count` lowest degrees.
double bezout_number(const Polynomials& equations, std::size_t count) {
    std::vector<double> degrees;
    for (const Polynomial& p : equations)
        degrees.push_back(static_cast<double>(p.degree()));
    std::ranges::sort(degrees);
    degrees.resize(count, 1);
    return std::accumulate(degrees.begin(), degrees.end(), 1.0, std::multiplies<>());
}

/// How many critical points a coordinate has on the zeros of general equations of these degrees.
double polar_degree(const Polynomials& equations, std::size_t unknowns) {
    std::vector<double> sums{1}; // of all products of the degrees less one, with as many factors as the index
    sums.resize(unknowns - std::min(unknowns, equations.size()) + 1);
    for (const Polynomial& p : equations)
        for (std::size_t i = 1; i < sums.size(); ++i)
            sums[i] += sums[i - 1] * static_cast<double>(p.degree() - 1);
    return bezout_number(equations, unknowns) * std::max(sums.back(), 1.0);
}

/// The cone over a simplex around some points, whose last coordinates are positive.
Cone simplex_around(const Matrix& points) {
    const std::size_t size = points[0].size();
    Matrix walls = identity(size);
    walls.back() = extended(Vector(size - 1, -1), 0);
    for (Vector& wall : walls) {
        Vector values;
        for (const Vector& point : points)
            values.push_back(dot(wall, point) / point.back());
        wall.back() = -short_range_around(values).low;
    }
    return Cone::from_inequalities(walls, {}).value();
}

class Descent {
public:
    /// The walls bound a cone of full dimension, on which w is positive.
    Descent(Matrix walls, int needs_no_proof, Budget& budget)
        : walls_(std::move(walls)), cone_(Cone::from_inequalities(walls_, budget.deadline()).value()),
          needs_no_proof_(needs_no_proof), budget_(budget) {}

    RealZeros run(const Polynomials& equations) {
        if (!may_vanish_in(cone_, equations))
            return {};
        const std::size_t unknowns = cone_.dimension() - 1;
        most_degree_ = polar_degree(equations, unknowns);
        if (!budget_.is_unlimited()) // before any work on what would be too much at its end
            budget_.require(cost_of_solving(most_degree_), large_equations);
        for (const Variety& component : components_inside(equations, bezout_number(equations, unknowns)))
            visit(component);
        return std::move(found_);
    }

private:
    void visit(const Variety& variety) {
        if (variety.dimension == 0) {
            for (AlgebraicPoint& point : points_inside(variety)) {
                found_.dimension = std::max(found_.dimension, 0);
                found_.samples.push_back(std::move(point));
            }
            return;
        }
        const Jacobian jacobian(variety, budget_.deadline());
        const std::size_t earlier = found_.samples.size();
        for (const Variety& part : parts_of(variety, jacobian.polar_equations()))
            visit(part);
        if (variety.dimension <= found_.dimension)
            return;
        if (has_smooth_one(std::span(found_.samples).subspan(earlier), jacobian) ||
            (variety.dimension > needs_no_proof_ && has_smooth_point(variety, jacobian)))
            found_.dimension = variety.dimension;
        else if (variety.dimension <= needs_no_proof_)
            found_.may_be_larger = true;
    }

    bool has_smooth_one(std::span<const AlgebraicPoint> points, const Jacobian& jacobian) const {
        return std::ranges::any_of(
            points, [&](const AlgebraicPoint& point) { return jacobian.has_full_rank_at(point, budget_.deadline()); });
    }

    bool has_smooth_point(const Variety& variety, const Jacobian& jacobian) {
        const auto has_one_on = [&](const Matrix& forms) {
            Polynomials equations;
            std::ranges::transform(forms, std::back_inserter(equations), Polynomial::linear_form);
            return std::ranges::any_of(parts_of(variety, equations), [&](const Variety& part) {
                return part.dimension == 0 && has_smooth_one(points_inside(part), jacobian);
            });
        };
        constexpr int probes = 4;
        for (int probe = 0; probe < probes; ++probe)
            if (has_one_on(random_section(variety.dimension)))
                return true;

        Matrix to_base;
        for (const std::size_t variable : jacobian.free_variables())
            to_base.push_back(unit_vector(cone_.dimension(), variable));
        to_base.push_back(unit_vector(cone_.dimension(), cone_.dimension() - 1));
        Polynomials borders;
        for (const Polynomial& border : borders_of(variety, jacobian))
            borders.push_back(in_basis(eliminant(variety, border, jacobian.free_variables(), budget_), to_base));
        bool is_found = false;
        visit_regions(
            borders, simplex_around(composed(cone_.directions(), transposed(to_base))), budget_,
            [&](const Vector& base) { return is_found = has_one_on(composed(kernel({base}, base.size()), to_base)); });
        return is_found;
    }

    /// The minor, and the walls that the variety may meet on the closed polytope.
    Polynomials borders_of(const Variety& variety, const Jacobian& jacobian) {
        const Vector inside = cone_.interior_point();
        Matrix outer_walls = walls_;
        for (Vector& wall : outer_walls)
            wall.back() += simple_between(0, dot(wall, inside) / inside.back() / 16);
        const Cone larger = Cone::from_inequalities(outer_walls, budget_.deadline()).value();
        Polynomials borders{jacobian.minor()};
        for (const Vector& wall : walls_)
            if (may_vanish_in(larger.sliced(wall), variety.basis))
                borders.push_back(Polynomial::linear_form(wall));
        return borders;
    }

    /// The equations of a subspace through some points of the cone.
    Matrix random_section(std::size_t codimension) {
        Matrix points(cone_.dimension() - codimension, Vector(cone_.dimension()));
        for (Vector& point : points)
            for (const Cone::Ray& ray : cone_.rays())
                add_multiple(point, ray.direction, Rational(1L << random_() % 4) / ray.direction.back());
        return kernel(points, cone_.dimension());
    }

    std::vector<Variety> parts_of(const Variety& variety, Polynomials equations) {
        const double degree =
            std::min(static_cast<double>(variety.degree) * bezout_number(equations, variety.dimension), most_degree_);
        equations.insert(equations.begin(), variety.basis.begin(), variety.basis.end());
        return may_vanish_in(cone_, equations) ? components_inside(equations, degree) : std::vector<Variety>();
    }

    /// Some of those that miss the polytope are left out.
    std::vector<Variety> components_inside(const Polynomials& equations, double degree) {
        std::vector<Variety> components = components_of(equations, degree, budget_);
        std::erase_if(components, [&](const Variety& component) {
            const auto holds_it = [&](const Vector& wall) { return component.lies_in(Polynomial::linear_form(wall)); };
            return std::ranges::any_of(walls_, holds_it) || !may_vanish_in(cone_, component.basis);
        });
        return components;
    }

    bool may_vanish_in(const Cone& cone, const Polynomials& equations) {
        constexpr std::size_t most_halvings = 60;
        std::vector<DenseForm> forms;
        for (const Polynomial& p : equations)
            if (DenseForm::suits(p, cone_.dimension()))
                forms.emplace_back(p);
        return !rules_out({std::move(forms)}, cone, walls_, most_halvings, budget_);
    }

    std::vector<AlgebraicPoint> points_inside(const Variety& finite) const {
        std::vector<AlgebraicPoint> points = real_points(finite, budget_);
        std::erase_if(points, [&](const AlgebraicPoint& point) {
            return std::ranges::any_of(walls_, [&](const Vector& wall) { return point.sign_of(wall) <= 0; });
        });
        return points;
    }

    Matrix walls_;
    Cone cone_;
    int needs_no_proof_;
    Budget& budget_;
    std::minstd_rand random_{1};
    /// For the costs alone.
    double most_degree_ = 0;
    RealZeros found_;
};

} // namespace

RealZeros real_zeros(const Polynomials& equations, const Cone& cone, const Matrix& lattice, int needs_no_proof,
                     Budget& budget) {
    Matrix basis = Coordinates(cone.directions(), positive_form(cone), lattice, 0).basis();
    std::ranges::reverse(basis); // so that w comes last
    Matrix walls;
    for (const Vector& wall : facet_forms(cone))
        walls.push_back(primitive(product(basis, wall)));
    Polynomials restricted;
    for (const Polynomial& equation : equations)
        if (const Polynomial p = in_basis(equation, basis); !p.is_zero())
            restricted.push_back(primitive(p));
    RealZeros zeros = Descent(std::move(walls), needs_no_proof, budget).run(restricted);
    for (AlgebraicPoint& sample : zeros.samples) {
        if (!sample.is_zero_of(restricted, budget.deadline()))
            throw std::logic_error("a sample does not solve the equations of its cell");
        sample = sample.mapped(transposed(basis));
    }
    return zeros;
}

} // namespace capvol
