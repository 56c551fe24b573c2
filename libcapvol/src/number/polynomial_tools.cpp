#include "number/polynomial_tools.hpp"

#include "capvol/error.hpp"
#include "number/child_process.hpp"
#include "number/words.hpp"

#include <flint/fmpq_mpoly_factor.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace capvol {
namespace {

/// FLINT's functions of several variables give up when exponents do not fit a word.
void require(int success) {
    if (success == 0)
        throw Undecided("the polynomials are too large");
}

/// FLINT takes these also for lists that it only reads.
std::vector<fmpq_mpoly_struct*> pointers_to(const Polynomials& polynomials) {
    std::vector<fmpq_mpoly_struct*> pointers;
    for (const Polynomial& p : polynomials)
        pointers.push_back(const_cast<fmpq_mpoly_struct*>(p.get()));
    return pointers;
}

} // namespace

Polynomial primitive(Polynomial p) {
    Rational content;
    fmpq_mpoly_content(content.get(), p.get(), p.context());
    return p.is_zero() ? p : p * (1 / content);
}

Polynomial derivative(const Polynomial& p, std::size_t variable) {
    Polynomial result(p.variable_count());
    fmpq_mpoly_derivative(result.get(), p.get(), static_cast<slong>(variable), p.context());
    return result;
}

std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b) {
    Polynomial result(a.variable_count());
    if (fmpq_mpoly_divides(result.get(), a.get(), b.get(), a.context()) == 0)
        return std::nullopt;
    return result;
}

Polynomial product_of(const Polynomials& factors) {
    return std::accumulate(factors.begin() + 1, factors.end(), factors[0], std::multiplies<>());
}

Polynomials gradient_of(const Polynomial& p, std::size_t variables) {
    Polynomials gradient;
    for (std::size_t j = 0; j < variables; ++j)
        gradient.push_back(derivative(p, j));
    return gradient;
}

bool has_terms_of_one_sign(const Polynomial& p) {
    const std::vector<Polynomial::Term> terms = p.terms();
    const auto is_like_the_first = [&](const Polynomial::Term& term) {
        return term.coefficient.sign() == terms[0].coefficient.sign();
    };
    return !terms.empty() && std::ranges::all_of(terms, is_like_the_first);
}

Polynomial cancelling(const Polynomial& a, const Polynomial& part_of_a, const Polynomial& b,
                      const Polynomial& part_of_b) {
    const Polynomial common = gcd(part_of_a, part_of_b);
    return b * exact_quotient(part_of_a, common).value() - a * exact_quotient(part_of_b, common).value();
}

long divide_out(Polynomial& p, const Polynomial& factor) {
    long count = 0;
    for (; std::optional<Polynomial> rest = exact_quotient(p, factor); ++count)
        p = std::move(*rest);
    return count;
}

Polynomial remainder(const Polynomial& p, const Polynomials& divisors) {
    Polynomial result(p.variable_count());
    Polynomials quotients(divisors.size(), result);
    fmpq_mpoly_divrem_ideal(pointers_to(quotients).data(), result.get(), p.get(), pointers_to(divisors).data(),
                            std::ssize(divisors), p.context());
    return result;
}

Polynomial gcd(const Polynomial& a, const Polynomial& b) {
    Polynomial result(a.variable_count());
    require(fmpq_mpoly_gcd(result.get(), a.get(), b.get(), a.context()));
    return primitive(std::move(result));
}

Polynomial resultant(const Polynomial& a, const Polynomial& b, std::size_t variable, const Deadline& deadline) {
    const auto compute = [&] {
        Polynomial result(a.variable_count());
        require(fmpq_mpoly_resultant(result.get(), a.get(), b.get(), static_cast<slong>(variable), a.context()));
        return result;
    };
    // FLINT cannot be stopped, so what may take long gets a process of its own.
    constexpr double many_terms = 3000;
    const auto degree = static_cast<double>(a.degree() * b.degree());
    if (std::pow(degree, static_cast<double>(variable) - 1) < many_terms)
        return compute();
    return polynomial_from(run_in_child([&] { return to_word(compute()); }, deadline), a.variable_count());
}

