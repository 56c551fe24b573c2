#include "number/real_roots.hpp"

#include "number/integer_polynomial.hpp"
#include "number/powers.hpp"
#include "number/simplest.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// Balls are far cheaper than exact values at long arguments, and nearly always decide.
Ball value_with_sign(const Univariate& p, const Rational& x) {
    for (long bits = 2 * x.height() + 64; bits < 4 * (p.height() + x.height() + p.degree()) + 256; bits *= 4) {
        const WorkingPrecision precision(bits);
        if (Ball value = p(to_ball(x)); value.has_correct_bits(x.height() + 8))
            return value;
    }
    return {p(x), x.height() + 64};
}

void shift_by_one(IntegerPolynomial& p) {
    const fmpz one = 1;
    fmpz_poly_taylor_shift(p.get(), p.get(), &one);
}

/// Descartes' rule: a bound on the roots in (0,1) that is exact when it is 0 or 1.
int sign_changes_on_unit_interval(IntegerPolynomial p) {
    fmpz_poly_reverse(p.get(), p.get(), fmpz_poly_length(p.get()));
    shift_by_one(p);
    int changes = 0;
    int last = 0;
    for (slong i = 0; i < fmpz_poly_length(p.get()); ++i) {
        const int sign = fmpz_sgn(fmpz_poly_get_coeff_ptr(p.get(), i));
        changes += sign * last < 0 ? 1 : 0;
        last = sign != 0 ? sign : last;
    }
    return changes;
}

/// A multiple of p(x / 2^bits).
IntegerPolynomial shrunk(IntegerPolynomial p, long bits) {
    const slong degree = fmpz_poly_degree(p.get());
    for (slong i = 0; i < degree; ++i)
        fmpz_mul_2exp(fmpz_poly_get_coeff_ptr(p.get(), i), fmpz_poly_get_coeff_ptr(p.get(), i), (degree - i) * bits);
    return p;
}

struct Stretch {
    /// The polynomial with the stretch mapped to (0,1).
    IntegerPolynomial p;
    RootInterval ends;
    bool has_root_at_low;
    bool has_root_at_high;
    /// The sign changes of the stretch that it is a part of.
    int changes_before = 0;
    /// A jump to a cluster of roots would make it shorter by this many bits.
    long jump = 2;
};

/// Halving takes a step for each bit that the roots of a cluster share. Newton's method for their number finds a far
/// shorter stretch, and if that has as many sign changes, the rest has no root (Sagraloff).
std::optional<Stretch> around_a_cluster(const Stretch& stretch, int changes) {
    Univariate p;
    fmpq_poly_set_fmpz_poly(p.get(), stretch.p.get());
    const Rational start(1, 2);
    const Rational slope = derivative(p)(start);
    if (slope.is_zero() || stretch.has_root_at_low || stretch.has_root_at_high)
        return std::nullopt;
    const Rational parts = Rational(2).shifted(stretch.jump);
    const Rational cluster = start - changes * p(start) / slope;
    const Rational first = std::clamp((cluster * parts).rounded(0) - 1, Rational(0), parts - 2);
    IntegerPolynomial shorter = shrunk(stretch.p, stretch.jump + 1);
    fmpz_poly_taylor_shift(shorter.get(), shorter.get(), fmpq_numref(first.get()));
    for (slong i = 1; i < fmpz_poly_length(shorter.get()); ++i)
        fmpz_mul_2exp(fmpz_poly_get_coeff_ptr(shorter.get(), i), fmpz_poly_get_coeff_ptr(shorter.get(), i), i);
    if (sign_changes_on_unit_interval(shorter) != changes)
        return std::nullopt;
    const Rational step = (stretch.ends.high - stretch.ends.low) / parts;
    const Rational low = stretch.ends.low + first * step;
    return Stretch{std::move(shorter), {low, low + 2 * step}, false, false, changes, 2 * stretch.jump};
}

} // namespace

