#include "depth/point_depth.hpp"

namespace capvol {
namespace {

constexpr long rough_bits = 96;

/// A rational normal with a share below `level`, from ever better approximations to one that has such a share. It is
/// twice as accurate as that takes, since callers cut with it.
Vector rational_normal_below(const Pencil& pencil, const std::function<Balls(long)>& normal, const Rational& level) {
    bool was_below = false;
    for (long bits = 32;; bits *= 2) {
        Vector u;
        for (const Ball& x : normal(bits))
            u.push_back(x.midpoint());
        const bool is_below = !is_zero(u) && pencil.share(u) < level;
        if (is_below && was_below)
            return u;
        was_below = is_below;
    }
}

} // namespace

Minima& PointDepth::minima(const Deadline& deadline) {
    if (!minima_)
        minima_ = find_minima(pencil_, std::nullopt, deadline);
    return *minima_;
}

/// Drops the minima that are above another at this precision, and encloses the least.
Ball PointDepth::keep_lowest(long bits, const Deadline& deadline) {
    Minima& all = minima(deadline);
    const WorkingPrecision precision(bits + 32);
    Ball least = to_ball(Rational(1));
    for (Basin& basin : all.basins)
        arb_min(least.get(), least.get(), basin.enclose(bits, deadline).get(), bits + 32);
    for (const Attained& minimum : all.attained)
        arb_min(least.get(), least.get(), minimum.enclose(bits).get(), bits + 32);
    const auto is_higher = [&](const Ball& share) { return arb_gt(share.get(), least.get()) != 0; };
    std::vector<Basin> kept;
    for (Basin& basin : all.basins)
        if (!is_higher(basin.enclose(bits, deadline)))
            kept.push_back(basin);
    all.basins = std::move(kept);
    std::erase_if(all.attained, [&](const Attained& minimum) { return is_higher(minimum.enclose(bits)); });
    return least;
}

Ball PointDepth::enclose(long bits, const Deadline& deadline) {
    keep_lowest(std::min(bits, rough_bits), deadline);
    for (long working = bits + 8;; working *= 2)
        if (Ball least = keep_lowest(working, deadline); least.has_correct_bits(bits))
            return least;
}

/// Their least share is at most the basin's.
std::vector<Attained> PointDepth::exact_minima(Basin& basin, double allowance, const Deadline& deadline) const {
    if (std::optional<Attained> minimum = basin.rational_minimum(deadline))
        return {std::move(*minimum)};
    if (pencil_.point().size() > 2) {
        Budget budget(allowance, deadline);
        return {basin.algebraic_minimum(budget)};
    }
    CellMinima algebra(pencil_, basin.enclose(rough_bits, deadline).upper() + Rational(1).shifted(-rough_bits), false);
    Budget budget(allowance, deadline);
    algebra.cover(basin.core(deadline), budget);
    return algebra.take();
}

/// Leaves one exact minimum.
void PointDepth::make_exact(double allowance, const Deadline& deadline) {
    keep_lowest(2 * rough_bits, deadline);
    Minima& all = *minima_;
    for (; !all.basins.empty(); all.basins.pop_back())
        for (Attained& minimum : exact_minima(all.basins.back(), allowance, deadline))
            all.attained.push_back(std::move(minimum));
    keep_lowest(2 * rough_bits, deadline);
    for (; all.attained.size() > 1; all.attained.pop_back())
        if (all.attained.back().share(deadline) < all.attained.front().share(deadline))
            std::swap(all.attained.front(), all.attained.back());
}

RealAlgebraic PointDepth::exact(const Deadline& deadline) {
    make_exact(algebra_allowance(deadline), deadline);
    return minima_->attained.at(0).share(deadline);
}

const AlgebraicPoint& PointDepth::exact_normal(const Deadline& deadline) {
    make_exact(algebra_allowance(deadline), deadline);
    return minima_->attained.at(0).normal();
}

std::optional<Vector> PointDepth::normal_below(Minima& minima, const Rational& level, const Deadline& deadline) {
    if (minima.below_level)
        return pencil_.cap().true_normal(to_rationals(*minima.below_level));
    std::vector<Attained> attained = minima.attained;
    for (Basin& basin : minima.basins) {
        Ball share = basin.enclose(rough_bits, deadline);
        for (long bits = 2 * rough_bits; share.contains(level) && bits < 2 * (tie_bits() + level.height()); bits *= 2)
            share = basin.enclose(bits, deadline);
        if (share.upper() < level)
            return rational_normal_below(
                pencil_, [&](long bits) { return basin.normal(bits, deadline); }, level);
        if (share.lower() < level)
            for (Attained& minimum : exact_minima(basin, algebra_allowance(deadline), deadline))
                attained.push_back(std::move(minimum));
    }
    for (const Attained& minimum : attained) {
        if (!minimum.is_below(level))
            continue;
        if (std::optional<Vector> normal = minimum.normal().rational())
            return normal;
        return rational_normal_below(
            pencil_, [&](long bits) { return minimum.normal().enclose(bits); }, level);
    }
    return std::nullopt;
}

std::optional<Vector> PointDepth::normal_below(const Rational& level, const Deadline& deadline) {
    if (level <= 0)
        return std::nullopt;
    if (2 * level > 1) {
        const Vector u = unit_vector(pencil_.point().size(), 0);
        return scaled(u, pencil_.share(u) < level ? 1 : -1);
    }
    if (minima_)
        return normal_below(*minima_, level, deadline);
    Minima below = find_minima(pencil_, level, deadline);
    return normal_below(below, level, deadline);
}

std::strong_ordering PointDepth::compare(const Rational& level, const Deadline& deadline) {
    if (normal_below(level, deadline))
        return std::strong_ordering::less;
    if (level < 0 || (!minima_ && !normal_below(level + Rational(1).shifted(-24), deadline)))
        return std::strong_ordering::greater;
    if (2 * level == 1)
        return std::strong_ordering::equal;
    if (keep_lowest(tie_bits() + level.height(), deadline).lower() > level)
        return std::strong_ordering::greater;
    return exact(deadline) <=> RealAlgebraic(level);
}

PointDepth::Shallowest PointDepth::shallowest(long bits, const Deadline& deadline) {
    constexpr double quick_algebra = 5e6;
    keep_lowest(std::min(bits, rough_bits), deadline);
    Minima& all = *minima_;
    if (all.basins.size() + all.attained.size() > 1)
        keep_lowest(2 * bits, deadline);
    try {
        if (all.basins.size() + all.attained.size() > 1)
            make_exact(quick_algebra, deadline);
    } catch (const Undecided&) { // the result says so
        deadline.check();
    }
    return {all.basins.empty() ? all.attained[0].normal().enclose(bits) : all.basins[0].normal(bits, deadline),
            all.basins.size() + all.attained.size() == 1};
}

} // namespace capvol
