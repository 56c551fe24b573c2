#include "number/dense_form.hpp"

#include "number/powers.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

namespace capvol {
namespace {

bool have_one_sign(const Vector& coefficients) {
    const auto has = [&](int sign) {
        return std::ranges::any_of(coefficients, [&](const Rational& x) { return x.sign() == sign; });
    };
    return has(1) != has(-1);
}

/// Horner's rule along the tree of the words, whose leaves come in the order of the coefficients.
class Substitution {
public:
    Substitution(const Vector& coefficients, std::size_t degree, const Matrix& basis)
        : next_(coefficients.data()), basis_(basis) {
        for (std::size_t k = 0; k <= degree; ++k)
            sums_.emplace_back(layers_.emplace_back(&Layer::of(basis.size(), k))->size());
    }

    Vector run() {
        add_words(sums_.size() - 1, 0);
        return std::move(sums_.back());
    }

private:
    /// Fills the sum of this degree, which is zero before, from the words whose next variable is at least `first`.
    /// Returns whether any of them has a coefficient.
    bool add_words(std::size_t degree, std::size_t first) {
        if (degree == 0) {
            fmpq_set(sums_[0][0].get(), (next_++)->get());
            return !sums_[0][0].is_zero();
        }
        const std::size_t n = basis_.size();
        const Layer& layer = *layers_[degree];
        bool has_any = false;
        for (std::size_t variable = first; variable < basis_[0].size(); ++variable) {
            if (!add_words(degree - 1, variable))
                continue;
            has_any = true;
            Vector& rest = sums_[degree - 1];
            for (std::size_t i = 0; i < rest.size(); ++i) {
                if (rest[i].is_zero())
                    continue;
                for (std::size_t j = 0; j < n; ++j)
                    if (!basis_[j][variable].is_zero())
                        sums_[degree][layer.product(i, j)].add_product(rest[i], basis_[j][variable]);
                fmpq_zero(rest[i].get());
            }
        }
        return has_any;
    }

    const Rational* next_;
    const Matrix& basis_;
    std::vector<const Layer*> layers_;
    std::vector<Vector> sums_;
};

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
    return {basis.size(), degree_, Substitution(coefficients_, degree_, basis).run()};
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
