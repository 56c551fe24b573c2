#include "cap/linear_fraction.hpp"

#include <algorithm>

namespace capvol {
namespace {

void multiply(Polynomial& p, const Vector& form, unsigned times) {
    for (unsigned i = 0; i < times; ++i)
        p *= Polynomial::linear_form(form);
}

} // namespace

Polynomial LinearFraction::denominator() const {
    Polynomial result(numerator_.variable_count(), 1);
    for (const auto& [form, exponent] : factors_)
        multiply(result, form, exponent);
    return result;
}

void LinearFraction::cancel(const Factors& candidates) {
    for (const auto& candidate : candidates) {
        const Polynomial divisor = Polynomial::linear_form(candidate.first);
        for (unsigned& exponent = factors_[candidate.first]; exponent > 0; --exponent) {
            std::optional<Polynomial> quotient = exact_quotient(numerator_, divisor);
            if (!quotient)
                break;
            numerator_ = std::move(*quotient);
        }
    }
    std::erase_if(factors_, [&](const auto& factor) { return factor.second == 0 || numerator_.is_zero(); });
}

LinearFraction& LinearFraction::operator+=(const LinearFraction& other) {
    Polynomial addend = other.numerator_;
    Factors shared; // only a form with the same exponent in both can cancel
    for (const auto& [form, exponent] : other.factors_) {
        unsigned& own = factors_[form];
        if (own == exponent)
            shared.emplace(form, exponent);
        multiply(numerator_, form, std::max(own, exponent) - own);
        own = std::max(own, exponent);
    }
    for (const auto& [form, exponent] : factors_) {
        const auto theirs = other.factors_.find(form);
        multiply(addend, form, exponent - (theirs == other.factors_.end() ? 0 : theirs->second));
    }
    numerator_ += addend;
    cancel(shared);
    return *this;
}

LinearFraction operator*(LinearFraction a, const Rational& b) {
    a.numerator_ *= b;
    a.cancel({});
    return a;
}

LinearFraction operator*(LinearFraction a, const LinearFraction& b) {
    a.numerator_ *= b.numerator_;
    for (const auto& [form, exponent] : b.factors_)
        a.factors_[form] += exponent;
    a.cancel(LinearFraction::Factors(a.factors_));
    return a;
}

LinearFraction operator/(LinearFraction a, const LinearFraction& form) {
    const Vector given = linear_coefficients(form.numerator_);
    const std::size_t first =
        std::find_if(given.begin(), given.end(), [](const Rational& x) { return x != 0; }) - given.begin();
    const Vector normal = primitive(scaled(given, given[first].sign()));
    a.numerator_ *= normal[first] / given[first];
    ++a.factors_[normal];
    a.cancel({{normal, 1}});
    return a;
}

} // namespace capvol
