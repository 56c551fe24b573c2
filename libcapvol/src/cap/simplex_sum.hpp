#pragma once

#include "capvol/deadline.hpp"
#include "number/linear_algebra.hpp"

#include <map>

namespace capvol {

/// Masses of either sign on simplices, which have equally many corners and may be degenerate.
class SimplexSum {
public:
    void add(Matrix corners, const Rational& mass);

    /// The corners are sorted, and no mass is zero.
    const std::map<Matrix, Rational>& terms() const { return terms_; }

    /// Whether nothing is left in all. It is exact, but may miss that if the simplices are many.
    bool cancels(const Deadline& deadline) const;

private:
    std::map<Matrix, Rational> terms_;
};

} // namespace capvol
