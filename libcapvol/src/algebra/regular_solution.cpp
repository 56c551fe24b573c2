#include "algebra/regular_solution.hpp"

#include "algebra/jacobian.hpp"
#include "algebra/lifting.hpp"
#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "number/parallel.hpp"
#include "number/simplest.hpp"

#include <algorithm>
#include <bit>
#include <random>

namespace capvol {
namespace {

constexpr long first_bits = 256;
constexpr long prime_bits = 29; // the most that libsingular's fast arithmetic takes

/// Coordinates (w, x_1, ..., x_d) with w nonzero at the solution, in which x_d should tell the solutions apart.
struct Chart {
    /// Gives the chart's coordinates from (u, t).
    Matrix forms;
    /// Gives (u, t) from the chart's coordinates.
    Matrix inverse_forms;

    /// x_d is a coordinate of u at first, and has more and more random terms in later attempts.
    Chart(const Balls& solution, int attempt) {
        const std::size_t n = solution.size();
        const std::size_t unit = largest_index(std::span(solution).first(n - 1));
        forms.push_back(unit_vector(n, unit));
        for (std::size_t i = n; i-- > 0;)
            if (i != unit)
                forms.push_back(unit_vector(n, i));
        std::minstd_rand random(attempt + 1);
        for (std::size_t i = 1; attempt > 0 && i + 1 < n; ++i)
            add_multiple(forms.back(), forms[i], 1 + random() % (std::size_t{1} << (2 * attempt)));
        inverse_forms = inverse(forms).value();
    }

    Polynomial affine(const Polynomial& p) const {
        const std::size_t d = forms.size() - 1;
        Polynomials values{Polynomial(d, 1)};
        for (std::size_t i = 0; i < d; ++i)
            values.push_back(Polynomial::variable(d, i));
        return primitive(composed(in_basis(p, transposed(inverse_forms)), values));
    }

