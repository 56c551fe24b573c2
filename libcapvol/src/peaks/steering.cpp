#include "peaks/steering.hpp"

#include "search/multipliers.hpp"

#include <algorithm>
#include <numeric>

namespace capvol {
namespace {

using Form = Short<double>;

double dot(const Form& a, const Form& b) { return capvol::dot(a.data(), b.data(), a.size()); }

/// The weights, with the sum 1, of the point nearest to zero in the affine hull.
std::optional<Short<double>> nearest_weights(const std::vector<Form>& points) {
    const std::size_t n = points.size() - 1;
    std::vector<Form> edges(points.begin() + 1, points.end());
    for (Form& edge : edges)
        for (std::size_t i = 0; i < edge.size(); ++i)
            edge[i] -= points[0][i];
    std::vector<Short<double>> system(n);
    for (std::size_t a = 0; a < n; ++a) {
        for (const Form& edge : edges)
            system[a].push_back(dot(edges[a], edge));
        system[a].push_back(-dot(edges[a], points[0]));
    }
    std::optional<Short<double>> weights = solve_roughly(std::move(system));
    if (weights)
        weights->insert(weights->begin(), 1 - std::accumulate(weights->begin(), weights->end(), 0.0));
    return weights;
}

/// The rows with one choice of signs. Wolfe's algorithm guesses the point of their hull that is nearest to zero, which
/// is a motion that serves if any does.
class SignedRows {
public:
    SignedRows(const std::vector<Hull>& rows, unsigned negative) : rows_(rows), negative_(negative) {}

    std::optional<double> bound() {
        constexpr double near_enough = 0.75;
        Form motion(rows_[0][0].size(), 0.0);
        for (std::size_t step = 0; step < 4 * motion.size() + 8; ++step) {
            Form lowest = lowest_form(motion);
            if (dot(lowest, motion) > near_enough * dot(motion, motion))
                break;
            points_.push_back(std::move(lowest));
            weights_.push_back(step == 0 ? 1 : 0);
            if (!move_to_nearest() || points_.size() > motion.size())
                return std::nullopt;
            for (std::size_t i = 0; i < motion.size(); ++i) {
                motion[i] = 0;
                for (std::size_t p = 0; p < points_.size(); ++p)
                    motion[i] += weights_[p] * points_[p][i];
            }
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

    bool move_to_nearest() {
        for (;;) {
            const std::optional<Short<double>> wanted = nearest_weights(points_);
            if (!wanted)
                return false;
            double share = 1;
            std::optional<std::size_t> dropped;
            for (std::size_t p = 0; p < points_.size(); ++p) {
                if ((*wanted)[p] < 0 && weights_[p] < share * (weights_[p] - (*wanted)[p])) {
                    share = weights_[p] / (weights_[p] - (*wanted)[p]);
                    dropped = p;
                }
            }
            for (std::size_t p = 0; p < points_.size(); ++p)
                weights_[p] += share * ((*wanted)[p] - weights_[p]);
            if (!dropped)
                return true;
            points_.erase(points_.begin() + static_cast<long>(*dropped));
            weights_.erase(weights_.begin() + static_cast<long>(*dropped));
        }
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
    std::vector<Form> points_;
    Short<double> weights_;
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
