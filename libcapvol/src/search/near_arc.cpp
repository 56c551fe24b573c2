#include "search/near_arc.hpp"

#include "cap/moving_cap.hpp"
#include "number/powers.hpp"

namespace capvol {
namespace {

/// The enclosures are this many bits sharper than the differences are large.
constexpr long sharp_bits_of_an_arc = 16;
/// Kept below that, for the rounding.
constexpr long guard_bits = 56;

Ball power_of_two(long exponent) { return to_ball(RealTraits<BigFloat>::shifted(1, exponent)); }

long magnitude_of(const Ball& x) { return std::max(arf_abs_bound_lt_2exp_si(middle(x).get()), -(1L << 30)); }

/// The curve as power series in z, with the quantile of each measure along it.
class Expansion {
public:
    Expansion(const Frame& frame, const ArcRequest& request, std::size_t& work)
        : frame_(frame), course_(request.course), work_(work), radius_(request.radius),
          t_(frame.measures.size(), TaylorModel(to_ball(BigFloat(request.t)))), caps_(t_.size()), slopes_(t_.size()) {
        for (const BigFloat& x : request.u)
            u_.emplace_back(to_ball(x));
    }

    /// Finds the point at z = 0, at the working precision.
    bool settle() {
        constexpr int most_steps = 16;
        for (int round = 0; round < most_steps; ++round) {
            choose_formulas();
            // The step after this one would be as small as the rounding.
            if (step(1) < -WorkingPrecision::bits() / 2 - 8)
                return true;
        }
        return false;
    }

    /// A power of two above the differences' coefficients of z^power.
    long size_of_differences(long power) const {
        long size = magnitude_of({});
        for (const TaylorModel& t : t_)
            size = std::max(size, magnitude_of(t.coefficient(power) - t_[0].coefficient(power)));
        return size;
    }

    /// Makes z move the free coordinate. The series have three terms then, and the error is to be 2^`magnitude`.
    void start(long magnitude) {
        error_ = power_of_two(magnitude);
        choose_formulas();
        u_[course_.free] = TaylorModel::line(u_[course_.free].coefficient(0), to_ball(radius_));
        extend_to(3);
    }

    /// The shorter the way to the next vertex, the fewer terms it takes. False if there is no way at all.
    bool lengthen() {
        constexpr long most_terms = 32;
        const double first = reach();
        if (first == 0)
            return false;
        narrow(std::min(1.0, 2 * first));
        const long bits = -magnitude_of(error_);
        const long gain = std::max(-magnitude_of(to_ball(radius_)) - 1, 3L);
        extend_to(std::min(bits / gain + 2, most_terms));
        const double last = reach();
        narrow(last);
        return last > 0;
    }

    /// Shortens the arc until each cap has too little below the enclosure, and too much above it.
    bool verify() {
        constexpr int most_failures = 12;
        int failures = 0;
        for (std::size_t m = 0; m < t_.size(); ++m) {
            for (const int side : {1, -1}) {
                while (caps_[m]) {
                    const Ball excess = caps_[m]->excess(plane_of(m, error_ * to_ball(Rational(side))));
                    pay_for(m);
                    if (excess.certain_sign() == side)
                        break;
                    if (++failures > most_failures)
                        return false;
                    const auto too_many_bits =
                        static_cast<double>(magnitude_of(to_ball(upper_size(excess)) / tolerance_of(m)));
                    narrow(std::clamp(std::exp2(-too_many_bits / static_cast<double>(t_[m].terms())), 0.125, 0.875));
                }
            }
        }
        return true;
    }

    NearArc arc(bool is_verified) const {
        NearArc arc{u_[course_.free].coefficient(0).midpoint(),
                    to_rational(radius_),
                    u_,
                    {},
                    middle(error_),
                    WorkingPrecision::bits()};
        const auto enclosure = [&](std::size_t m) {
            const std::optional<Point>& pivot = frame_.measures[m].pivot;
            return pivot ? in_frame(m, level_of(*pivot)) : t_[m].widened(error_);
        };
        for (std::size_t m = 0; is_verified && m < t_.size(); ++m)
            arc.differences.push_back(enclosure(m) - enclosure(0));
        return arc;
    }

private:
    TaylorModel level_of(const Point& x) const {
        TaylorModel level;
        for (std::size_t i = 0; i < x.size(); ++i)
            level += u_[i] * to_ball(x[i]);
        return level;
    }

    TaylorModel in_frame(std::size_t m, const TaylorModel& t) const {
        return t * to_ball(frame_.measures[m].size) + level_of(frame_.measures[m].center);
    }

    MovingPlane plane_of(std::size_t m, const Ball& shift = {}) const {
        const PlacedMeasure& measure = frame_.measures[m];
        return {u_, (t_[m] + TaylorModel(shift) - level_of(measure.center)) * to_ball(1 / measure.size)};
    }

    /// A part of the change in the share that the error makes.
    Ball tolerance_of(std::size_t m) const { return error_ * slopes_[m] / to_ball(4 * frame_.measures[m].size); }

    void choose_formulas() {
        for (std::size_t m = 0; m < t_.size(); ++m)
            if (!frame_.measures[m].pivot)
                caps_[m].emplace(frame_.measures[m].unit, course_.axis, plane_of(m),
                                 tolerance_of(m) * power_of_two(-4));
    }

    void pay_for(std::size_t m) {
        const auto terms = static_cast<std::size_t>(t_[m].terms());
        work_ += caps_[m]->size() * (terms + 4) * (terms + 16) * (6 + WorkingPrecision::bits() / 64);
    }