    Ball coordinate(std::size_t i, const Balls& point) const {
        return evaluate(Polynomial::linear_form(forms[i]), point);
    }
};

/// Bounds in bits the sum of the heights of the isolated solutions. Perturb f_i by e x_i^(d_i) and add a generic
/// linear form. The resultant is at most the product of the 1-norms, each to the power D / d_i (Sombra), and its
/// lowest coefficient in e has the solutions' linear forms as factors (Canny). The Mahler measure is multiplicative.
long height_bound(const Polynomials& equations) {
    long bezout = 1;
    for (const Polynomial& equation : equations)
        bezout *= equation.degree();
    long bits = bezout * std::bit_width(equations.size() + 1);
    for (const Polynomial& equation : equations) // one bit is for the perturbation
        bits += bezout / equation.degree() * (norm_bits(equation) + 1);
    return bits;
}

/// The only factor that may vanish at the solution, or the product of those that may.
Polynomial vanishing_part(const Polynomial& equation, const ApproximateSolution& solution) {
    const WorkingPrecision precision(first_bits);
    const Balls point = solution.enclose(first_bits);
    Polynomial part(equation.variable_count(), 1);
    for (const Polynomial& factor : irreducible_factors(equation))
        if (evaluate(factor, point).certain_sign() == 0)
            part *= factor;
    return part;
}

/// The factor of `eliminant` and its root that the solution's last coordinate is, if it is a root at all.
std::optional<RealAlgebraic> generator_of(const Univariate& eliminant, const Chart& chart,
                                          const ApproximateSolution& solution) {
    return identify_root(irreducible_factors(eliminant), [&](long bits) {
        const WorkingPrecision precision(bits);
        const Balls point = solution.enclose(bits);
        return chart.coordinate(point.size() - 1, point) / chart.coordinate(0, point);
    });
}

/// Lifts until the solution can be read off, at most to the precision at which the height bound says that it must.
std::optional<AlgebraicPoint> lift_and_read(LiftedSolutions lifted, long bound, const Polynomials& equations,
                                            const Chart& chart, const ApproximateSolution& solution,
                                            const Deadline& deadline) {
    const long last = 2 * (bound + 2 * static_cast<long>(limits::exact_degree)) / (prime_bits - 1) + 2;
    // The height is commonly about half the bound, so the doublings aim at that, and shorter steps follow.
    const long likely = bound * 7 / 10 / prime_bits + 2;
    std::vector<long> exponents{last};
    for (long exponent = likely; exponent > 1; exponent = (exponent + 1) / 2)
        exponents.push_back(exponent);
    for (long exponent = likely; (exponent += exponent / 3 + 1) < last;)
        exponents.push_back(exponent);
    std::sort(exponents.rbegin(), exponents.rend());
    if (constexpr long worth_threads = 2000; bound > worth_threads)
        share_polynomial_arithmetic();
    std::optional<Univariate> eliminant;
    std::optional<RealAlgebraic> generator;
    while (!exponents.empty()) {
        deadline.report("exact coordinates: lifting to " + std::to_string(exponents.back() * prime_bits) + " bits");
        lifted.lift(exponents.back(), deadline);
        exponents.pop_back();
        if (std::optional<Univariate> latest = lifted.eliminant(); latest != eliminant) {
            eliminant = std::move(latest);
            generator = eliminant ? generator_of(*eliminant, chart, solution) : std::nullopt;
        }
        const auto coordinates =
            generator ? lifted.parametrisation(Univariate(generator->minimal_polynomial())) : std::nullopt;
        if (!coordinates)
            continue;
        Polynomials in_chart;
        for (const Polynomial& equation : equations)
            in_chart.push_back(in_basis(equation, transposed(chart.inverse_forms)));
        if (!AlgebraicPoint(*generator, *coordinates)
                 .is_zero_of(in_chart, deadline)) // the bound holds just for solutions
            continue;
        AlgebraicPoint point(*generator, *coordinates, bound);
        const WorkingPrecision precision(first_bits);
        const bool is_aligned = point.sign_of(unit_vector(point.size(), 0)) ==
                                chart.coordinate(0, solution.enclose(first_bits)).certain_sign();
        point = (is_aligned ? point : point.reversed()).mapped(chart.inverse_forms);
        return solution.is(point) ? std::optional(std::move(point)) : std::nullopt;
    }
    return std::nullopt;
}

} // namespace

double estimated_degree(const std::vector<std::pair<long, long>>& degrees) {
    double all = 1;
    double at_infinity = 1;
    for (const auto& [total, in_t] : degrees) {
        all *= static_cast<double>(total);
        at_infinity *= static_cast<double>(std::max(total - in_t, 0L));
    }
    return all - at_infinity;
}

void require_moderate_degree(double estimate) {
    constexpr double longest_shown = 1e18;
    if (estimate > limits::exact_degree)
        throw Undecided("the exact coordinates would have a degree of about " +
                        std::to_string(static_cast<long long>(std::min(estimate, longest_shown))) +
                        ", and the limit is " + std::to_string(limits::exact_degree) + "; the digits remain available");
}

std::optional<AlgebraicPoint> regular_solution(const Polynomials& equations, const Polynomials& denominators,
                                               const ApproximateSolution& solution, const Deadline& deadline) {
    constexpr int attempts = 6;
    const std::size_t d = equations.size();
    Polynomials parts;
    std::vector<std::pair<long, long>> degrees;
    for (const Polynomial& equation : equations) {
        parts.push_back(vanishing_part(equation, solution));
        if (parts.back().is_constant())
            return std::nullopt;
        degrees.emplace_back(parts.back().degree(), parts.back().degree(d));
    }
    require_moderate_degree(estimated_degree(degrees));

    long prime = 1L << prime_bits;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        while (NTL::ProbPrime(--prime) == 0) {
        }
        const Chart chart(solution.enclose(first_bits), attempt);
        Polynomials affine;
        for (const Polynomial& part : parts)
            affine.push_back(chart.affine(part));
        // Curves of other solutions are rare. They are removed where denominators vanish, or else where they are
        // singular.
        Polynomial nonzero(d, 1);
        std::optional<LiftedSolutions> lifted = LiftedSolutions::modulo(prime, affine, nonzero, deadline);
        if (!lifted) {
            for (const Polynomial& denominator : denominators)
                nonzero *= chart.affine(denominator);
            lifted = LiftedSolutions::modulo(prime, affine, nonzero, deadline);
        }
        if (!lifted)
            lifted = LiftedSolutions::modulo(prime, affine, jacobian_minors(affine, d).begin()->second, deadline);
        if (lifted)
            if (auto point = lift_and_read(std::move(*lifted), height_bound(affine), parts, chart, solution, deadline))
                return point;
    }
    return std::nullopt;
}

} // namespace capvol
