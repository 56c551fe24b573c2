#include "capvol/deadline.hpp"

#include "capvol/error.hpp"

#include <algorithm>

namespace capvol {

Deadline Deadline::after(double seconds) {
    if (!(seconds > 0))
        throw BadInput("the timeout must be a positive number of seconds");
    constexpr double beyond_any_use = 1e9; // and far from overflowing the clock
    using Clock = std::chrono::steady_clock;
    const std::chrono::duration<double> wait(std::min(seconds, beyond_any_use));
    Deadline deadline;
    deadline.end_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
    return deadline;
}

Deadline Deadline::with_interrupt(std::function<bool()> interrupted) const {
    Deadline deadline = *this;
    deadline.interrupted_ = std::move(interrupted);
    return deadline;
}

Deadline Deadline::with_progress(std::function<void(const std::string&)> listener) const {
    Deadline deadline = *this;
    deadline.listener_ = std::move(listener);
    return deadline;
}

Deadline Deadline::shortened_to(double share) const {
    if (!(share >= 0 && share <= 1))
        throw BadInput("a share of the time must be from 0 to 1");
    using Clock = std::chrono::steady_clock;
    Deadline deadline = *this;
    if (const Clock::time_point now = Clock::now(); end_ && now < *end_)
        deadline.end_ = now + std::chrono::duration_cast<Clock::duration>((*end_ - now) * share);
    return deadline;
}

void Deadline::report(const std::string& progress) const {
    if (listener_)
        listener_(progress);
}

bool Deadline::passed() const {
    return (interrupted_ && interrupted_()) || (end_ && std::chrono::steady_clock::now() >= *end_);
}

void Deadline::check() const {
    if (interrupted_ && interrupted_())
        throw Interrupted("interrupted");
    if (end_ && std::chrono::steady_clock::now() >= *end_)
        throw Undecided("the time limit was reached");
}

} // namespace capvol
