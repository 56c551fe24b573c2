#include "algebra/portion.hpp"

#include "algebra/jacobian.hpp"
#include "number/simplest.hpp"

#include <climits>

namespace capvol {

bool Portion::add_to(std::vector<OrderedForm>& list, const DenseForm& form) const {
    const Rational unit = largest_entry(form.coefficients());
    return !unit.is_zero() && vanishes_only_on_walls(list.emplace_back(RoughForm(form, unit)), simplex_);
}

bool Portion::add_minors(const std::vector<Polynomials>& rows) {
    std::map<Variables, DenseForm> exact;
    Rational unit;
    long degree = 0;
    for (const auto& [columns, polynomial] : largest_minors(rows)) {
        const DenseForm& minor = exact.emplace(columns, polynomial).first->second;
        unit = std::max(unit, largest_entry(minor.coefficients()));
        degree = std::max(degree, minor.degree());
    }
    return std::ranges::any_of(exact, [&](const auto& entry) {
        const auto& [columns, minor] = entry;
        RoughForm rough =
            is_zero(minor.coefficients()) ? RoughForm(Layer::of(simplex_.size(), degree)) : RoughForm(minor, unit);
        return vanishes_only_on_walls(minors_.emplace(columns, std::move(rough)).first->second, simplex_);
    });
}

/// The derivative along the new corner is the mean of two.
OrderedForm Portion::minor_on_half(Variables columns, std::size_t corner, std::size_t other) const {
    const OrderedForm& minor = minors_.at(columns);
    if (!has_variable(columns, corner))
        return minor.halved(corner, other);
    OrderedForm mixed(RoughForm(minor.form.layer()), RoughForm::Orders(minor.orders.size(), UCHAR_MAX));
    mixed.add(minor, 0.5);
    if (!has_variable(columns, other)) {
        const Variables between = (1U << std::max(corner, other)) - (2U << std::min(corner, other));
        const bool is_even = std::popcount(columns & between) % 2 == 0;
        mixed.add(minors_.at(columns ^ 1U << corner ^ 1U << other), is_even ? 0.5 : -0.5);
    }
    return mixed.halved(corner, other);
}

bool Portion::inherit(const Portion& whole, std::size_t corner, std::size_t other, std::size_t& work) {
    const auto is_enough = [&](const OrderedForm& one) {
        work += 4 * one.form.layer().size();
        return vanishes_only_on_walls(one, simplex_);
    };
    const auto add_all = [&](const std::vector<OrderedForm>& from, std::vector<OrderedForm>& to) {
        return std::ranges::any_of(
            from, [&](const auto& one) { return is_enough(to.emplace_back(one.halved(corner, other))); });
    };
    const auto add_minor = [&](const auto& minor) {
        return is_enough(minors_.emplace(minor.first, whole.minor_on_half(minor.first, corner, other)).first->second);
    };
    return add_all(whole.forms_, forms_) || std::ranges::any_of(whole.minors_, add_minor) ||
           add_all(whole.alone_, alone_);
}

/// The others mostly serve to cancel what the minors do off the set, so those choose the orders.
bool Portion::combine(std::size_t& work) const {
    std::vector<const OrderedForm*> all;
    for (const auto& minor : minors_)
        if (minor.second.orders.back() == 0) // otherwise it is zero
            all.push_back(&minor.second);
    const std::size_t leading = all.empty() ? forms_.size() : all.size();
    for (const OrderedForm& one : forms_)
        all.push_back(&one);
    RoughForm::Orders orders(simplex_.whole() + 1, 0);
    for (const OrderedForm* one : std::span(all).first(leading))
        for (Variables face = 0; face < orders.size(); ++face)
            orders[face] = std::max(orders[face], one->orders[face]);
    return all.size() > 1 && has_positive_combination(all, orders, simplex_, work);
}

/// Ever smaller simplices stay around a face on which all forms vanish. Their zeros near it are told apart by the
/// directions from which they come there, so it takes narrow angles too.
Subsimplex::Edge Portion::edge_to_halve() const {
    constexpr double weight_of_angles = 0.25;
    std::vector<unsigned> orders(simplex_.whole() + 1);
    Subsimplex::Edge longest = simplex_.longest_edge(0);
    for (const Variables face : simplex_.faces_on_walls()) {
        unsigned sum = UCHAR_MAX;
        for (const auto& minor : minors_)
            sum = std::min<unsigned>(sum, minor.second.orders[face]);
        for (const OrderedForm& one : forms_)
            sum = sum == 0 || one.orders[face] == 0 ? 0 : sum + one.orders[face];
        orders[face] = sum;
        bool exceeds_larger_faces = sum > 0;
        for (std::size_t corner = 0; corner < simplex_.size(); ++corner)
            if (!has_variable(face, corner) && orders[face | 1U << corner] >= sum)
                exceeds_larger_faces = false;
        if (!exceeds_larger_faces)
            continue;
        Subsimplex::Edge edge = simplex_.longest_edge(face);
        edge.length *= weight_of_angles;
        longest = std::ranges::max(longest, edge, {}, &Subsimplex::Edge::length);
    }
    return longest;
}

} // namespace capvol
