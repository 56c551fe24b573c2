#pragma once

#include "algebra/positive_combination.hpp"
#include "number/polynomial_tools.hpp"

#include <map>
#include <optional>

namespace capvol {

/// A simplex with forms that vanish at the points that are sought. Each step that returns a `bool` tells whether it has
/// shown that those points are all on walls.
class Portion {
public:
    explicit Portion(Subsimplex simplex) : simplex_(std::move(simplex)) {}

    const Subsimplex& simplex() const { return simplex_; }

    /// In the weights of the simplex's `corners`.
    bool add(const DenseForm& form) { return add_to(forms_, form); }
    /// The same for one that is not worth combining with the others.
    bool add_alone(const DenseForm& form) { return add_to(alone_, form); }
    /// Those of rows that have a derivative along each corner.
    bool add_minors(const std::vector<Polynomials>& rows);
    /// For an empty portion on `whole.simplex().halved(corner, other)`. These two add the terms they handle to `work`.
    bool inherit(const Portion& whole, std::size_t corner, std::size_t other, std::size_t& work);
    bool combine(std::size_t& work) const;

    /// Whether rounding hides if one of the forms that were added vanishes there.
    bool is_unsure_at(std::size_t corner) const {
        return std::ranges::any_of(forms_, [&](const OrderedForm& one) { return one.form.is_unsure_at(corner); });
    }
    Subsimplex::Edge edge_to_halve() const;

private:
    bool add_to(std::vector<OrderedForm>& list, const DenseForm& form) const;
    OrderedForm minor_on_half(Variables columns, std::size_t corner, std::size_t other) const;

    Subsimplex simplex_;
    std::vector<OrderedForm> forms_, alone_;
    /// By their columns. Near a singular face, those that have all its corners are of a higher order, which any fixed
    /// columns would hide.
    std::map<Variables, OrderedForm> minors_;
};

} // namespace capvol