    /// Gives a power of two above the move at z = 0.
    long step(long terms) {
        const TaylorModels before = t_;
        for (TaylorModels* list : {&u_, &t_})
            for (TaylorModel& x : *list)
                x = x.approximation(terms);
        std::vector<TaylorModels> gradients;
        for (std::size_t m = 0; m < t_.size(); ++m)
            gradients.push_back(step_to_the_quantile(m));
        const TaylorModels moves = moves_to_the_curve(gradients);
        long size = magnitude_of({});
        for (std::size_t j = 0; j < moves.size(); ++j) {
            TaylorModel& x = u_[course_.dependent[j]];
            x = (x + moves[j]).approximation(terms);
            size = std::max(size, magnitude_of(moves[j].coefficient(0)));
        }
        for (std::size_t m = 0; m < t_.size(); ++m) {
            for (std::size_t j = 0; j < moves.size(); ++j)
                t_[m] += gradients[m][j] * moves[j];
            t_[m] = t_[m].approximation(terms);
            size = std::max(size, magnitude_of(t_[m].coefficient(0) - before[m].coefficient(0)));
        }
        return size;
    }

    /// Gives its derivatives in the dependent coordinates.
    TaylorModels step_to_the_quantile(std::size_t m) {
        const PlacedMeasure& measure = frame_.measures[m];
        MovingCap::Step step;
        if (measure.pivot) {
            step.t = level_of(*measure.pivot);
            for (const Rational& x : *measure.pivot)
                step.gradient.emplace_back(to_ball(x));
        } else {
            step = caps_[m]->step_from(plane_of(m));
            slopes_[m] = step.slope;
            pay_for(m);
        }
        t_[m] = in_frame(m, step.t);
        TaylorModels gradient;
        for (const std::size_t i : course_.dependent)
            gradient.push_back(step.gradient[i] * to_ball(measure.size) + TaylorModel(to_ball(measure.center[i])));
        return gradient;
    }

    /// By Gauss and Jordan. The course has chosen the pivots.
    TaylorModels moves_to_the_curve(const std::vector<TaylorModels>& gradients) const {
        const std::size_t n = course_.dependent.size();
        std::vector<TaylorModels> rows(n);
        for (std::size_t i = 0; i < n; ++i) {
            const std::size_t m = course_.leaders[i + 1];
            for (std::size_t j = 0; j < n; ++j)
                rows[i].push_back(gradients[m][j] - gradients[0][j]);
            rows[i].push_back(t_[0] - t_[m]);
        }
        TaylorModels moves;
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = n; j > i; --j) {
                rows[i][j] = rows[i][j] / rows[i][i];
                for (std::size_t other = 0; other < n; ++other)
                    if (other != i)
                        rows[other][j] = rows[other][j] - rows[other][i] * rows[i][j];
            }
        }
        for (const TaylorModels& row : rows)
            moves.push_back(row[n]);
        return moves;
    }

    /// A step doubles the terms that are right.
    void extend_to(long terms) {
        if (const long half = (terms + 1) / 2; half > t_[0].terms())
            extend_to(half);
        step(std::max(terms, t_[0].terms()));
    }

    double reach() const {
        double least = 1;
        for (std::size_t m = 0; m < t_.size(); ++m)
            if (caps_[m])
                least = std::min(least, caps_[m]->reach(plane_of(m), tolerance_of(m)));
        return least;
    }

    /// The factor is cut to a few bits, so that the radius stays exact.
    void narrow(double factor) {
        constexpr int kept_bits = 12;
        int exponent = 0;
        const double fraction = std::frexp(factor, &exponent);
        factor = std::ldexp(std::floor(std::ldexp(fraction, kept_bits)), exponent - kept_bits);
        for (TaylorModels* list : {&u_, &t_})
            for (TaylorModel& x : *list)
                x = x.narrowed(factor);
        arf_mul(radius_.get(), radius_.get(), BigFloat(factor).get(), ARF_PREC_EXACT, ARF_RND_NEAR);
    }

    const Frame& frame_;
    const Course& course_;
    std::size_t& work_;
    BigFloat radius_;
    TaylorModels u_;
    /// In the frame.
    TaylorModels t_;
    /// None for a measure with a pivot.
    std::vector<std::optional<MovingCap>> caps_;
    Balls slopes_;
    Ball error_;
};

} // namespace

std::optional<NearArc> ArcFinder::find(const ArcRequest& request) {
    constexpr long rough_error = -32;
    Expansion expansion(frame_, request, work_);
    for (long bits = bits_;; bits += bits / 2) {
        const WorkingPrecision precision(bits);
        if (!expansion.settle())
            return std::nullopt;
        const long error = expansion.size_of_differences(0) - sharp_bits_of_an_arc;
        const bool is_seen = error > guard_bits - bits;
        if (!is_seen && bits < most_bits_)
            continue;
        if (is_seen) // the next arc is likely to need as many
            bits_ = 64 * std::max((guard_bits - error) / 64 + 1, 2L);
        expansion.start(is_seen ? std::min(error, rough_error) : rough_error);
        if (!expansion.lengthen() || (is_seen && !expansion.verify()))
            return std::nullopt;
        return expansion.arc(is_seen);
    }
}

bool ArcFinder::seems_nearly_a_cut(const ArcRequest& request) {
    constexpr long very_small = -12;
    constexpr long nearby = -7;
    const WorkingPrecision precision(most_bits_);
    Expansion expansion(frame_, request, work_);
    if (!expansion.settle())
        return false;
    const long size = expansion.size_of_differences(0);
    if (size > very_small || size < guard_bits - most_bits_)
        return false;
    expansion.start(size - sharp_bits_of_an_arc);
    return size > expansion.size_of_differences(1) - magnitude_of(to_ball(request.radius)) + nearby;
}

} // namespace capvol
