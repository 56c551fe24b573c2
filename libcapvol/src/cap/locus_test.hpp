#pragma once

#include "capvol/measure.hpp"
#include "number/cone.hpp"

#include <map>

namespace capvol {

/// Decides whether cones of hyperplanes meet the locus cap = alpha * mass of one measure.
class LocusTest {
public:
    LocusTest(Measure measure, const Rational& alpha);

    /// False only if the closed cone is proved to miss the locus. Each vertex of the measure must keep its side.
    bool may_meet(const Cone& cone, const Deadline& deadline);

private:
    int side_of(const Vector& ray);
    bool stays_on(int side, const Cone& cone, const Vector& e) const;

    Measure measure_;
    Rational wanted_;
    Matrix normals_;
    std::map<Vector, int> known_sides_;
};

} // namespace capvol
