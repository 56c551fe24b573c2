#include "algebra/jacobian.hpp"

#include "algebra/minors.hpp"

namespace capvol {

Jacobian::Jacobian(const Variety& variety, const Deadline& deadline) {
    const std::size_t size = variety.basis[0].variable_count();
    std::vector<Polynomials> rows;
    for (std::size_t next = 0; rows.size() + variety.dimension + 1 < size; ++next) {
        deadline.check();
        Polynomials& gradient = rows.emplace_back();
        while (gradient.size() + 1 < size)
            gradient.push_back(derivative(variety.basis.at(next), gradient.size()));
        const Polynomials all = leading_minors(rows, Polynomial(size, 1), std::multiplies<>());
        minors_.clear();
        for (std::size_t columns = 0; columns < all.size(); ++columns)
            if (std::popcount(columns) == std::ssize(rows) && !variety.lies_in(all[columns]))
                minors_.emplace(columns, primitive(all[columns]));
        if (minors_.empty())
            rows.pop_back();
    }
    chosen_ = minors_.begin()->first;
}

std::vector<std::size_t> Jacobian::free_variables() const {
    std::vector<std::size_t> variables;
    for (std::size_t i = 0; i + 1 < minor().variable_count(); ++i)
        if ((chosen_ >> i & 1U) == 0)
            variables.push_back(i);
    return variables;
}

Polynomials Jacobian::polar_equations() const {
    const std::size_t dropped = free_variables().at(0);
    Polynomials equations;
    for (const auto& [columns, minor] : minors_)
        if ((columns >> dropped & 1U) == 0)
            equations.push_back(minor);
    return equations;
}

bool Jacobian::has_full_rank_at(const AlgebraicPoint& point, const Deadline& deadline) const {
    return std::ranges::any_of(minors_, [&](const auto& one) { return point.sign_of(one.second, deadline) != 0; });
}

} // namespace capvol
