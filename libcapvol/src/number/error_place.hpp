#pragma once

#include "capvol/error.hpp"

#include <string>

namespace capvol {

/// Runs `action`. If it finds bad input, `place()` goes in front of the message.
template <class Place, class Action>
auto at_place(const Place& place, const Action& action) {
    try {
        return action();
    } catch (const BadInput& error) {
        if constexpr (std::is_invocable_v<Place>)
            throw BadInput(place() + ": " + error.what());
        else
            throw BadInput(std::string(place) + ": " + error.what());
    }
}

/// A place such as "piece 3", for the item at `index`. Its text is made only when there is an error.
inline auto numbered(const char* noun, std::size_t index) {
    return [=] { return noun + (" " + std::to_string(index + 1)); };
}

} // namespace capvol
