#include "algebra/blow_up.hpp"

#include "algebra/initial_forms.hpp"

#include <bit>

namespace capvol {

/// The variables are the two simplices' weights, but s takes the place of one of the second's. Both have the same sum.
BlowUp::BlowUp(const Subsimplex& simplex, Variables face)
    : simplex_(simplex), gauge_(identity(simplex.size())), sum_(simplex.size()) {
    const std::size_t n = simplex.size();
    const auto first_other = static_cast<std::size_t>(std::countr_one(face));
    gauge_.push_back(unit_vector(n, first_other));
    for (std::size_t i = 0; i < n; ++i) {
        const bool is_of_the_first = has_variable(face, i) || i == first_other;
        gauge_[first_other][i] = is_of_the_first ? 1 : -1;
        if (is_of_the_first)
            sum_ += Polynomial::variable(n, i);
    }
    for (std::size_t i = 0; i < n; ++i)
        weights_.push_back(Polynomial::linear_form(gauge_[i]) *
                           (has_variable(face, i) ? sum_ : Polynomial::linear_form(gauge_[n])));
}

std::vector<Subsimplex> BlowUp::simplices() const {
    const auto is_on_a_wall = [&](const std::vector<std::size_t>& zero_forms) {
        Variables image = simplex_.whole();
        for (const std::size_t form : zero_forms)
            image &= ~(1U << form);
        return std::ranges::count(zero_forms, simplex_.size()) > 0 || simplex_.is_on_a_wall(image);
    };
    const Cone cone = Cone::from_inequalities(gauge_, {}).value();
    std::vector<Subsimplex> simplices;
    for (const std::vector<std::size_t>& rays : cone.triangulation())
        simplices.push_back(Subsimplex::on_rays(cone, rays, gauge_, {}, is_on_a_wall));
    return simplices;
}

/// With the same zeros off the face, and a lower degree.
Polynomial BlowUp::lifted_zeros(const Polynomial& form) const {
    Polynomial result = lifted(form);
    if (!result.is_zero())
        for (const Polynomial& factor : {sum_, Polynomial::linear_form(gauge_.back())})
            divide_out(result, factor);
    return primitive(std::move(result));
}

/// Dependent gradients stay so under any change of coordinates.
std::optional<ZeroConditions> BlowUp::lifted(const ZeroConditions& conditions) const {
    constexpr long most_degrees = 20; // their minors would take seconds
    const auto suits = [](const Polynomial& p) { return DenseForm::suits(p, p.variable_count()); };
    ZeroConditions result;
    long degrees = 0;
    for (const Polynomial& equation : conditions.equations)
        degrees += result.equations.emplace_back(lifted_zeros(equation)).degree();
    if (degrees > most_degrees || !std::ranges::all_of(result.equations, suits))
        return std::nullopt;
    for (const DenseForm& form : conditions.vanishing)
        if (const Polynomial p = lifted_zeros(form.polynomial()); !p.is_zero() && suits(p))
            result.vanishing.emplace_back(p);
    for (const Polynomial& form : conditions.further_rows)
        result.further_rows.push_back(lifted(form));
    return result;
}

std::optional<Variables> face_to_blow_up(const Subsimplex& simplex, const Polynomials& equations) {
    const auto corners_on = [](Variables face) { return static_cast<std::size_t>(std::popcount(face)); };
    std::vector<Variables> faces = most_singular(simplex.faces_on_walls(), equations);
    std::erase_if(faces,
                  [&](Variables face) { return !vanish_on(face, equations) || corners_on(face) + 2 > simplex.size(); });
    return faces.empty() ? std::nullopt : std::optional(std::ranges::min(faces, {}, corners_on));
}

} // namespace capvol
