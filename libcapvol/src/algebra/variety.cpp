#include "algebra/variety.hpp"

#include "algebra/minimal_primes.hpp"
#include "number/child_process.hpp"
#include "number/words.hpp"

#include <map>
#include <sstream>

// The functions on a finite variety at w = 1 are a vector space, whose dimension is its degree. The minimal polynomial
// of a linear form z has that many different roots just if the ideal is radical and z tells the points apart. Then each
// coordinate is a polynomial in z. Otherwise the squarefree part joins the ideal and the next form is tried. By
// Seidenberg's lemma the ideal is radical once those span.

namespace capvol {
namespace {

/// Any of these are independent if there are enough variables, and two points agree on only a few.
Polynomial form_number(long index, std::size_t size) {
    Vector form{1};
    while (form.size() + 1 < size)
        form.push_back(form.back() * index);
    return Polynomial::linear_form(extended(form, 0));
}

/// p(z / w), made homogeneous and reduced.
Polynomial value_on(const Variety& finite, const Univariate& p, const Polynomial& z, const Deadline& deadline) {
    const std::size_t size = z.variable_count();
    Polynomial value(size);
    Polynomial power_of_w(size, 1);
    for (long i = p.degree(); i >= 0; --i) {
        deadline.check();
        value = remainder(value * z, finite.basis) + power_of_w * p.coefficient(i);
        power_of_w *= Polynomial::variable(size, size - 1);
    }
    return value;
}

/// The linear relations at w = 1 among 1, z, ..., z^(count - 1) and some more functions. Each ends later than the one
/// before. There must be one.
Matrix relations_on(const Variety& finite, const Polynomial& z, long count, const Polynomials& more, Budget& budget) {
    const auto as_text = [&] {
        Polynomials values{Polynomial(z.variable_count(), 1)};
        while (std::ssize(values) < count)
            values.push_back(remainder(values.back() * z, finite.basis));
        for (const Polynomial& function : more)
            values.push_back(remainder(function, finite.basis));
        std::map<std::vector<unsigned long>, Vector> by_monomial;
        for (std::size_t i = 0; i < values.size(); ++i) {
            for (auto [coefficient, exponents] : values[i].terms()) {
                exponents.pop_back();
                by_monomial.try_emplace(exponents, values.size()).first->second[i] = coefficient;
            }
        }
        Matrix rows;
        for (auto& [monomial, row] : by_monomial)
            rows.push_back(std::move(row));
        std::string text;
        for (const Vector& relation : kernel(rows, values.size()))
            text += to_word(relation) + ' ';
        return text;
    };
    const double seconds =
        budget.spend_on_stoppable(cost_of_solving(static_cast<double>(finite.degree)), large_equations);
    std::istringstream words(run_in_child(as_text, budget.deadline(), seconds));
    Matrix relations;
    for (std::string word; words >> word;)
        relations.push_back(vector_from(word));
    return relations;
}

Univariate minimal_polynomial(const Variety& finite, const Polynomial& z, Budget& budget) {
    return primitive(Univariate(relations_on(finite, z, finite.degree + 1, {}, budget).at(0)));
}

/// For a `modulus` with a simple root for each point. Times its derivative, the coordinates are about as short as it
/// is.
std::vector<Univariate> coordinates_by(const Variety& finite, const Polynomial& z, const Univariate& modulus,
                                       Budget& budget) {
    const Polynomial slope = value_on(finite, derivative(modulus), z, budget.deadline());
    Polynomials multiples;
    for (std::size_t i = 0; i < z.variable_count(); ++i)
        multiples.push_back(slope * Polynomial::variable(z.variable_count(), i));
    std::vector<Univariate> coordinates;
    for (const Vector& relation : relations_on(finite, z, finite.degree, multiples, budget)) {
        const Rational& weight = relation.at(finite.degree + coordinates.size());
        coordinates.emplace_back(scaled(VectorView(relation).first(finite.degree), -1 / weight));
    }
    return coordinates;
}

/// A complete intersection has no smaller or embedded component. So its ideal is prime if that of a finite section of
/// the full degree is.
bool is_plainly_prime(const Variety& variety, const Polynomials& equations, Budget& budget) {
    const std::size_t size = equations[0].variable_count();
    if (equations.size() + variety.dimension + 1 != size)
        return false;
    Polynomials section = equations;
    for (long i = 0; i < variety.dimension; ++i)
        section.push_back(form_number(-2 - i, size) - Polynomial::variable(size, size - 1) * (7 + 4 * i));
    const Variety points = zeros_of(section, static_cast<double>(variety.degree), budget);
    return points.dimension == 0 &&
           irreducible_factors(minimal_polynomial(points, form_number(2, size), budget)).back().degree() ==
               variety.degree;
}

} // namespace

std::vector<Variety> components_of(const Polynomials& equations, double expected_degree, Budget& budget) {
    const Variety all = zeros_of(equations, expected_degree, budget);
    if (all.dimension < 0)
        return {};
    if (all.dimension == 0 || all.basis.back().degree() == 1 || is_plainly_prime(all, equations, budget))
        return {all};
    return minimal_primes(all, expected_degree, budget);
}

std::vector<AlgebraicPoint> real_points(Variety finite, Budget& budget) {
    const std::size_t size = finite.basis[0].variable_count();
    for (long index = 0;; ++index) {
        const Polynomial z = form_number(index, size);
        const Univariate minimal = minimal_polynomial(finite, z, budget);
        const Univariate modulus = squarefree_part(minimal);
        const Rational bound = root_bound(modulus);
        const std::vector<RootInterval> roots = isolate_roots(modulus, -bound, bound);
        if (roots.empty())
            return {};
        if (modulus.degree() == finite.degree) {
            const std::vector<Univariate> coordinates = coordinates_by(finite, z, modulus, budget);
            std::vector<AlgebraicPoint> points;
            for (RealAlgebraic& root : as_algebraic(modulus, roots)) {
                const AlgebraicPoint point(std::move(root), coordinates);
                points.push_back(point.sign_of(unit_vector(size, size - 1)) > 0 ? point : point.reversed());
            }
            return points;
        }
        if (modulus != minimal) {
            finite.basis.push_back(value_on(finite, modulus, z, budget.deadline()));
            finite = zeros_of(finite.basis, static_cast<double>(finite.degree), budget);
        }
    }
}

} // namespace capvol
