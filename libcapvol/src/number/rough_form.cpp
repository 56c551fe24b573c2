#include "number/rough_form.hpp"

#include <algorithm>
#include <climits>

namespace capvol {
namespace {

constexpr double least_size = 0x1p-500;
constexpr double least_factor = 0x1p-400;

/// The orders of each monomial, one list after another.
const std::vector<unsigned char>& monomial_orders(const Layer& layer) {
    thread_local std::map<const Layer*, std::vector<unsigned char>> known;
    std::vector<unsigned char>& orders = known[&layer];
    for (std::size_t i = orders.size() >> layer.variables(); i < layer.size(); ++i) {
        const std::size_t first = orders.size();
        orders.push_back(layer.degree());
        for (std::size_t corner = 0; corner < layer.variables(); ++corner)
            for (Variables face = 0; face < 1U << corner; ++face)
                orders.push_back(orders[first + face] - layer.power(i, corner));
    }
    return orders;
}

} // namespace

RoughForm::RoughForm(const DenseForm& exact, const Rational& unit) : RoughForm(exact.layer()) {
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        if (const Rational& x = exact.coefficients()[i]; !x.is_zero()) {
            const double value = (x / unit).to_double();
            terms_[i] = {value, std::max(abs(value), least_size)};
        }
    }
    roundings_ = 1;
}

bool RoughForm::suits(std::size_t variables, std::size_t degree) {
    return degree <= 60 && Layer::count(variables, degree) <= 50'000;
}

void RoughForm::finish(std::size_t roundings) {
    roundings_ += roundings;
    for (Term& term : terms_)
        term.size = term.size > 0 ? std::max(term.size, least_size) : 0;
}

/// Twice the bound also covers the rounding of the sizes, and the underflow of values.
double RoughForm::error_of(const Term& term) const { return static_cast<double>(roundings_) * DBL_EPSILON * term.size; }

bool RoughForm::has_one_sign() const {
    const auto have = [&](double sign) {
        return std::ranges::all_of(terms_, [&](const Term& term) { return sign * term.value >= error_of(term); });
    };
    return have(1) || have(-1);
}

bool RoughForm::is_unsure_at(std::size_t corner) const {
    std::size_t place = 0;
    while (layer_->power(place, corner) < layer_->degree())
        ++place;
    return abs(terms_[place].value) < error_of(terms_[place]);
}

RoughForm::Orders RoughForm::orders() const {
    const std::size_t faces = std::size_t{1} << layer_->variables();
    Orders least(faces, UCHAR_MAX);
    unsigned char* const lowest = least.data();
    const unsigned char* own = monomial_orders(*layer_).data();
    for (std::size_t i = 0; i < terms_.size(); ++i, own += faces)
        if (has_term(i))
            for (std::size_t face = 0; face < faces; ++face)
                lowest[face] = std::min(lowest[face], own[face]);
    return least;
}

RoughForm RoughForm::halved(std::size_t corner, std::size_t other) const {
    RoughForm half = *this;
    for (const auto [from, to] : layer_->shift(other, corner))
        half.terms_[to].add(half.terms_[from], 1);
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        const double factor = 1 / static_cast<double>(std::uint64_t{1} << layer_->power(i, corner));
        half.terms_[i].value *= factor;
        half.terms_[i].size *= factor;
    }
    half.finish(2 * layer_->degree());
    return half;
}

RoughForm RoughForm::times(const Short<double>& linear) const {
    RoughForm result(Layer::of(layer_->variables(), layer_->degree() + 1));
    for (std::size_t j = 0; j < linear.size(); ++j)
        if (const double factor = linear[j]; abs(factor) >= least_factor)
            for (std::size_t i = 0; i < terms_.size(); ++i)
                result.terms_[result.layer_->product(i, j)].add(terms_[i], factor);
    result.finish(roundings_ + 1 + linear.size());
    return result;
}

void RoughForm::add(const RoughForm& other, double factor) {
    if (!(abs(factor) >= least_factor))
        return;
    for (std::size_t i = 0; i < terms_.size(); ++i)
        terms_[i].add(other.terms_[i], factor);
    roundings_ = std::max(roundings_, other.roundings_ + 1);
    finish(1);
}

} // namespace capvol
