#include "peaks/steering.hpp"

#include "peaks/nearest_point.hpp"

#include <algorithm>

namespace capvol {
namespace {

using Form = Short<double>;

double dot(const Form& a, const Form& b) { return capvol::dot(a.data(), b.data(), a.size()); }

/// The rows with one choice of signs. The point of their hull that is nearest to zero is a motion that serves if any
/// does.
class SignedRows {
public:
    SignedRows(const std::vector<Hull>& rows, unsigned negative) : rows_(rows), negative_(negative) {}

    std::optional<double> bound() const {
        constexpr double near_enough = 0.75;
        NearestPoint nearest(rows_[0][0].size());
        const Form& motion = nearest.point();
        for (std::size_t step = 0; step < 4 * motion.size() + 8; ++step) {
            Form lowest = lowest_form(motion);
            if (dot(lowest, motion) > near_enough * dot(motion, motion))
                break;
            if (!nearest.add(std::move(lowest)))
                return std::nullopt;
        }
        return proved_bound(motion);
    }

private:
    double sign(std::size_t row) const { return (negative_ >> row & 1U) != 0 ? -1 : 1; }

    Form lowest_form(const Form& motion) const {
        Form lowest;
        double least = DBL_MAX;
        Form form(motion.size());
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            for (const Block& block : rows_[row]) {
                for (std::size_t i = 0; i < form.size(); ++i)
                    form[i] = sign(row) * (sign(row) * motion[i] > 0 ? block[i].low : block[i].high);
                if (const double value = dot(form, motion); value < least) {
                    least = value;
                    lowest = form;
                }
            }
        }
        return lowest;
    }

    std::optional<double> proved_bound(const Form& motion) const {
        double least = DBL_MAX;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            for (const Block& block : rows_[row]) {
                Interval<double> value;
                for (std::size_t i = 0; i < motion.size(); ++i)
                    value += block[i] * (motion[i] * sign(row));
                if (!(value.low > 0x1p-200))
                    return std::nullopt;
                least = std::min(least, value.low);
            }
        }
        double longest = 0;
        for (std::size_t i = 0; i + 1 < motion.size(); ++i)
            longest = std::max(longest, abs(motion[i]));
        return round_up(longest / least);
    }

    const std::vector<Hull>& rows_;
    unsigned negative_;
};

} // namespace

std::optional<double> steering_bound(const std::vector<Hull>& rows) {
    if (rows.empty())
        return 0;
    if (rows.size() > rows[0][0].size())
        return std::nullopt;
    double bound = 0;
    // The opposite signs take the opposite motion. Equal signs are the easiest, so they come last.
    for (unsigned negative = 1U << (rows.size() - 1); negative-- > 0;) {
        const std::optional<double> one = SignedRows(rows, negative).bound();
        if (!one)
            return std::nullopt;
        bound = std::max(bound, *one);
    }
    return bound;
}

} // namespace capvol