Polynomials irreducible_factors(const Polynomial& p) {
    fmpq_mpoly_factor_t found;
    fmpq_mpoly_factor_init(found, p.context());
    const int success = fmpq_mpoly_factor(found, p.get(), p.context());
    Polynomials factors;
    for (slong i = 0; success != 0 && i < found->num; ++i) {
        Polynomial factor(p.variable_count());
        fmpq_mpoly_make_monic(factor.get(), found->poly + i, p.context());
        factors.push_back(primitive(std::move(factor)));
    }
    fmpq_mpoly_factor_clear(found, p.context());
    require(success);
    std::sort(factors.begin(), factors.end(), [](const Polynomial& a, const Polynomial& b) {
        return a.degree() != b.degree() ? a.degree() < b.degree() : fmpq_mpoly_cmp(a.get(), b.get(), a.context()) < 0;
    });
    return factors;
}

Polynomial composed(const Polynomial& p, const Polynomials& values) {
    Polynomial result(values[0].variable_count());
    require(fmpq_mpoly_compose_fmpq_mpoly(result.get(), p.get(), pointers_to(values).data(), p.context(),
                                          result.context()));
    return result;
}

Polynomial composed(const Vector& coefficients, const Polynomial& value) {
    Polynomial result(value.variable_count());
    for (auto coefficient = coefficients.rbegin(); coefficient != coefficients.rend(); ++coefficient)
        result = result * value + Polynomial(value.variable_count(), *coefficient);
    return result;
}

Polynomial in_basis(const Polynomial& p, const Matrix& basis) {
    Polynomials values;
    for (const Vector& row : transposed(basis))
        values.push_back(Polynomial::linear_form(row));
    return composed(p, values);
}

Polynomial in_basis(const Polynomial& p, const Matrix& basis, const Deadline& deadline) {
    constexpr long degree_done_at_once = 12;
    deadline.check();
    if (p.degree() <= degree_done_at_once || p.variable_count() <= 2)
        return in_basis(p, basis);
    Matrix rows = transposed(basis);
    const Polynomial last = Polynomial::linear_form(rows.back());
    rows.pop_back();
    const Matrix shorter = transposed(rows);
    const Polynomials coefficients = coefficients_in_last(p);
    Polynomial result(basis.size());
    for (auto coefficient = coefficients.rbegin(); coefficient != coefficients.rend(); ++coefficient)
        result = result * last + in_basis(*coefficient, shorter, deadline);
    return result;
}

long norm_bits(const Polynomial& p) {
    Rational norm;
    for (const Polynomial::Term& term : p.terms())
        norm += abs(term.coefficient);
    return norm.height();
}

Polynomial homogenised(const Polynomial& p, std::size_t degree) {
    std::vector<Polynomial::Term> terms = p.terms();
    for (Polynomial::Term& term : terms)
        term.exponents.push_back(degree - std::accumulate(term.exponents.begin(), term.exponents.end(), 0UL));
    return {p.variable_count() + 1, terms};
}

Polynomials coefficients_in_last(const Polynomial& p) {
    const std::size_t last = p.variable_count() - 1;
    std::vector<std::vector<Polynomial::Term>> terms(p.degree(last) + 1);
    for (Polynomial::Term term : p.terms()) {
        const unsigned long power = term.exponents.back();
        term.exponents.pop_back();
        terms[power].push_back(std::move(term));
    }
    Polynomials coefficients;
    for (const auto& list : terms)
        coefficients.emplace_back(last, list);
    return coefficients;
}

Vector linear_coefficients(const Polynomial& form) {
    Vector coefficients(form.variable_count());
    for (const auto& [coefficient, exponents] : form.terms())
        coefficients.at(std::find(exponents.begin(), exponents.end(), 1) - exponents.begin()) = coefficient;
    return coefficients;
}

Ball evaluate(const Polynomial& p, const Balls& point) {
    std::vector<Balls> powers(point.size(), {to_ball(Rational(1))});
    Ball sum;
    for (const auto& [coefficient, exponents] : p.terms()) {
        Ball monomial = to_ball(Rational(1));
        for (std::size_t i = 0; i < point.size(); ++i) {
            while (powers[i].size() <= exponents[i])
                powers[i].push_back(powers[i].back() * point[i]);
            monomial = monomial * powers[i][exponents[i]];
        }
        add_product(sum, monomial, coefficient);
    }
    return sum;
}

} // namespace capvol
