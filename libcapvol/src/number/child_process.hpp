#pragma once

#include "capvol/deadline.hpp"

#include <functional>
#include <limits>
#include <string>

namespace capvol {

/// Runs `work` in a forked process, and returns the text that it returns. A running Gröbner basis cannot be
/// interrupted, but a process can be killed when the deadline passes. The caller's libsingular stays untouched.
/// Throws `Undecided` if the child needs more than `most_seconds` of processor time, or too much memory.
std::string run_in_child(const std::function<std::string()>& work, const Deadline& deadline,
                         double most_seconds = std::numeric_limits<double>::infinity());

} // namespace capvol
