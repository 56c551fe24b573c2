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
    enum class Backslash { is_text, continues_line };

    explicit Lines(std::string_view text, Backslash backslash = Backslash::is_text)
        : rest_(text), backslash_(backslash) {}

    /// Moves to the next line with a word, if there is one.
    bool next();

    const std::vector<std::string_view>& words() const { return words_; }
    /// "line 7".
    std::string place() const { return "line " + std::to_string(number_); }

    /// The `count` words from `first` on, as exact numbers.
    Vector numbers(std::size_t first, std::size_t count) const;

private:
    std::string_view rest_;
    Backslash backslash_;
    std::vector<std::string_view> words_;
    std::size_t number_ = 0;
};

/// The words of a text one by one, for formats in which line ends mean nothing.
class Words {
public:
    /// Starts after the current line of `lines`. Each character of `punctuation` is a word of its own.
    explicit Words(Lines lines, std::string_view punctuation = "");

    /// The next word, or an empty one at the end.
    std::string_view peek();
    /// Throws `BadInput` at the end of the text, naming what is `wanted`.
    std::string_view take(const char* wanted);
    /// Takes the next word if it is `keyword`, in either case.
    bool accept(std::string_view keyword);
    void expect(std::string_view keyword);
    Vector numbers(std::size_t count);
    void skip_rest_of_line();

    std::string place() const { return lines_.place(); }

private:
    Lines lines_;
    std::string_view punctuation_;
    std::size_t next_index_;
    std::string_view unread_;
};

/// Throws `BadInput` unless `word` is an integer of at most 18 digits.
long long parse_integer(std::string_view word);
/// The same, and it must not be negative.
std::size_t parse_count(std::string_view word);

} // namespace capvol
