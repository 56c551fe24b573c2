#pragma once

#include "number/dense_form.hpp"
#include "number/real.hpp"

namespace capvol {

/// A form in the weights of a simplex's corners, in doubles with error bounds. A term that is absent is exactly zero,
/// so it is known on which faces the form vanishes.
class RoughForm {
public:
    /// For each face, the least degree that a term has in the weights of the other corners.
    using Orders = boost::container::small_vector<unsigned char, 64>;

    /// Whether forms of this size can be halved, and their tables are small.
    static bool suits(std::size_t variables, std::size_t degree);

    /// The form divided by a positive `unit`, which no coefficient exceeds.
    RoughForm(const DenseForm& exact, const Rational& unit);
    /// Zero.
    explicit RoughForm(const Layer& layer) : layer_(&layer), terms_(layer.size()) {}

    const Layer& layer() const { return *layer_; }
    bool has_term(std::size_t monomial) const { return terms_[monomial].size > 0; }
    /// For choices only.
    double coefficient(std::size_t monomial) const { return terms_[monomial].value; }

    /// Whether all its terms are proved to have the same sign, or it has none.
    bool has_one_sign() const;
    /// Whether it has a term in just that corner's weight, which may have cancelled to zero.
    bool is_unsure_at(std::size_t corner) const;
    /// Those of zero exceed its degree.
    Orders orders() const;

    /// On the half of the simplex in which `corner` has moved to the middle of its edge to `other`.
    RoughForm halved(std::size_t corner, std::size_t other) const;
    /// The coefficients of the linear form and the factor are at most 1 in size. Below 2^-400 they count as zero.
    RoughForm times(const Short<double>& linear) const;
    void add(const RoughForm& other, double factor);

private:
    /// The size comes from the same sums as the value, without their signs. It is zero or at least 2^-500, so no
    /// product of it underflows.
    struct Term {
        double value = 0;
        double size = 0;

        void add(const Term& other, double factor) {
            value += other.value * factor;
            size += other.size * abs(factor);
        }
    };

    double error_of(const Term& term) const;
    void finish(std::size_t roundings);

    const Layer* layer_;
    std::vector<Term> terms_;
    /// The most that lie between an exact number and a value. Each adds half an epsilon of the size to the error.
    std::size_t roundings_ = 0;
};

} // namespace capvol
