#pragma once

#include "algebra/subsimplex.hpp"
#include "number/rough_form.hpp"

namespace capvol {

/// A form with its `orders()`.
struct OrderedForm {
    explicit OrderedForm(RoughForm rough) : form(std::move(rough)), orders(form.orders()) {}
    OrderedForm(RoughForm rough, RoughForm::Orders its_orders)
        : form(std::move(rough)), orders(std::move(its_orders)) {}

    /// As for a `RoughForm`. The new orders follow from the old ones, which is far quicker than reading the terms.
    OrderedForm halved(std::size_t corner, std::size_t other) const;
    /// For a factor that does not count as zero.
    void add(const OrderedForm& other, double factor);

    RoughForm form;
    RoughForm::Orders orders;
};

/// Whether its terms show that all its zeros in the simplex are on walls.
bool vanishes_only_on_walls(const OrderedForm& form, const Subsimplex& simplex);

/// Whether that is shown for some combination of the forms. They first get one degree, and at least the `orders` along
/// the walls, so that their terms can be set against each other. Adds the terms that it handles to `work`.
bool has_positive_combination(const std::vector<const OrderedForm*>& forms, const RoughForm::Orders& orders,
                              const Subsimplex& simplex, std::size_t& work);

} // namespace capvol
