#include "number/dense_form.hpp"

#include "number/powers.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <numeric>
#include <stdexcept>

namespace capvol {
namespace {

/// The monomials of one degree, in the lexicographic order.
struct Layer {
    /// The variables of each, with repeats, in increasing order.
    std::vector<std::vector<std::size_t>> words;
    std::vector<DenseForm::Variables> supports;
    /// Entry `n * i + j` is the power of variable j in monomial i.
    std::vector<std::size_t> powers;
    /// Entry `n * i + j` is the place here of variable j times monomial i of the degree below.
    std::vector<std::size_t> products;
};

Layer layer_above(const Layer& below, std::size_t variables) {
    Layer layer;
    for (std::size_t i = 0; i < below.words.size(); ++i) {
        for (std::size_t j = below.words[i].empty() ? 0 : below.words[i].back(); j < variables; ++j) {
            layer.words.emplace_back(below.words[i]).push_back(j);
            layer.supports.push_back(below.supports[i] | 1U << j);
            for (std::size_t k = 0; k < variables; ++k)
                layer.powers.push_back(below.powers[variables * i + k] + (k == j ? 1 : 0));
        }
    }
    for (const std::vector<std::size_t>& word : below.words) {
        for (std::size_t j = 0; j < variables; ++j) {
            std::vector<std::size_t> longer = word;
            longer.insert(std::ranges::upper_bound(longer, j), j);
            layer.products.push_back(std::ranges::lower_bound(layer.words, longer) - layer.words.begin());
        }
    }
    return layer;
}

/// By degree, at least up to this one.
const std::deque<Layer>& layers_for(std::size_t variables, std::size_t degree) {
    thread_local std::map<std::size_t, std::deque<Layer>> known;
    std::deque<Layer>& layers = known[variables];
    while (layers.size() <= degree)
        layers.push_back(layers.empty() ? Layer{{{}}, {0}, std::vector<std::size_t>(variables), {}}
                                        : layer_above(layers.back(), variables));
    return layers;
}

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
        : next_(coefficients.data()), basis_(basis), layers_(layers_for(basis.size(), degree)) {
        for (std::size_t k = 0; k <= degree; ++k)
            sums_.emplace_back(layers_[k].words.size());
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
        const std::vector<std::size_t>& products = layers_[degree].products;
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
                        sums_[degree][products[n * i + j]].add_product(rest[i], basis_[j][variable]);
                fmpq_zero(rest[i].get());
            }
        }
        return has_any;
    }

    const Rational* next_;
    const Matrix& basis_;
    const std::deque<Layer>& layers_;
    std::vector<Vector> sums_;
};

} // namespace

DenseForm::DenseForm(const Polynomial& homogeneous)
    : variables_(homogeneous.variable_count()), degree_(std::max(homogeneous.degree(), 0L)) {
    const std::deque<Layer>& layers = layers_for(variables_, degree_);
    coefficients_.resize(layers[degree_].words.size());
    for (Polynomial::Term& term : homogeneous.terms()) {
        if (std::accumulate(term.exponents.begin(), term.exponents.end(), std::size_t{0}) != degree_)
            throw std::logic_error("a form is not homogeneous");
        std::size_t place = 0;
        std::size_t degree = 0;
        for (std::size_t j = 0; j < variables_; ++j)
            for (unsigned long power = 0; power < term.exponents[j]; ++power)
                place = layers[++degree].products[variables_ * place + j];
        coefficients_[place] = std::move(term.coefficient);
    }
}

bool DenseForm::suits(const Polynomial& p, std::size_t variables) {
    constexpr long highest_degree = 24;
    constexpr double highest_cost = 2e7;
    const std::size_t most = std::max(p.variable_count(), variables);
    return p.degree() <= highest_degree && substitution_cost(most, most, p.degree()) <= highest_cost;
}

double DenseForm::substitution_cost(std::size_t from, std::size_t to, long degree) {
    auto cost = static_cast<double>(to);
    for (std::size_t i = 1; i < from + to; ++i)
        cost *= static_cast<double>(degree + i) / static_cast<double>(i);
    return cost;
}

DenseForm DenseForm::in_basis(const Matrix& basis) const {
    return {basis.size(), degree_, Substitution(coefficients_, degree_, basis).run()};
}

/// The corner's variable is scaled, and then added to each other one by Ruffini's rule, from the highest power down.
DenseForm DenseForm::with_corner(std::size_t corner, VectorView weights) const {
    const std::deque<Layer>& layers = layers_for(variables_, degree_);
    const Layer& top = layers[degree_];
    Vector result = coefficients_;
    for (std::size_t i = 0; i < result.size() && weights[corner] != 1; ++i)
        result[i] *= power(weights[corner], static_cast<long>(top.powers[variables_ * i + corner]));
    const std::size_t lower_monomials = top.products.size() / variables_;
    for (std::size_t other = 0; other < variables_; ++other) {
        for (std::size_t least = 1; least <= degree_ && other != corner && !weights[other].is_zero(); ++least) {
            for (std::size_t step = 0; step < lower_monomials; ++step) {
                const std::size_t row = variables_ * (other < corner ? step : lower_monomials - 1 - step);
                if (const std::size_t from = top.products[row + other]; top.powers[variables_ * from + other] >= least)
                    result[top.products[row + corner]].add_product(result[from], weights[other]);
            }
        }
    }
    return {variables_, degree_, std::move(result)};
}

const std::vector<DenseForm::Variables>& DenseForm::supports() const {
    return layers_for(variables_, degree_)[degree_].supports;
}

bool DenseForm::has_one_sign() const { return have_one_sign(coefficients_); }

bool DenseForm::has_one_sign_near(std::size_t corner) const {
    const std::vector<std::size_t>& powers = layers_for(variables_, degree_)[degree_].powers;
    std::map<std::size_t, Vector> by_power;
    for (std::size_t i = 0; i < coefficients_.size(); ++i)
        if (!coefficients_[i].is_zero())
            by_power[powers[variables_ * i + corner]].emplace_back(coefficients_[i].sign());
    return !by_power.empty() && have_one_sign(by_power.rbegin()->second);
}

} // namespace capvol
