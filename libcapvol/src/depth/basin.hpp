#pragma once

#include "depth/attained.hpp"
#include "number/budget.hpp"

namespace capvol {

/// A box of directions on which a pencil's share is strongly convex, with its only minimum inside.
/// The pencil must outlive it.
class Basin {
public:
    /// The largest such box around `u`, which must be in its chart, if there is one.
    static std::optional<Basin> around(const Pencil& pencil, const Short<double>& u);

    /// Doubles the box, if a finer enclosure of the Hessian allows it.
    bool grow(const Deadline& deadline);

    bool contains(const DirectionCell& cell) const;
    bool contains(const Short<double>& u) const;
    bool holds(const Balls& true_normal) const;

    /// No share in the box is lower.
    Rational floor() const { return share_.lower(); }
    /// The least share, to 2^-bits.
    Ball enclose(long bits, const Deadline& deadline);
    /// The true normal that has it. The balls are around one fixed multiple, and shrink as the bits grow.
    Balls normal(long bits, const Deadline& deadline);

    /// A tiny box that has the minimum.
    DirectionCell core(const Deadline& deadline);

    /// The minimum, if its normal is rational and not far longer than the input.
    std::optional<Attained> rational_minimum(const Deadline& deadline);
    /// The minimum, from the equations of the critical points in its chamber. Throws `Undecided`.
    Attained algebraic_minimum(Budget& budget);

private:
    Basin(const Pencil& pencil, DirectionCell box, double convexity)
        : pencil_(&pencil), box_(std::move(box)), convexity_(convexity), best_(widened(box_.center)) {}

    void bound_from_best();
    void refine(long bits, const Deadline& deadline);

    const Pencil* pencil_;
    /// It counts with its wider radius.
    DirectionCell box_;
    /// At most the least eigenvalue of the Hessian.
    double convexity_;
    Short<BigFloat> best_;
    /// How far the minimum is from `best_`, at most.
    Rational reach_;
    Ball share_;
    bool can_grow_ = true;
};

} // namespace capvol
