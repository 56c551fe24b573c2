#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "capvol/rational.hpp"
#include "number/powers.hpp"
#include "number/quote.hpp"

#include <algorithm>
#include <optional>

namespace capvol {
namespace {

bool take(std::string_view& text, std::string_view any_of) {
    if (text.empty() || any_of.find(text.front()) == std::string_view::npos)
        return false;
    text.remove_prefix(1);
    return true;
}

bool take_minus(std::string_view& text) { return !take(text, "+") && take(text, "-"); }

std::string_view take_digits(std::string_view& text) {
    const auto* end = std::find_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; });
    const std::string_view digits = text.substr(0, end - text.begin());
    text.remove_prefix(digits.size());
    return digits;
}

Rational integer_of(std::string_view leading, std::string_view trailing) {
    constexpr std::size_t digits_in_a_word = 18;
    if (leading.size() + trailing.size() <= digits_in_a_word) {
        long long value = 0;
        for (const std::string_view part : {leading, trailing})
            for (const char digit : part)
                value = 10 * value + (digit - '0');
        return value;
    }
    Rational result;
    fmpz_set_str(fmpq_numref(result.get()), std::string(leading).append(trailing).c_str(), 10);
    return result;
}

std::optional<Rational> parse_decimal(std::string_view text) {
    const std::string_view whole_text = text;
    const bool negative = take_minus(text);
    const std::string_view leading = take_digits(text);
    const std::string_view trailing = take(text, ".") ? take_digits(text) : std::string_view();
    if (leading.empty() && trailing.empty())
        return std::nullopt;
    long exponent = 0;
    if (take(text, "eE")) {
        const bool downward = take_minus(text);
        const std::string_view digits = take_digits(text);
        if (digits.empty())
            return std::nullopt;
        for (const char digit : digits)
            exponent = std::min(10 * exponent + (digit - '0'), limits::exponent + 1);
        if (exponent > limits::exponent)
            throw BadInput("the exponent of " + quote(whole_text) + " is too large: the limit is " +
                           std::to_string(limits::exponent));
        exponent = downward ? -exponent : exponent;
    }
    if (!text.empty())
        return std::nullopt;
    exponent -= static_cast<long>(trailing.size());
    Rational value = integer_of(leading, trailing);
    if (exponent != 0)
        value *= power(10, exponent);
    return negative ? -std::move(value) : std::move(value);
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

} // namespace

Rational Rational::parse(std::string_view text) {
    const std::size_t slash = text.find('/');
    std::optional<Rational> value = parse_decimal(trimmed(text.substr(0, slash)));
    if (value && slash == std::string_view::npos)
        return std::move(*value);
    const std::optional<Rational> divisor = value ? parse_decimal(trimmed(text.substr(slash + 1))) : std::nullopt;
    if (!divisor)
        throw BadInput(quote(text) + " is not a number: write an integer, a decimal such as 0.25 or a fraction");
    if (divisor->is_zero())
        throw BadInput(quote(text) + " has a zero denominator");
    return *value / *divisor;
}

} // namespace capvol
