#pragma once

#include "capvol/rational.hpp"

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace capvol {

std::string read_bytes(const std::filesystem::path& path);

/// The text in UTF-8, without a byte-order mark and with "\n" at the line ends. UTF-16 is recognised with or without
/// a mark. Other bytes pass unchanged: numbers and keywords are ASCII in every code page.
std::string decoded(std::string bytes);

std::string lowercase(std::string_view text);

/// The lines of a text as words, without blank lines and without comments from '#' on.
class Lines {
public:
    explicit Lines(std::string_view text) : rest_(text) {}

    /// Moves to the next line with a word, if there is one. A backslash at the end of a line continues it.
    bool next();

    const std::vector<std::string_view>& words() const { return words_; }
    /// "line 7".
    std::string place() const { return "line " + std::to_string(number_); }

    /// The `count` words from `first` on, as exact numbers.
    Vector numbers(std::size_t first, std::size_t count) const;

private:
    std::string_view rest_;
    std::vector<std::string_view> words_;
    std::size_t number_ = 0;
};

/// Throws `BadInput` unless `word` is an integer of at most 18 digits.
long long parse_integer(std::string_view word);

} // namespace capvol
