#include "number/dense_form.hpp"

#include "number/powers.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>
#include <stdexcept>

namespace capvol {
namespace {

__extension__ using Wide = __int128;

bool is_absent(const Rational& x) { return x.is_zero(); }
bool is_absent(Wide x) { return x == 0; }
void add_product_to(Rational& sum, const Rational& a, const Rational& b) { sum.add_product(a, b); }
void add_product_to(Wide& sum, Wide a, Wide b) { sum += a * b; }

/// Horner's rule along the tree of the words, whose leaves come in the order of the coefficients.
template <class Number>
class Substitution {
public:
    using List = std::vector<Number>;

    Substitution(const List& coefficients, std::size_t degree, const std::vector<List>& basis)
        : next_(coefficients.data()), basis_(basis) {
        for (std::size_t k = 0; k <= degree; ++k)
            sums_.emplace_back(layers_.emplace_back(&Layer::of(basis.size(), k))->size());
    }

    List run() {
        add_words(sums_.size() - 1, 0);
        return std::move(sums_.back());
    }

private:
    /// Fills the sum of this degree, which is zero before, from the words whose next variable is at least `first`.
    /// Returns whether any of them has a coefficient.
    bool add_words(std::size_t degree, std::size_t first) {
        if (degree == 0)
            return !is_absent(sums_[0][0] = *next_++);
        const Layer& layer = *layers_[degree];
        List& rest = sums_[degree - 1];
        bool has_any = false;
        for (std::size_t variable = first; variable < basis_[0].size(); ++variable) {
            if (!add_words(degree - 1, variable))
                continue;
            has_any = true;
            for (std::size_t j = 0; j < basis_.size(); ++j)
                if (const Number& factor = basis_[j][variable]; !is_absent(factor))
                    for (std::size_t i = 0; i < rest.size(); ++i)
                        if (!is_absent(rest[i]))
                            add_product_to(sums_[degree][layer.product(i, j)], rest[i], factor);
            std::ranges::fill(rest, Number());
        }
        return has_any;
    }

    const Number* next_;
    const std::vector<List>& basis_;
    std::vector<const Layer*> layers_;
    std::vector<List> sums_;
};

/// Nothing unless all are whole, and within 62 bits.
std::optional<std::vector<Wide>> as_words(const Vector& numbers) {
    std::vector<Wide> words;
    for (const Rational& x : numbers) {
        if (!fmpz_is_one(fmpq_denref(x.get())) || fmpz_bits(fmpq_numref(x.get())) > 62)
            return std::nullopt;
        words.push_back(fmpz_get_si(fmpq_numref(x.get())));
    }
    return words;
}

/// Nothing unless two words are sure to hold all sums. None exceeds the form's value with the sizes of all numbers in
/// their places, and 1 for the new variables.
std::optional<Vector> substituted_in_words(const Vector& coefficients, std::size_t degree, const Matrix& basis) {
    const std::optional<std::vector<Wide>> words = as_words(coefficients);
    std::vector<std::vector<Wide>> rows;
    std::vector<double> stretches(basis[0].size(), 0);
    for (const Vector& vector : basis) {
        std::optional<std::vector<Wide>> row = words ? as_words(vector) : std::nullopt;
        if (!row)
            return std::nullopt;
        for (std::size_t i = 0; i < stretches.size(); ++i)
            stretches[i] += std::abs(static_cast<double>((*row)[i]));
        rows.push_back(std::move(*row));
    }
    double bound = 0;
    for (const Wide x : *words)
        bound += std::abs(static_cast<double>(x));
    if (!(bound * std::pow(std::max(std::ranges::max(stretches), 1.0), degree) < 0x1p126)) // one bit is for rounding
        return std::nullopt;
    Vector result;
    for (const Wide x : Substitution<Wide>(*words, degree, rows).run())
        fmpz_set_signed_uiui(fmpq_numref(result.emplace_back().get()), static_cast<ulong>(x >> 64),
                             static_cast<ulong>(x));
    return result;
}

} // namespace

DenseForm::DenseForm(const Polynomial& homogeneous)
    : variables_(homogeneous.variable_count()), degree_(std::max(homogeneous.degree(), 0L)),
      coefficients_(layer().size()) {
    std::vector<const Layer*> layers;
    for (std::size_t degree = 0; degree <= degree_; ++degree)
        layers.push_back(&Layer::of(variables_, degree));
    for (Polynomial::Term& term : homogeneous.terms()) {
        if (std::accumulate(term.exponents.begin(), term.exponents.end(), std::size_t{0}) != degree_)
            throw std::logic_error("a form is not homogeneous");
        std::size_t place = 0;
        std::size_t degree = 0;
        for (std::size_t j = 0; j < variables_; ++j)
            for (unsigned long power = 0; power < term.exponents[j]; ++power)
                place = layers[++degree]->product(place, j);
        coefficients_[place] = std::move(term.coefficient);
    }
}

Polynomial DenseForm::polynomial() const {
    const Layer& top = layer();
    std::vector<Polynomial::Term> terms;
    for (std::size_t i = 0; i < top.size(); ++i) {
        if (coefficients_[i].is_zero())
            continue;
        terms.push_back({coefficients_[i], {}});
        for (std::size_t j = 0; j < variables_; ++j)
            terms.back().exponents.push_back(top.power(i, j));
    }
    return {variables_, terms};
}

bool DenseForm::suits(const Polynomial& p, std::size_t variables) {
    return suits(p.degree(), std::max(p.variable_count(), variables));
}

bool DenseForm::suits(long degree, std::size_t variables) {
    constexpr long highest_degree = 24;
    constexpr double highest_cost = 2e7;
    return degree <= highest_degree && substitution_cost(variables, variables, degree) <= highest_cost;
}

double DenseForm::substitution_cost(std::size_t from, std::size_t to, long degree) {
    return static_cast<double>(to) * Layer::count(from + to, degree);
}

DenseForm DenseForm::in_basis(const Matrix& basis) const {
    std::optional<Vector> quick = substituted_in_words(coefficients_, degree_, basis);
    return {basis.size(), degree_,
            quick ? std::move(*quick) : Substitution<Rational>(coefficients_, degree_, basis).run()};
}

/// The corner's variable is scaled, and then added to each other one.
DenseForm DenseForm::with_corner(std::size_t corner, VectorView weights) const {
    const Layer& top = layer();
    Vector result = coefficients_;
    for (std::size_t i = 0; i < result.size() && weights[corner] != 1; ++i)
        result[i] *= power(weights[corner], static_cast<long>(top.power(i, corner)));
    for (std::size_t other = 0; other < variables_; ++other)
        if (other != corner && !weights[other].is_zero())
            for (const auto [from, to] : top.shift(other, corner))
                result[to].add_product(result[from], weights[other]);
    return {variables_, degree_, std::move(result)};
}

bool DenseForm::has_one_sign() const { return have_one_sign(coefficients_); }

bool DenseForm::has_one_sign_near(std::size_t corner) const {
    const Layer& top = layer();
    std::map<std::size_t, Vector> by_power;
    for (std::size_t i = 0; i < coefficients_.size(); ++i)
        if (!coefficients_[i].is_zero())
            by_power[top.power(i, corner)].emplace_back(coefficients_[i].sign());
    return !by_power.empty() && have_one_sign(by_power.rbegin()->second);
}

} // namespace capvol
