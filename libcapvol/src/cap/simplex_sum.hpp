#pragma once

#include "capvol/deadline.hpp"
#include "measure/boundary.hpp"

#include <map>

namespace capvol {

/// Masses of either sign on simplices, which have equally many corners and may be degenerate.
class SimplexSum {
public:
    void add(Matrix corners, const Rational& mass);
    void add(const SimplexSum& other, const Rational& factor);

    /// The corners are sorted, and no mass is zero.
    const std::map<Matrix, Rational>& terms() const { return terms_; }

    Rational mass() const;
    /// Without the signs.
    Rational total_size() const;
    /// Of each simplex. There must be one.
    std::size_t corner_count() const { return terms_.begin()->first.size(); }
    /// The same masses on simplices with one more corner, which is a repeated one.
    SimplexSum raised() const;

    /// Whether nothing is left in all. It is exact, but may miss that if the simplices are many.
    bool cancels(const Deadline& deadline) const;

private:
    std::map<Matrix, Rational> terms_;
};

/// The cones from a grid point over some facets. Their masses are their signed volumes, in a unit of the region's.
SimplexSum cones_over(const Boundary& region, const std::vector<std::size_t>& facets, VectorView apex);

} // namespace capvol
