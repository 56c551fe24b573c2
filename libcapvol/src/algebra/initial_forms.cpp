#include "algebra/initial_forms.hpp"

#include "number/dense_form.hpp"

#include <bit>
#include <climits>

namespace capvol {
namespace {

unsigned long order_of_term(Variables face, const Polynomial& form, long term) {
    unsigned long order = 0;
    for (std::size_t corner = 0; corner < form.variable_count(); ++corner)
        if (!has_variable(face, corner))
            order += fmpq_mpoly_get_term_var_exp_ui(form.get(), term, static_cast<long>(corner), form.context());
    return order;
}

unsigned long order_along(Variables face, const Polynomial& form) {
    unsigned long least = ULONG_MAX;
    for (long term = 0; term < fmpq_mpoly_length(form.get(), form.context()) && least > 0; ++term)
        least = std::min(least, order_of_term(face, form, term));
    return least;
}

Polynomial initial_form(Variables face, const Polynomial& form) {
    const unsigned long order = order_along(face, form);
    std::vector<Polynomial::Term> lowest;
    long index = 0;
    for (Polynomial::Term& term : form.terms())
        if (order_of_term(face, form, index++) == order)
            lowest.push_back(std::move(term));
    return {form.variable_count(), lowest};
}

} // namespace

bool vanish_on(Variables face, const Polynomials& forms) {
    return std::ranges::all_of(forms, [&](const Polynomial& form) { return order_along(face, form) > 0; });
}

std::optional<Vector> point_of_flat_zeros(Variables face, const Polynomials& equations) {
    const auto is_left = [&](const Polynomial& equation) { return order_along(face, equation) == 0; };
    if (equations.size() < 2 || std::popcount(face) < 2 || std::ranges::count_if(equations, is_left) != 1)
        return std::nullopt;
    const Polynomial on_face = initial_form(face, *std::ranges::find_if(equations, is_left));
    if (has_terms_of_one_sign(on_face))
        return std::nullopt;
    for (const Polynomial& factor : irreducible_factors(on_face)) {
        if (factor.degree() > 1 || has_terms_of_one_sign(factor))
            continue;
        const Vector values = linear_coefficients(factor);
        const auto [low, high] = std::ranges::minmax_element(values);
        Vector weights(values.size());
        weights[low - values.begin()] = *high;
        weights[high - values.begin()] = -*low;
        return weights;
    }
    return std::nullopt;
}

bool cancel_along(Variables face, Polynomials& equations) {
    Polynomials initial;
    for (const Polynomial& equation : equations)
        initial.push_back(initial_form(face, equation));
    std::optional<std::tuple<long, std::size_t, std::size_t>> best;
    for (std::size_t kept = 0; kept < equations.size(); ++kept) {
        for (std::size_t replaced = 0; replaced < equations.size(); ++replaced) {
            if (kept == replaced || has_terms_of_one_sign(initial[kept]))
                continue;
            const Polynomial unit = exact_quotient(initial[kept], gcd(initial[kept], initial[replaced])).value();
            if (has_terms_of_one_sign(unit) &&
                DenseForm::suits(equations[replaced].degree() + unit.degree(), unit.variable_count()))
                best = std::min(best.value_or(std::tuple(LONG_MAX, 0, 0)), std::tuple(unit.degree(), kept, replaced));
        }
    }
    if (!best)
        return false;
    const auto [added_degree, kept, replaced] = *best;
    const Polynomial rest = cancelling(equations[kept], initial[kept], equations[replaced], initial[replaced]);
    if (rest.is_zero())
        return false;
    equations[replaced] = primitive(rest);
    return true;
}

SteadyGradient::SteadyGradient(const Polynomial& form, const std::vector<Variables>& faces) : form_(form) {
    constexpr std::size_t most_divisors = 4;
    for (const Variables face : faces) {
        Polynomial initial = initial_form(face, form);
        if (order_along(face, form) == 0 || has_terms_of_one_sign(initial))
            continue;
        const Polynomials factors = irreducible_factors(initial);
        const auto divides_the_face = [&](const Polynomial& factor) {
            return order_along(face, factor) == 0 && !has_terms_of_one_sign(factor);
        };
        if (std::ranges::none_of(factors, divides_the_face))
            continue;
        for (const Polynomial& factor : factors)
            if (factor.degree() == 1 && order_along(face, factor) > 0 && has_terms_of_one_sign(factor) &&
                divisors_.size() < most_divisors &&
                std::ranges::count(divisors_, factor, &std::pair<Polynomial, long>::first) == 0)
                divisors_.emplace_back(factor, divide_out(initial, factor));
    }
    for (std::size_t corner = 0; corner < form.variable_count(); ++corner) {
        Polynomial& entry = entries_.emplace_back(derivative(form, corner));
        Polynomial multiple = form;
        for (const auto& [divisor, exponent] : divisors_) {
            entry = entry * divisor - multiple * derivative(divisor, corner) * exponent;
            multiple *= divisor;
        }
    }
}

/// Euler's rule gives the lowest terms.
Polynomial SteadyGradient::radial(Variables face) const {
    auto order = static_cast<long>(order_along(face, form_));
    Polynomial multiple = form_;
    for (const auto& [divisor, exponent] : divisors_) {
        order -= exponent * static_cast<long>(order_along(face, divisor));
        multiple *= divisor;
    }
    return away_from(face, entries_) - multiple * order;
}

Polynomial away_from(Variables face, const Polynomials& gradient) {
    Polynomial sum(gradient.size());
    for (std::size_t corner = 0; corner < gradient.size(); ++corner)
        if (!has_variable(face, corner))
            sum += Polynomial::variable(gradient.size(), corner) * gradient[corner];
    return sum;
}

std::vector<Variables> most_singular(const std::vector<Variables>& faces, const Polynomials& forms) {
    std::map<Variables, unsigned long> orders;
    for (const Variables face : faces)
        for (const Polynomial& form : forms)
            orders[face] += order_along(face, form);
    std::vector<Variables> chosen;
    for (const auto& one : orders) {
        const auto is_as_high = [&](const auto& other) {
            return other.first != one.first && (one.first & ~other.first) == 0 && other.second >= one.second;
        };
        if (one.second > 0 && std::ranges::none_of(orders, is_as_high))
            chosen.push_back(one.first);
    }
    return chosen;
}

} // namespace capvol
