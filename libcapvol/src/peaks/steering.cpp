#include "peaks/steering.hpp"

#include "peaks/nearest_point.hpp"
#include "search/multipliers.hpp"

#include <algorithm>

namespace capvol {
namespace {

using Form = Short<double>;

double dot(const Form& a, const Form& b) { return capvol::dot(a.data(), b.data(), a.size()); }

/// The form of a blur that is greatest at the motion. It only guides.
Form greatest_in(const Blur& blur, const Form& motion) {
    Form form(motion.size(), 0.0);
    for (std::size_t i = 0; i < blur.size(); ++i)
        for (std::size_t j = 0; j < blur.size(); ++j)
            form[i] += blur[i][j].high * motion[j];
    const double squares = dot(form, motion);
    const double scale = squares > 0 ? 1 / std::sqrt(squares) : 0;
    for (double& x : form)
        x *= scale;
    return form;
}

Interval<double> values_of(const Blur& blur, const Form& motion) {
    Interval<double> squares;
    for (std::size_t i = 0; i < blur.size(); ++i)
        for (std::size_t j = 0; j < blur.size(); ++j)
            squares += blur[i][j] * motion[i] * motion[j];
    const double root = round_up(std::sqrt(squares.magnitude()));
    return {-root, root};
}

/// The rows with one choice of signs. The point of their hull that is nearest to zero is a motion that serves if any
/// does.
class SignedRows {
public:
    SignedRows(const std::vector<Hull>& rows, std::span<const Blur> blurs, unsigned negative)
        : rows_(rows), blurs_(blurs), negative_(negative) {}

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

    /// Mostly it serves to move the middle of each row by as much as the row is in doubt.
    bool has_a_motion(const std::vector<Form>& middles, Form doubts) const {
        for (std::size_t row = 0; row < doubts.size(); ++row)
            doubts[row] *= sign(row);
        const std::optional<Form> motion = least_solution(middles, doubts);
        return (motion && proved_bound(*motion)) || bound();
    }

private:
    double sign(std::size_t row) const { return (negative_ >> row & 1U) != 0 ? -1 : 1; }
    bool is_blurred(std::size_t row) const { return row < blurs_.size() && !blurs_[row].empty(); }

    Form lowest_form(const Form& motion) const {
        Form lowest;
        double least = DBL_MAX;
        Form form(motion.size());
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const Form shift = is_blurred(row) ? greatest_in(blurs_[row], motion) : Form(motion.size(), 0.0);
            for (const Block& block : rows_[row]) {
                for (std::size_t i = 0; i < form.size(); ++i)
                    form[i] = sign(row) * (sign(row) * motion[i] > 0 ? block[i].low : block[i].high) - shift[i];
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
            const Interval<double> doubt = is_blurred(row) ? values_of(blurs_[row], motion) : Interval<double>();
            for (const Block& block : rows_[row]) {
                Interval<double> value = doubt;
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
    std::span<const Blur> blurs_;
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
        const std::optional<double> one = SignedRows(rows, {}, negative).bound();
        if (!one)
            return std::nullopt;
        bound = std::max(bound, *one);
    }
    return bound;
}

bool are_independent(const std::vector<Hull>& rows, const std::vector<Blur>& blurs) {
    if (rows.empty() || rows.size() > rows[0][0].size())
        return rows.empty();
    std::vector<Form> middles;
    Form doubts;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        middles.push_back(middle_of(rows[row][0]));
        double squares = 0x1p-60;
        for (const Interval<double>& x : rows[row][0])
            squares += x.width() * x.width();
        for (std::size_t i = 0; row < blurs.size() && i < blurs[row].size(); ++i)
            squares += blurs[row][i][i].high;
        doubts.push_back(std::sqrt(squares));
    }
    for (unsigned negative = 1U << (rows.size() - 1); negative-- > 0;)
        if (!SignedRows(rows, blurs, negative).has_a_motion(middles, doubts))
            return false;
    return true;
}

} // namespace capvol
