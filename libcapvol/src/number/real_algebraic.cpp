#include "capvol/error.hpp"
#include "number/quote.hpp"
#include "number/real_roots.hpp"

namespace capvol {

RealAlgebraic::RealAlgebraic(const Rational& number)
    : polynomial_{-number.numerator(), number.denominator()}, lower_(number), upper_(number) {}

RealAlgebraic::RealAlgebraic(Vector minimal_polynomial, Rational lower, Rational upper)
    : polynomial_(std::move(minimal_polynomial)), lower_(std::move(lower)), upper_(std::move(upper)) {
    if (degree() == 1)
        lower_ = upper_ = -polynomial_[0] / polynomial_[1];
}

RealAlgebraic RealAlgebraic::root_of(const Vector& polynomial, const Rational& lower, const Rational& upper) {
    const Univariate p(polynomial);
    if (p.is_zero() || lower > upper)
        throw BadInput("an algebraic number needs a nonzero polynomial and an interval");
    std::vector<RealAlgebraic> roots = real_roots(p, lower, upper);
    if (roots.size() != 1)
        throw BadInput("the interval of an algebraic number holds " + counted(roots.size(), "root") + ", not one");
    return std::move(roots[0]);
}

void RealAlgebraic::refine(long bits) {
    if ((upper_ - lower_).shifted(bits) <= std::min(abs(lower_), abs(upper_)) && lower_.sign() == upper_.sign())
        return;
    RootInterval root{lower_, upper_};
    refine_root(Univariate(polynomial_), root, bits);
    lower_ = std::move(root.low);
    upper_ = std::move(root.high);
}

Ball RealAlgebraic::enclose(long bits) const {
    constexpr long guard_bits = 8;
    RealAlgebraic refined = *this;
    refined.refine(bits + guard_bits);
    Ball result;
    arb_union(result.get(), Ball(refined.lower_, bits + guard_bits).get(),
              Ball(refined.upper_, bits + guard_bits).get(), bits + guard_bits);
    return result;
}

/// Each interval has one root, so the numbers are equal if the common part has one.
bool RealAlgebraic::operator==(const RealAlgebraic& other) const {
    const Rational& low = std::max(lower_, other.lower_);
    const Rational& high = std::min(upper_, other.upper_);
    if (low > high || polynomial_ != other.polynomial_)
        return false;
    const Univariate p(polynomial_);
    return p(low).sign() * p(high).sign() <= 0;
}

std::strong_ordering RealAlgebraic::operator<=>(const RealAlgebraic& other) const {
    if (*this == other)
        return std::strong_ordering::equal;
    RealAlgebraic a = *this;
    RealAlgebraic b = other;
    for (long bits = 16; a.upper_ >= b.lower_ && b.upper_ >= a.lower_; bits *= 2) {
        a.refine(bits);
        b.refine(bits);
    }
    return a.lower_ <=> b.lower_;
}

} // namespace capvol
