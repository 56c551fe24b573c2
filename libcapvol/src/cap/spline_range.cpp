#include "cap/spline_range.hpp"

#include <boost/container/small_vector.hpp>

// Each step of Varsi's recurrence drops a height and lowers the power by one. It ends at the divided differences of the
// step function, whose own recurrence adds terms of one sign. So little cancels, and the least if the heights nearest
// to zero are dropped first.

namespace capvol {
namespace {

using Range = Interval<double>;
/// The sizes of the heights of one sign, from the greatest down.
using Sizes = boost::container::small_vector<Range, 12>;

/// The mean of two values with the weights p and q, which are at least zero.
Range weighted_mean(const Range& at_p, const Range& at_q, const Range& p, const Range& q) {
    const double least = p.low / (p.low + q.high);
    const double most = p.high / (p.high + q.low);
    const double low_step = at_p.low - at_q.low;
    const double high_step = at_p.high - at_q.high;
    const double error = 8 * DBL_EPSILON * (at_p.magnitude() + at_q.magnitude());
    return {round_down(at_q.low + low_step * (low_step > 0 ? least : most) - error),
            round_up(at_q.high + high_step * (high_step > 0 ? most : least) + error)};
}

std::optional<Range> between(const Sizes& positive, const Sizes& negative, std::size_t d) {
    const std::size_t of_the_step = positive.size() + negative.size() - d;
    Sizes row(negative.size());
    for (std::size_t i = 0; i < positive.size(); ++i) {
        Range value(i == 0 || of_the_step == 1 ? 1 : 0);
        for (std::size_t j = 0; j < negative.size(); ++j) {
            if (i + j + 2 > of_the_step)
                value = weighted_mean(value, row[j], positive[i], negative[j]);
            else if (const Range span = positive[i] + negative[j]; span.low > 0x1p-40)
                value = (value - row[j]) / span;
            else
                return std::nullopt;
            row[j] = value;
        }
    }
    return row.empty() ? Range(of_the_step == 1 ? 1 : 0) : row.back();
}

} // namespace

/// Heights that may have either sign are alike, so only the number of the positive ones matters.
std::optional<Range> divided_difference(std::span<const Range> heights, std::size_t d) {
    Sizes positive;
    Sizes negative;
    Range near_zero(-0x1p-60, 0x1p-60);
    for (std::size_t k = 0; k < heights.size(); ++k) {
        if (heights[k].is_negative())
            negative.push_back(-heights[k]);
        if (const Range& height = heights[heights.size() - 1 - k]; height.is_positive())
            positive.push_back(height);
        if (!heights[k].excludes_zero())
            near_zero = hull(near_zero, heights[k]);
    }
    const std::size_t surely_negative = negative.size();
    negative.resize(heights.size() - positive.size(), {0, -near_zero.low});
    std::optional<Range> range = between(positive, negative, d);
    while (range && negative.size() > surely_negative) {
        negative.pop_back();
        positive.emplace_back(0, near_zero.high);
        const std::optional<Range> other = between(positive, negative, d);
        range = other ? std::optional(hull(*range, *other)) : std::nullopt;
    }
    return range;
}

} // namespace capvol
