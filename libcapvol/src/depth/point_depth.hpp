#pragma once

#include "depth/minimum_search.hpp"

namespace capvol {

/// The depth of a point, computed when it is asked for. Not for use by two threads at once.
class PointDepth {
public:
    PointDepth(std::shared_ptr<const UnitCap> cap, Point point) : pencil_(std::move(cap), std::move(point)) {}
    PointDepth(const PointDepth&) = delete;
    PointDepth& operator=(const PointDepth&) = delete;

    long height() const { return pencil_.height(); }

    Ball enclose(long bits, const Deadline& deadline);
    RealAlgebraic exact(const Deadline& deadline);
    /// A true normal whose share is that.
    const AlgebraicPoint& exact_normal(const Deadline& deadline);

    /// A true normal whose share is below `level`, unless the depth is at least that.
    std::optional<Vector> normal_below(const Rational& level, const Deadline& deadline);
    std::strong_ordering compare(const Rational& level, const Deadline& deadline);

    struct Shallowest {
        /// Around one fixed multiple of a true normal. They shrink as the bits grow.
        Balls normal;
        /// False if another halfspace may be shallower, by less than 2^-bits.
        bool attains;
    };
    Shallowest shallowest(long bits, const Deadline& deadline);

private:
    Minima& minima(const Deadline& deadline);
    std::optional<Vector> normal_below(Minima& minima, const Rational& level, const Deadline& deadline);
    Ball keep_lowest(long bits, const Deadline& deadline);
    void make_exact(double allowance, const Deadline& deadline);
    std::vector<Attained> exact_minima(Basin& basin, double allowance, const Deadline& deadline) const;
    /// So many bits tell apart what the lengths of the input explain.
    long tie_bits() const { return 256 + 8 * pencil_.height(); }

    Pencil pencil_;
    std::optional<Minima> minima_;
};

} // namespace capvol
