#pragma once

#include "capvol/algebraic.hpp"
#include "number/univariate.hpp"

#include <functional>

namespace capvol {

/// Holds one root of a polynomial: it is that point, or the polynomial has opposite signs at its ends.
struct RootInterval {
    Rational low;
    Rational high;
};

/// The roots of a squarefree polynomial in [low, high], in order.
std::vector<RootInterval> isolate_roots(const Univariate& p, const Rational& low, const Rational& high);

/// Shrinks the interval to at most 2^-bits of the root's size.
void refine_root(const Univariate& p, RootInterval& root, long bits);

/// At the working precision.
Ball ball_around(const RootInterval& root);

/// Some isolated roots of a squarefree polynomial, each with its minimal polynomial.
std::vector<RealAlgebraic> as_algebraic(const Univariate& p, const std::vector<RootInterval>& intervals);

/// The different roots of a nonzero polynomial in [low, high], in order.
std::vector<RealAlgebraic> real_roots(const Univariate& p, const Rational& low, const Rational& high);

/// All roots of a nonzero polynomial are smaller than this in size.
Rational root_bound(const Univariate& p);

/// The number that `enclose(bits)` gives ever smaller balls around, as a root of one of some different polynomials.
/// This is proved only if it is known to be a root of one. If it is seen not to be, there is no result.
std::optional<RealAlgebraic> identify_root(const std::vector<Univariate>& irreducible,
                                           const std::function<Ball(long)>& enclose);

/// The same number in an interval of about `least_bits`, or of as few as tell it from the other roots.
RealAlgebraic with_short_interval(RealAlgebraic x, long least_bits = 64);

/// Short ends that have some numbers, not all equal, strictly between them.
RootInterval short_range_around(const Vector& values);

/// A short number strictly between `low` and `high`.
Rational simple_between(const Rational& low, const Rational& high);

/// A short number strictly between the two, whose intervals are refined until they are apart.
Rational simple_between(RealAlgebraic& smaller, RealAlgebraic& larger);

} // namespace capvol
