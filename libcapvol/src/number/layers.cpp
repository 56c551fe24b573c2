#include "number/layers.hpp"

#include <algorithm>
#include <deque>

namespace capvol {

const Layer& Layer::of(std::size_t variables, std::size_t degree) {
    thread_local std::map<std::size_t, std::deque<Layer>> known;
    std::deque<Layer>& layers = known[variables];
    if (layers.empty()) {
        Layer& constant = layers.emplace_back(Layer(variables));
        constant.words_.emplace_back();
        constant.powers_.resize(variables);
    }
    while (layers.size() <= degree)
        layers.push_back(layers.back().above());
    return layers[degree];
}

double Layer::count(std::size_t variables, std::size_t degree) {
    double monomials = 1;
    for (std::size_t i = 1; i < variables; ++i)
        monomials *= static_cast<double>(degree + i) / static_cast<double>(i);
    return monomials;
}

Layer Layer::above() const {
    Layer layer(variables_);
    layer.degree_ = degree_ + 1;
    for (std::size_t i = 0; i < size(); ++i) {
        for (std::size_t j = words_[i].empty() ? 0 : words_[i].back(); j < variables_; ++j) {
            layer.words_.emplace_back(words_[i]).push_back(j);
            for (std::size_t k = 0; k < variables_; ++k)
                layer.powers_.push_back(power(i, k) + (k == j ? 1 : 0));
        }
    }
    for (const std::vector<std::size_t>& word : words_) {
        for (std::size_t j = 0; j < variables_; ++j) {
            std::vector<std::size_t> longer = word;
            longer.insert(std::ranges::upper_bound(longer, j), j);
            layer.products_.push_back(std::ranges::lower_bound(layer.words_, longer) - layer.words_.begin());
        }
    }
    return layer;
}

Variables Layer::support(std::size_t monomial) const {
    Variables found = 0;
    for (const std::size_t variable : words_[monomial])
        found |= 1U << variable;
    return found;
}

/// Each round goes from the highest power of the variable down.
const std::vector<Layer::Step>& Layer::shift(std::size_t variable, std::size_t added) const {
    const auto [known, is_new] = shifts_.try_emplace({variable, added});
    const std::size_t count_below = products_.size() / variables_;
    for (std::size_t least = 1; least <= degree_ && is_new; ++least) {
        for (std::size_t step = 0; step < count_below; ++step) {
            const std::size_t row = variables_ * (variable < added ? step : count_below - 1 - step);
            if (const unsigned from = products_[row + variable]; power(from, variable) >= least)
                known->second.push_back({from, products_[row + added]});
        }
    }
    return known->second;
}

} // namespace capvol