std::vector<RootInterval> isolate_roots(const Univariate& p, const Rational& low, const Rational& high) {
    std::vector<RootInterval> roots;
    Univariate mapped;
    fmpq_poly_compose(mapped.get(), p.get(), Univariate(Vector{low, high - low}).get());
    std::vector<Stretch> pending{{IntegerPolynomial(mapped), {low, high}, mapped(0) == 0, mapped(1) == 0}};
    if (pending[0].has_root_at_low)
        roots.push_back({low, low});
    if (low == high)
        return roots;
    if (pending[0].has_root_at_high)
        roots.push_back({high, high});
    while (!pending.empty()) {
        Stretch stretch = std::move(pending.back());
        pending.pop_back();
        const int changes = sign_changes_on_unit_interval(stretch.p);
        if (changes == 0)
            continue;
        if (changes == 1 && !stretch.has_root_at_low && !stretch.has_root_at_high) {
            roots.push_back(std::move(stretch.ends));
            continue;
        }
        if (std::optional<Stretch> shorter =
                changes > 1 && changes == stretch.changes_before ? around_a_cluster(stretch, changes) : std::nullopt) {
            pending.push_back(std::move(*shorter));
            continue;
        }
        const long jump = std::max(2L, stretch.jump / 2);
        const Rational middle = (stretch.ends.low + stretch.ends.high) / 2;
        IntegerPolynomial left = shrunk(std::move(stretch.p), 1);
        IntegerPolynomial right = left;
        shift_by_one(right);
        const bool is_root = fmpz_is_zero(fmpz_poly_get_coeff_ptr(right.get(), 0)) != 0;
        if (is_root)
            roots.push_back({middle, middle});
        pending.push_back(
            {std::move(left), {stretch.ends.low, middle}, stretch.has_root_at_low, is_root, changes, jump});
        pending.push_back(
            {std::move(right), {middle, stretch.ends.high}, is_root, stretch.has_root_at_high, changes, jump});
    }
    std::sort(roots.begin(), roots.end(), [](const RootInterval& a, const RootInterval& b) { return a.low < b.low; });
    return roots;
}

/// Abbott's quadratic interval refinement: the secant picks one of 2^n parts, and n doubles while that is right.
void refine_root(const Univariate& p, RootInterval& root, long bits) {
    if (root.low == root.high)
        return;
    Ball at_low = value_with_sign(p, root.low);
    Ball at_high = value_with_sign(p, root.high);
    const auto cut_at = [&](const Rational& x) {
        if (x <= root.low || x >= root.high)
            return;
        Ball value = value_with_sign(p, x);
        if (value.certain_sign() == 0)
            root = {x, x};
        else if (value.certain_sign() == at_low.certain_sign())
            std::tie(root.low, at_low) = std::pair(x, std::move(value));
        else
            std::tie(root.high, at_high) = std::pair(x, std::move(value));
    };
    cut_at(0);
    for (long n = 2; (root.high - root.low).shifted(bits) > std::min(abs(root.low), abs(root.high));) {
        const WorkingPrecision precision(n + 32);
        const Rational width = root.high - root.low;
        const long place = binary_magnitude(width) - 2 - n;
        const Rational secant = root.low + width * (at_low / (at_low - at_high)).midpoint();
        const Rational guess = secant.shifted(-place).rounded(0).shifted(place);
        const Rational step = Rational(1).shifted(place);
        cut_at(guess);
        cut_at(root.low >= guess ? guess + step : guess - step);
        const bool was_right = root.high - root.low <= step;
        if (!was_right)
            cut_at((root.low + root.high) / 2);
        n = was_right ? std::min(2 * n, bits + 2) : std::max(n / 2, 1L);
    }
}

Ball ball_around(const RootInterval& root) {
    Ball result;
    arb_union(result.get(), to_ball(root.low).get(), to_ball(root.high).get(), WorkingPrecision::bits());
    return result;
}

