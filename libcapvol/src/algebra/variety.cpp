#include "algebra/variety.hpp"

#include <map>

namespace capvol {
namespace {

/// A relation among the values of some homogeneous polynomials on the variety where w = 1, for each that there is.
Matrix relations(const Polynomials& values, const Variety& finite) {
    std::map<std::vector<unsigned long>, Vector> by_monomial;
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (auto [coefficient, exponents] : remainder(values[i], finite.basis).terms()) {
            exponents.pop_back();
            by_monomial.try_emplace(exponents, values.size()).first->second[i] = coefficient;
        }
    }
    Matrix rows;
    for (auto& [monomial, row] : by_monomial)
        rows.push_back(std::move(row));
    return kernel(rows, values.size());
}

/// Nothing unless z / w tells all complex points apart.
std::optional<std::vector<AlgebraicPoint>> points_by(const Polynomial& z, const Variety& finite,
                                                     const Deadline& deadline) {
    const std::size_t size = z.variable_count();
    const Polynomial w = Polynomial::variable(size, size - 1);
    Polynomials powers{Polynomial(size, 1)};
    while (std::ssize(powers) <= finite.degree) {
        deadline.check();
        powers.push_back(remainder(powers.back() * z, finite.basis));
    }
    const Matrix minimal = relations(powers, finite);
    if (minimal.size() != 1)
        return std::nullopt;
    const Univariate modulus = primitive(Univariate(minimal[0]));
    // Times the derivative of the modulus, the coordinates are about as short as it is.
    Polynomial slope(size);
    for (long i = 0; i < finite.degree; ++i)
        slope = slope * w + powers[i] * derivative(modulus).coefficient(i);
    std::vector<Univariate> coordinates;
    for (std::size_t i = 0; i < size; ++i) {
        deadline.check();
        powers.back() = slope * Polynomial::variable(size, i);
        const Vector relation = relations(powers, finite).at(0);
        coordinates.emplace_back(scaled(VectorView(relation).first(finite.degree), -1 / relation.back()));
    }
    std::vector<AlgebraicPoint> points;
    for (RealAlgebraic& root : real_roots(modulus, -root_bound(modulus), root_bound(modulus))) {
        const AlgebraicPoint point(std::move(root), coordinates);
        points.push_back(point.sign_of(unit_vector(size, size - 1)) > 0 ? point : point.reversed());
    }
    return points;
}

} // namespace

std::vector<AlgebraicPoint> real_points(const Variety& finite, const Deadline& deadline) {
    const std::size_t size = finite.basis[0].variable_count();
    for (long step = 0;; ++step) { // two points agree for fewer steps than there are variables
        Vector form{1};
        while (form.size() + 1 < size)
            form.push_back(form.back() * step);
        if (auto points = points_by(Polynomial::linear_form(extended(form, 0)), finite, deadline))
            return std::move(*points);
    }
}

} // namespace capvol
