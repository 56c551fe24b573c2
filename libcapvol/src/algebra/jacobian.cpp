#include "algebra/jacobian.hpp"

#include "algebra/minors.hpp"

#include <cmath>

namespace capvol {

std::map<Variables, Polynomial> largest_minors(const std::vector<Polynomials>& rows) {
    Polynomials all = leading_minors(rows, Polynomial(rows[0][0].variable_count(), 1), std::multiplies<>());
    std::map<Variables, Polynomial> largest;
    for (Variables columns = 0; columns < all.size(); ++columns)
        if (std::popcount(columns) == std::ssize(rows))
            largest.emplace(columns, std::move(all[columns]));
    return largest;
}

std::map<Variables, Polynomial> jacobian_minors(const Polynomials& equations, std::size_t variables) {
    std::vector<Polynomials> rows;
    for (const Polynomial& equation : equations)
        rows.push_back(gradient_of(equation, variables));
    return largest_minors(rows);
}

double cost_of_minors(std::size_t rows, std::size_t columns, std::size_t variables, long degree) {
    const double count = Layer::count(columns - rows + 1, rows);
    const double terms = Layer::count(variables, degree);
    return 1000 + count * terms * (10 + std::sqrt(terms));
}

Jacobian::Jacobian(const Variety& variety, const Deadline& deadline) {
    const std::size_t size = variety.basis[0].variable_count();
    Polynomials equations;
    for (std::size_t next = 0; equations.size() + variety.dimension + 1 < size; ++next) {
        deadline.check();
        equations.push_back(variety.basis.at(next));
        minors_.clear();
        for (const auto& [columns, minor] : jacobian_minors(equations, size - 1))
            if (!variety.lies_in(minor))
                minors_.emplace(columns, primitive(minor));
        if (minors_.empty())
            equations.pop_back();
    }
}

std::vector<std::size_t> Jacobian::free_variables() const {
    std::vector<std::size_t> variables;
    for (std::size_t i = 0; i + 1 < minor().variable_count(); ++i)
        if (!has_variable(minors_.begin()->first, i))
            variables.push_back(i);
    return variables;
}

Polynomials Jacobian::polar_equations() const {
    const std::size_t dropped = free_variables().at(0);
    Polynomials equations;
    for (const auto& [columns, minor] : minors_)
        if (!has_variable(columns, dropped))
            equations.push_back(minor);
    return equations;
}

bool Jacobian::has_full_rank_at(const AlgebraicPoint& point, const Deadline& deadline) const {
    return std::ranges::any_of(minors_, [&](const auto& one) { return point.sign_of(one.second, deadline) != 0; });
}

} // namespace capvol
