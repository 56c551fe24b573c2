#pragma once

#include "capvol/polynomial.hpp"

/// Exact values as text without spaces, in which they pass between processes.
namespace capvol {

std::string to_word(const Vector& numbers);
Vector vector_from(const std::string& word);

std::string to_word(const Polynomial& p);
Polynomial polynomial_from(const std::string& word, std::size_t variables);

} // namespace capvol
