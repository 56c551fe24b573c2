#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace capvol {

/// Input text as a message shows it: in quotes, short, and without control characters.
inline std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::string shown = "\"";
    for (const char c : text.substr(0, longest))
        shown += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? '?' : c;
    return shown + (text.size() > longest ? "...\"" : "\"");
}

/// "1 measure", "2 measures".
inline std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// What `show` makes of each item, with `separator` between.
template <class List, class Show = std::identity>
std::string joined(const List& items, std::string_view separator, const Show& show = {}) {
    std::string text;
    for (const auto& item : items)
        text.append(text.empty() ? "" : separator).append(show(item));
    return text;
}

/// "x1", "x2", ...
inline std::vector<std::string> numbered_names(const std::string& stem, std::size_t count) {
    std::vector<std::string> names;
    while (names.size() < count)
        names.push_back(stem + std::to_string(names.size() + 1));
    return names;
}

} // namespace capvol
