#include "capvol/floating_body.hpp"

#include "cap/arguments.hpp"
#include "depth/floating_body_data.hpp"
#include "depth/formulas.hpp"
#include "depth/quotient.hpp"

namespace capvol {

std::size_t FloatingBody::ambient_dimension() const { return data_->region.ambient_dimension(); }

bool FloatingBody::contains(const Point& point, const Deadline& deadline) const {
    require_point(point, ambient_dimension());
    const std::scoped_lock lock(data_->mutex);
    return data_->region.contains(point, deadline);
}

int FloatingBody::dimension(const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return data_->region.dimension(deadline);
}

bool FloatingBody::is_empty(const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return data_->region.is_empty(deadline);
}

std::optional<Point> FloatingBody::some_point(const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return data_->region.some_point(deadline);
}

Approximation FloatingBody::approximate(const Rational& tolerance, const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return capvol::approximate(data_->region, tolerance, deadline);
}

Rational FloatingBody::usual_tolerance() const {
    const std::size_t d = ambient_dimension();
    return d <= 2 ? Rational(1, 1000) : d == 3 ? Rational(1, 20) : 1 - Rational(1).shifted(2 - static_cast<long>(d));
}

Formula FloatingBody::description(const Deadline& deadline) const {
    {
        const std::scoped_lock lock(data_->mutex);
        if (!data_->formula)
            data_->formula = quantifier_free_formula(data_->region, deadline);
        if (data_->formula)
            return *data_->formula;
    }
    return quantified_description(deadline);
}

Formula FloatingBody::quantified_description(const Deadline& deadline) const {
    const std::size_t d = ambient_dimension();
    const auto variable = [&](std::size_t i) { return Polynomial::variable(2 * d + 1, i); };
    Polynomial height = variable(2 * d) * -1;
    for (std::size_t i = 0; i < d; ++i)
        height += variable(i) * variable(d + i);
    return for_all_halfspaces(
        data_->region.measures(), data_->region.alpha(), d, {Formula::atom(height, Formula::Relation::above)},
        [body = *this](const Vector& point) { return body.contains(point); }, deadline);
}

std::vector<Polynomial> FloatingBody::boundary_polynomials(const Deadline& deadline) const {
    Budget budget = formula_budget(deadline);
    return capvol::boundary_polynomials(data_->region, budget);
}

FloatingBody floating_body(const Measure& measure, const std::optional<Rational>& alpha) {
    const Vector level = shares_for({alpha.value_or(1 / Rational(measure.dimension() + 1))}, 1);
    return FloatingBody(std::make_shared<FloatingBodyData>(std::vector{measure}, level));
}

} // namespace capvol
