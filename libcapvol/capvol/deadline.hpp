#pragma once

#include "capvol/export.hpp"

#include <chrono>
#include <functional>
#include <optional>

namespace capvol {

/// When a computation has to stop. The default never stops it.
class CAPVOL_API Deadline {
public:
    /// Throws `BadInput` unless `seconds` is positive.
    static Deadline after(double seconds);

    /// The same deadline, which also ends as soon as `interrupted` returns true. Any thread may call that test.
    Deadline with_interrupt(std::function<bool()> interrupted) const;

    bool has_time_limit() const { return end_.has_value(); }
    bool passed() const;

    /// Throws `Interrupted` or `Undecided` if the deadline has passed.
    void check() const;

private:
    std::optional<std::chrono::steady_clock::time_point> end_;
    std::function<bool()> interrupted_;
};

} // namespace capvol
