#pragma once

#include <utility>

namespace capvol {

/// Sets the bits to which this thread rounds `BigFloat` and `Ball` arithmetic, until the end of the scope.
class WorkingPrecision {
public:
    explicit WorkingPrecision(long bits) : outer_(std::exchange(current_, bits)) {}
    WorkingPrecision(const WorkingPrecision&) = delete;
    WorkingPrecision& operator=(const WorkingPrecision&) = delete;
    ~WorkingPrecision() { current_ = outer_; }

    static long bits() { return current_; }

private:
    static inline thread_local long current_ = 64;
    long outer_;
};

} // namespace capvol
