#pragma once

#include "capvol/deadline.hpp"

#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace capvol {

/// Ends a whole answer. The exit status cannot say that, because a host such as Singular may collect it first.
constexpr std::string_view end_mark = "#end\n";

/// Runs `work` in a forked process, and returns the text that it returns. A running Gröbner basis cannot be
/// interrupted, but a process can be killed when the deadline passes. The caller's libsingular stays untouched.
/// Throws `Undecided` if the child needs more than `most_seconds` of processor time, or too much memory.
std::string run_in_child(const std::function<std::string()>& work, const Deadline& deadline,
                         double most_seconds = std::numeric_limits<double>::infinity());

/// The same for a program with its arguments, which reads `input`. Returns what it prints before the `end_mark`.
std::string run_program(std::vector<std::string> command, const std::string& input, const Deadline& deadline,
                        double most_seconds);

} // namespace capvol
