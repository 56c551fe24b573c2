#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

namespace capvol {

/// The monomials in some values of a ring whose products are dear. Each is computed once.
template <class Element>
class Monomials {
public:
    using Exponents = std::vector<unsigned long>;
    using Product = std::function<Element(const Element&, const Element&)>;

    Monomials(const std::vector<Element>& values, const Element& one, Product product) : product_(std::move(product)) {
        Exponents exponents(values.size(), 0);
        known_.emplace(exponents, one);
        for (std::size_t i = 0; i < values.size(); ++i) {
            exponents[i] = 1;
            known_.emplace(exponents, values[i]);
            exponents[i] = 0;
        }
    }

    const Element& operator()(const Exponents& exponents) {
        if (const auto found = known_.find(exponents); found != known_.end())
            return found->second;
        // Split off the last variable's power, or halve it if it is the only one.
        const auto is_used = [](unsigned long exponent) { return exponent != 0; };
        const std::size_t last = exponents.rend() - std::find_if(exponents.rbegin(), exponents.rend(), is_used) - 1;
        Exponents part(exponents.size(), 0);
        part[last] =
            std::count_if(exponents.begin(), exponents.end(), is_used) == 1 ? exponents[last] / 2 : exponents[last];
        Exponents rest = exponents;
        rest[last] -= part[last];
        return known_[exponents] = product_((*this)(part), (*this)(rest));
    }

private:
    Product product_;
    std::map<Exponents, Element> known_;
};

} // namespace capvol
