#include "number/words.hpp"

#include <sstream>
#include <stdexcept>

namespace capvol {

std::string to_word(const Vector& numbers) {
    std::string word;
    for (const Rational& x : numbers)
        word += x.to_string() + ',';
    return word;
}

Vector vector_from(const std::string& word) {
    std::istringstream text(word);
    Vector numbers;
    for (std::string number; std::getline(text, number, ',');)
        if (fmpq_set_str(numbers.emplace_back().get(), number.c_str(), 10) != 0)
            throw std::logic_error("a number was not passed on whole");
    return numbers;
}

/// Each term is its coefficient, and then its exponents.
std::string to_word(const Polynomial& p) {
    Vector numbers;
    for (const auto& [coefficient, exponents] : p.terms()) {
        numbers.push_back(coefficient);
        numbers.insert(numbers.end(), exponents.begin(), exponents.end());
    }
    return to_word(numbers);
}

Polynomial polynomial_from(const std::string& word, std::size_t variables) {
    std::vector<Polynomial::Term> terms;
    for (Rational& number : vector_from(word)) {
        if (terms.empty() || terms.back().exponents.size() == variables)
            terms.push_back({std::move(number), {}});
        else
            terms.back().exponents.push_back(fmpz_get_ui(fmpq_numref(number.get())));
    }
    return {variables, terms};
}

} // namespace capvol
