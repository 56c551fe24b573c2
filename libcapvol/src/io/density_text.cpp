#include "capvol/limits.hpp"
#include "capvol/measure.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

#include <algorithm>
#include <cctype>

namespace capvol {
namespace {

constexpr std::size_t variables = limits::dimension;

long height_of(const Polynomial& p) {
    long bits = 0;
    for (const Polynomial::Term& term : p.terms())
        bits = std::max(bits, term.coefficient.height());
    return bits;
}

/// Sums of products of powers. Each step is checked against the limits before it is made.
class DensityParser {
public:
    explicit DensityParser(std::string_view text) : rest_(text) {}

    Polynomial parse() {
        Polynomial result = sum(0);
        if (skip_blanks(); !rest_.empty())
            refuse("+, -, *, / or ^");
        return result;
    }

private:
    void skip_blanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size())); }

    bool accept(std::string_view symbol) {
        skip_blanks();
        const bool is_next = rest_.starts_with(symbol);
        rest_.remove_prefix(is_next ? symbol.size() : 0);
        return is_next;
    }

    [[noreturn]] void refuse(const std::string& wanted) const {
        throw BadInput("this is no polynomial: expected " + wanted + ", found " +
                       (rest_.empty() ? "the end" : quote(rest_)));
    }

    /// The letters, digits and points that come next, with the sign of a decimal exponent.
    std::string_view word() {
        skip_blanks();
        std::size_t end = 0;
        const auto belongs = [&](char c) {
            const bool starts_exponent = end > 1 && rest_.find_first_not_of("0123456789.") == end - 1 &&
                                         (rest_[end - 1] == 'e' || rest_[end - 1] == 'E');
            return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' ||
                   ((c == '+' || c == '-') && starts_exponent);
        };
        while (end < rest_.size() && belongs(rest_[end]))
            ++end;
        if (end == 0)
            refuse("a number, a variable or a bracket");
        const std::string_view taken = rest_.substr(0, end);
        rest_.remove_prefix(end);
        return taken;
    }

    void spend(const Polynomial& a, const Polynomial& b, bool is_product) {
        constexpr long most_bits = 8 * limits::exponent;
        const auto a_terms = static_cast<double>(fmpq_mpoly_length(a.get(), a.context()) + 1);
        const auto b_terms = static_cast<double>(fmpq_mpoly_length(b.get(), b.context()) + 1);
        const long bits = height_of(a) + height_of(b);
        work_ += (is_product ? a_terms * b_terms : a_terms + b_terms) * (1 + static_cast<double>(bits) / 256);
        if (work_ > limits::density_terms || bits > most_bits)
            throw BadInput("it expands beyond the limit on its terms and digits");
    }

    Polynomial times(const Polynomial& a, const Polynomial& b) {
        if (a.degree() + b.degree() > limits::density_degree)
            throw BadInput("its degree is too high: the limit is " + std::to_string(limits::density_degree));
        spend(a, b, true);
        return a * b;
    }

    Polynomial atom(std::size_t depth) {
        if (accept("(")) {
            if (depth == limits::nesting)
                throw BadInput("it is nested too deeply: the limit is " + counted(limits::nesting, "level"));
            Polynomial inner = sum(depth + 1);
            if (!accept(")"))
                refuse("a closing bracket");
            return inner;
        }
        const std::string_view name = word();
        if (std::isalpha(static_cast<unsigned char>(name[0])) == 0)
            return Polynomial(variables, Rational::parse(name));
        for (std::size_t i = 0; i < variables; ++i)
            if (name == "x" + std::to_string(i + 1) || (i < 3 && name == std::string_view("xyz").substr(i, 1)))
                return Polynomial::variable(variables, i);
        throw BadInput("this is no polynomial in the coordinates x1, x2, ... or x, y, z: it has " + quote(name));
    }

    Polynomial power(std::size_t depth) {
        Polynomial base = atom(depth);
        if (!accept("^") && !accept("**"))
            return base;
        if (skip_blanks(); rest_.find_first_of("0123456789") != 0)
            refuse("a whole exponent");
        Polynomial result(variables, 1);
        for (std::size_t exponent = parse_count(word()); exponent > 0; exponent /= 2) {
            if (exponent % 2 == 1)
                result = times(result, base);
            if (exponent > 1)
                base = times(base, base);
        }
        return result;
    }

    Polynomial signed_power(std::size_t depth) {
        const bool is_negated = !accept("+") && accept("-");
        return power(depth) * (is_negated ? -1 : 1);
    }

    Polynomial reciprocal(std::size_t depth) {
        const Polynomial divisor = signed_power(depth);
        if (divisor.degree() != 0)
            throw BadInput("this is no polynomial: it divides by zero or by a variable");
        return Polynomial(variables, 1 / divisor(Vector(variables)));
    }

    Polynomial product(std::size_t depth) {
        for (Polynomial result = signed_power(depth);;) {
            if (accept("*"))
                result = times(result, signed_power(depth));
            else if (accept("/"))
                result = times(result, reciprocal(depth));
            else
                return result;
        }
    }

    Polynomial sum(std::size_t depth) {
        for (Polynomial result = product(depth);;) {
            const bool is_added = accept("+");
            if (!is_added && !accept("-"))
                return result;
            const Polynomial term = product(depth);
            spend(result, term, false);
            result += term * (is_added ? 1 : -1);
        }
    }

    std::string_view rest_;
    double work_ = 0;
};

} // namespace

Polynomial parse_density(std::string_view text) {
    return at_place("density", [&] { return DensityParser(text).parse(); });
}

} // namespace capvol