std::vector<RealAlgebraic> real_roots(const Univariate& p, const Rational& low, const Rational& high) {
    const Univariate simple = squarefree_part(p);
    return as_algebraic(simple, isolate_roots(simple, low, high));
}

std::vector<RealAlgebraic> as_algebraic(const Univariate& p, const std::vector<RootInterval>& intervals) {
    std::vector<RealAlgebraic> roots;
    if (intervals.empty())
        return roots;
    const std::vector<Univariate> factors = irreducible_factors(p);
    for (const RootInterval& root : intervals) {
        const auto owner = std::find_if(factors.begin(), factors.end(), [&](const Univariate& factor) {
            return value_with_sign(factor, root.low).certain_sign() *
                       value_with_sign(factor, root.high).certain_sign() <=
                   0;
        });
        roots.emplace_back(owner->coefficients(), root.low, root.high);
    }
    return roots;
}

/// Fujiwara's bound, rounded up to a power of two.
Rational root_bound(const Univariate& p) {
    long exponent = 0;
    const long leading = binary_magnitude(p.leading_coefficient()) - 2;
    for (long power = 0; power < p.degree(); ++power)
        if (const Rational coefficient = p.coefficient(power); !coefficient.is_zero())
            exponent = std::max(exponent, (binary_magnitude(coefficient) - leading) / (p.degree() - power) + 1);
    return Rational(2).shifted(exponent);
}

std::optional<RealAlgebraic> identify_root(const std::vector<Univariate>& irreducible,
                                           const std::function<Ball(long)>& enclose) {
    for (long bits = 128;; bits *= 2) {
        const Ball x = enclose(bits);
        if (arb_is_finite(x.get()) == 0)
            continue;
        const WorkingPrecision precision(bits + 64);
        const Interval<BigFloat> ends = to_interval(x);
        const RootInterval root{to_rational(ends.low), to_rational(ends.high)};
        const Ball range = ball_around(root);
        std::vector<const Univariate*> candidates;
        for (const Univariate& p : irreducible)
            if (p(range).certain_sign() == 0)
                candidates.push_back(&p);
        if (candidates.empty())
            return std::nullopt;
        const Univariate& p = *candidates[0];
        if (candidates.size() == 1 && derivative(p)(range).certain_sign() != 0 &&
            value_with_sign(p, root.low).certain_sign() * value_with_sign(p, root.high).certain_sign() <= 0)
            return RealAlgebraic(p.coefficients(), root.low, root.high);
    }
}

RealAlgebraic with_short_interval(RealAlgebraic x, long least_bits) {
    const Univariate slope = derivative(Univariate(x.minimal_polynomial()));
    for (long bits = least_bits; x.degree() > 1; bits *= 2) {
        x.refine(bits);
        const long place = binary_magnitude(x.lower()) - bits;
        const Rational low = floor(x.lower().shifted(-place)).shifted(place);
        const Rational high = -floor(-x.upper().shifted(-place)).shifted(place);
        const WorkingPrecision precision(bits + 64);
        if (slope(ball_around({low, high})).certain_sign() != 0)
            return {x.minimal_polynomial(), low, high};
    }
    return x;
}

RootInterval short_range_around(const Vector& values) {
    const auto [low, high] = std::ranges::minmax(values);
    const Rational margin = (high - low) / 64;
    return {simplest_in(low - 8 * margin, low - margin), simplest_in(high + margin, high + 8 * margin)};
}

Rational simple_between(const Rational& low, const Rational& high) {
    const Rational margin = (high - low) / 4;
    return simplest_in(low + margin, high - margin);
}

Rational simple_between(RealAlgebraic& smaller, RealAlgebraic& larger) {
    for (long bits = 8; smaller.upper() >= larger.lower(); bits *= 2) {
        smaller.refine(bits);
        larger.refine(bits);
    }
    return simple_between(smaller.upper(), larger.lower());
}

} // namespace capvol
