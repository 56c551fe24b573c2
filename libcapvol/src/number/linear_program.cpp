#include <CGAL/Gmpz.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>

#include "number/linear_program.hpp"

#include <numeric>
#include <stdexcept>

namespace capvol {
namespace {

using Integer = CGAL::Gmpz;

std::vector<Integer> to_integers(const Vector& v) {
    std::vector<Integer> result;
    for (const Rational& x : primitive(v))
        fmpz_get_mpz(result.emplace_back().mpz(), fmpq_numref(x.get()));
    return result;
}

Rational to_rational(const Integer& x) {
    Rational result;
    fmpz_set_mpz(fmpq_numref(result.get()), x.mpz());
    return result;
}

/// CGAL gets the dual, which has few equations. Its multipliers are the point.
std::optional<Optimum> solve(const std::vector<Integer>& objective, const std::vector<std::vector<Integer>>& rows) {
    const auto size = static_cast<int>(objective.size());
    std::vector<Integer> targets;
    targets.reserve(size);
    for (const Integer& x : objective)
        targets.push_back(-x);
    std::vector<const Integer*> columns;
    std::vector<Integer> costs;
    for (const std::vector<Integer>& row : rows) {
        columns.push_back(row.data());
        costs.push_back(row.back());
    }
    CGAL::Quadratic_program_options options;
    options.set_pricing_strategy(CGAL::QP_BLAND); // the others can cycle
    const auto dual = CGAL::solve_nonnegative_linear_program(
        CGAL::make_nonnegative_linear_program_from_iterators(
            static_cast<int>(rows.size()), size, columns.data(), targets.data(),
            CGAL::Const_oneset_iterator<CGAL::Comparison_result>(CGAL::EQUAL), costs.data()),
        Integer(), options);
    if (dual.is_infeasible())
        throw std::logic_error("a linear program is unbounded");
    if (dual.is_unbounded())
        return std::nullopt;
    Optimum optimum;
    for (auto x = dual.optimality_certificate_begin(); x != dual.optimality_certificate_end(); ++x)
        optimum.point.push_back(to_rational(x->numerator()) / to_rational(x->denominator()));
    for (std::size_t i = 0; i < rows.size(); ++i)
        if (dual.variable_numerators_begin()[static_cast<long>(i)] != 0)
            optimum.binding.push_back(i);
    return optimum;
}

} // namespace

/// Rows join the program when they are the most violated, so that it stays small.
std::optional<Optimum> maximise(const Vector& objective, const Matrix& rows, std::size_t bounding,
                                const Deadline& deadline) {
    std::vector<std::size_t> chosen(bounding);
    std::iota(chosen.begin(), chosen.end(), 0);
    std::vector<std::vector<Integer>> working;
    for (;;) {
        deadline.check();
        while (working.size() < chosen.size())
            working.push_back(to_integers(rows[chosen[working.size()]]));
        std::optional<Optimum> optimum = solve(to_integers(objective), working);
        if (!optimum)
            return std::nullopt;
        const Vector point = primitive(extended(optimum->point, 1));
        std::vector<std::pair<Rational, std::size_t>> violated;
        for (std::size_t i = 0; i < rows.size(); ++i)
            if (Rational slack = dot(rows[i], point); slack < 0)
                violated.emplace_back(std::move(slack), i);
        if (violated.empty()) {
            for (std::size_t& row : optimum->binding)
                row = chosen[row];
            return optimum;
        }
        const auto last = violated.begin() + static_cast<long>(std::min(violated.size(), point.size()));
        std::partial_sort(violated.begin(), last, violated.end());
        for (auto row = violated.begin(); row != last; ++row)
            chosen.push_back(row->second);
    }
}

} // namespace capvol
