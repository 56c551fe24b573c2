#include "cuts/shared_planes.hpp"

#include "cuts/cell_equations.hpp"
#include "number/real_signs.hpp"

#include <random>

// The resultant in t of two equations is large, but on a line of directions it has just one variable. A linear factor
// that is 1 at the line's end gives it a rational root. The factors are pieced together from those roots.

namespace capvol {
namespace {

class LinearFactors {
public:
    LinearFactors(const Polynomial& first, const Polynomial& second, Budget& budget)
        : first_(first), second_(second), budget_(budget) {
        std::minstd_rand random;
        for (std::size_t i = 1; i < first.variable_count(); ++i)
            end_.emplace_back(static_cast<long>(random() % 100'000));
    }

    /// Each step tries all values at one more unit vector, and checks them at a point that mixes it with the others.
    Matrix find() {
        Matrix forms{{}};
        Vector mixed;
        for (std::size_t axis = 0; axis < end_.size() && !forms.empty(); ++axis) {
            const std::set<Rational> values = values_at(unit_vector(end_.size(), axis));
            mixed.emplace_back(static_cast<long>(1 + 37 * axis * axis));
            Vector point = mixed;
            point.resize(end_.size());
            const std::set<Rational> possible = axis == 0 ? values : values_at(point);
            for (const Vector& start : std::exchange(forms, {}))
                for (const Rational& value : values)
                    if (Vector form = extended(start, value); possible.contains(dot(form, mixed)))
                        forms.push_back(std::move(form));
        }
        std::erase_if(forms, [&](const Vector& form) { return dot(form, end_) != 1; });
        return forms;
    }

private:
    /// Those of the linear factors are among them.
    std::set<Rational> values_at(const Vector& point) {
        const auto degree = static_cast<double>(first_.degree() * second_.degree());
        budget_.spend(5000 + 20 * degree * degree, too_high_a_degree);
        Polynomials line;
        for (std::size_t i = 0; i < point.size(); ++i)
            line.push_back(Polynomial(2, point[i]) - Polynomial::variable(2, 0) * end_[i]);
        line.push_back(Polynomial::variable(2, 1));
        const Polynomial on_the_line = resultant(composed(first_, line), composed(second_, line), 1);
        std::set<Rational> roots;
        for (const Polynomial& factor : on_the_line.is_zero() ? Polynomials() : irreducible_factors(on_the_line))
            if (factor.degree() == 1)
                roots.insert(factor({0, 0}) / (factor({0, 0}) - factor({1, 0})));
        return roots;
    }

    const Polynomial& first_;
    const Polynomial& second_;
    Budget& budget_;
    Vector end_;
};

} // namespace

Vector as_plane(const Vector& normal) { return primitive(extended(std::max(normal, scaled(normal, -1)), 0)); }

Matrix shared_planes(const Polynomials& equations, Budget& budget) {
    constexpr long highest_degree = 120;
    Matrix planes;
    for (std::size_t later = 1; later < equations.size(); ++later)
        for (const Polynomial& first : std::span(equations).first(later))
            if (first.degree() * equations[later].degree() <= highest_degree)
                for (const Vector& normal : LinearFactors(first, equations[later], budget).find())
                    planes.push_back(as_plane(normal));
    return planes;
}

std::optional<Polynomial> divided_by_plane(const Polynomial& first, const Polynomial& second, const Vector& plane,
                                           const Cone& section, const RayBasis& coordinates) {
    const Polynomial form = Polynomial::linear_form(product(coordinates.basis(), plane));
    const Polynomial first_there = remainder(first, {form});
    const Polynomial second_there = remainder(second, {form});
    if (first_there.is_zero() || second_there.is_zero())
        return std::nullopt;
    if (live_factors(gcd(first_there, second_there), coordinates.corners(section)).empty())
        return std::nullopt;
    Polynomial rest = cancelling(first, first_there, second, second_there);
    divide_out(rest, form);
    return rest;
}

} // namespace capvol
