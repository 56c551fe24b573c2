#pragma once

#include "io/json.hpp"

#include <optional>

namespace capvol::cli {

struct Arguments {
    /// As `capvol serve` would get it.
    Json request = Json::object();
    bool wants_json = false;
    /// Set if there is nothing more to do: help was printed, or a complaint.
    std::optional<int> exit_status = {};
};

constexpr int exit_fault = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_undecided = 3;

Arguments parse_arguments(int argc, const char* const* argv);

} // namespace capvol::cli
