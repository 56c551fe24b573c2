#pragma once

#include "capvol/export.hpp"

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace capvol {

/// When a computation has to stop. The default never stops it.
class CAPVOL_API Deadline {
public:
    /// Throws `BadInput` unless `seconds` is positive.
    static Deadline after(double seconds);

    /// The same deadline, which also ends as soon as `interrupted` returns true. Any thread may call that test.
    Deadline with_interrupt(std::function<bool()> interrupted) const;

    /// The same deadline, which also passes on short lines about the progress of the work. They come often, and
    /// from the thread that called the library.
    Deadline with_progress(std::function<void(const std::string&)> listener) const;
    void report(const std::string& progress) const;

    /// The same deadline, but with only this share, from 0 to 1, of the time that is left.
    Deadline shortened_to(double share) const;

    bool has_time_limit() const { return end_.has_value(); }
    bool passed() const;

    /// Throws `Interrupted` or `Undecided` if the deadline has passed.
    void check() const;

private:
    std::optional<std::chrono::steady_clock::time_point> end_;
    std::function<bool()> interrupted_;
    std::function<void(const std::string&)> listener_;
};

} // namespace capvol
