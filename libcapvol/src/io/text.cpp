#include "io/text.hpp"

#include "capvol/error.hpp"
#include "number/quote.hpp"

#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>

namespace capvol {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
    std::u16string units;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        const unsigned first = static_cast<unsigned char>(bytes[i]);
        const unsigned second = static_cast<unsigned char>(bytes[i + 1]);
        units.push_back(static_cast<char16_t>(big_endian ? first << 8U | second : second << 8U | first));
    }
    return boost::locale::conv::utf_to_utf<char>(units);
}

} // namespace

std::string read_bytes(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::filesystem::file_status status = std::filesystem::status(path, ignored);
    if (is_directory(status))
        throw BadInput("this is a folder, not a file");
    if (is_character_file(status) || is_block_file(status)) // may never end
        throw BadInput("this is a device, not a file");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw BadInput(std::string("cannot open the file: ") + std::strerror(errno));
    std::string bytes;
    std::array<char, 1U << 16U> buffer{};
    while (file.read(buffer.data(), buffer.size()) || file.gcount() > 0)
        bytes.append(buffer.data(), file.gcount());
    if (file.bad())
        throw BadInput(std::string("cannot read the file: ") + std::strerror(errno));
    return bytes;
}

std::string decoded(std::string bytes) {
    const bool is_long = bytes.size() >= 2;
    if (bytes.starts_with("\xFF\xFE") || (is_long && bytes[0] != 0 && bytes[1] == 0))
        bytes = from_utf16(bytes, false);
    else if (bytes.starts_with("\xFE\xFF") || (is_long && bytes[0] == 0 && bytes[1] != 0))
        bytes = from_utf16(bytes, true);
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    while (bytes.starts_with(mark))
        bytes.erase(0, mark.size());
    if (bytes.find('\0') != std::string::npos)
        throw BadInput("this is not text in UTF-8 or UTF-16: it has a zero byte");
    if (bytes.ends_with('\x1A')) // the end-of-file mark of DOS
        bytes.pop_back();
    if (bytes.find('\r') == std::string::npos)
        return bytes;
    std::string text;
    text.reserve(bytes.size());
    for (std::size_t i = 0; i < bytes.size(); ++i)
        if (bytes[i] != '\r' || bytes[i + 1] != '\n')
            text += bytes[i] == '\r' ? '\n' : bytes[i];
    return text;
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

bool Lines::next() {
    const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; };
    words_.clear();
    for (bool continued = false; (words_.empty() || continued) && !rest_.empty();) {
        const std::size_t end = std::min(rest_.find('\n'), rest_.size());
        std::string_view line = rest_.substr(0, end);
        rest_.remove_prefix(std::min(end + 1, rest_.size()));
        ++number_;
        line = line.substr(0, line.find('#'));
        continued = backslash_ == Backslash::continues_line && line.ends_with('\\');
        line.remove_suffix(continued ? 1 : 0);
        for (const auto* first = line.begin(); (first = std::find_if_not(first, line.end(), is_blank)) != line.end();) {
            const auto* last = std::find_if(first, line.end(), is_blank);
            words_.emplace_back(first, last);
            first = last;
        }
    }
    return !words_.empty();
}

Vector Lines::numbers(std::size_t first, std::size_t count) const {
    if (words_.size() < first + count)
        throw BadInput("expected " + counted(count, "number") + ", found " + std::to_string(words_.size() - first));
    Vector result;
    result.reserve(count);
    for (std::size_t i = first; i < first + count; ++i)
        result.push_back(Rational::parse(words_[i]));
    return result;
}

Words::Words(Lines lines, std::string_view punctuation)
    : lines_(std::move(lines)), punctuation_(punctuation), next_index_(lines_.words().size()) {}

std::string_view Words::peek() {
    if (unread_.empty()) {
        if (next_index_ == lines_.words().size()) {
            next_index_ = 0;
            if (!lines_.next())
                return {};
        }
        unread_ = lines_.words()[next_index_++];
    }
    return unread_.substr(0, std::max<std::size_t>(unread_.find_first_of(punctuation_), 1));
}

std::string_view Words::take(const char* wanted) {
    const std::string_view word = peek();
    if (word.empty())
        throw BadInput(std::string("the file ends where ") + wanted + " should follow");
    unread_.remove_prefix(word.size());
    return word;
}

bool Words::accept(std::string_view keyword) {
    if (peek().size() != keyword.size() || lowercase(peek()) != keyword)
        return false;
    unread_.remove_prefix(keyword.size());
    return true;
}

void Words::expect(std::string_view keyword) {
    if (!accept(keyword))
        throw BadInput("expected " + quote(keyword) + ", found " +
                       (peek().empty() ? "the end of the file" : quote(peek())));
}

Vector Words::numbers(std::size_t count) {
    Vector result;
    while (result.size() < count)
        result.push_back(Rational::parse(take("a number")));
    return result;
}

void Words::skip_rest_of_line() {
    unread_ = {};
    next_index_ = lines_.words().size();
}

long long parse_integer(std::string_view word) {
    constexpr std::size_t longest = 18;
    long long value = 0;
    const char* first = word.data() + (word.starts_with('+') ? 1 : 0);
    const auto [end, error] = std::from_chars(first, word.data() + word.size(), value);
    if (end != word.data() + word.size() || error == std::errc::invalid_argument)
        throw BadInput(quote(word) + " is not a whole number");
    if (word.size() > longest)
        throw BadInput(quote(word) + " is too large: the limit is " + counted(longest, "digit"));
    return value;
}

std::size_t parse_count(std::string_view word) {
    const long long count = parse_integer(word);
    if (count < 0)
        throw BadInput(quote(word) + " must not be negative");
    return count;
}

} // namespace capvol
