#include "depth/flat_margins.hpp"

#include "depth/direction_boxes.hpp"
#include "number/linear_program.hpp"
#include "number/simplest.hpp"

namespace capvol {
namespace {

double length_of(const Short<double>& v) { return std::sqrt(dot(v.data(), v.data(), v.size())); }

template <class Entries>
Entries picked(const Entries& v, const std::vector<std::size_t>& axes) {
    Entries result;
    result.reserve(axes.size());
    for (const std::size_t axis : axes)
        result.push_back(v[axis]);
    return result;
}

/// The row `a` of B.
Vector slope_row(const Slopes& slopes, std::size_t a) {
    const auto first = slopes.entries.begin() + static_cast<long>(a * slopes.along.size());
    return to_rationals(Short<double>(first, first + static_cast<long>(slopes.along.size())));
}

} // namespace

Short<double> Slopes::normal(const Short<double>& w) const {
    Short<double> u(along.size() + across.size(), 0.0);
    for (std::size_t a = 0; a < across.size(); ++a) {
        u[across[a]] = w[a];
        for (std::size_t i = 0; i < along.size(); ++i)
            u[along[i]] -= w[a] * entries[a * along.size() + i];
    }
    return u;
}

FlatMargins::FlatMargins(const std::vector<Measure>& measures, Vector alpha, const Deadline& deadline)
    : alpha_(std::move(alpha)), deadline_(deadline) {
    const auto frame = std::make_shared<const Frame>(measures, Vector(measures.size(), Rational(1, 2)));
    for (const Measure& measure : measures)
        caps_.emplace_back(measure, frame, caps_.size());
}

Slopes FlatMargins::first_slopes(std::size_t dimension) const {
    const std::size_t d = caps_[0].dimension();
    Matrix middles;
    for (const UnitCap& cap : caps_) {
        middles.push_back(cap.placed().center);
        for (std::size_t axis = 0; axis < d; ++axis) {
            const Interval<double> median = cap.quantile<double>(nearest<double>(unit_vector(d, axis)), 0.5, 0).offset;
            middles.back()[axis] += cap.placed().size * to_rational(median.middle());
        }
    }
    Span span;
    Matrix directions;
    for (std::size_t i = 1; span.dimension() < dimension; ++i) {
        const Vector v = i < middles.size() ? difference(middles[i], middles[0]) : unit_vector(d, i - middles.size());
        if (largest_entry(v).shifted(30) > 1 && span.add(v))
            directions.push_back(v);
    }
    Slopes slopes{reduce_by_largest_pivots(directions), {}, {}};
    for (std::size_t axis = 0; axis < d; ++axis) {
        if (std::ranges::count(slopes.along, axis) != 0)
            continue;
        slopes.across.push_back(axis);
        for (const Vector& direction : directions)
            slopes.entries.push_back(direction[axis].to_double());
    }
    return slopes;
}

Probes FlatMargins::first_probes(std::size_t across) const { return {caps_.size(), spread_directions(across)}; }

/// A little below the level, so that beside a gap the slice still has a centroid.
Quantile<double> FlatMargins::quantile(std::size_t measure, const Short<double>& u) const {
    deadline_.check();
    return caps_[measure].quantile<double>(u, alpha_[measure].to_double() * (1 - 0x1p-34), 0);
}

FlatMargins::Condition FlatMargins::condition_at(const Slopes& slopes, std::size_t measure,
                                                 const Short<double>& w) const {
    const Short<double> u = slopes.normal(w);
    const Quantile<double> found = quantile(measure, u);
    const Vector pivot = to_rationals(picked(found.centroid, slopes.along));
    return {measure, w, pivot, to_rational(found.offset.low) - dot(pivot, to_rationals(picked(u, slopes.along)))};
}

/// The opposite halfspaces are proved to have more than 1 - alpha over a box of normals, and the condition stays below
/// the hyperplanes at its corners.
std::optional<FlatMargins::Condition> FlatMargins::condition_over(const Slopes& slopes, const Short<double>& radii,
                                                                  std::size_t measure, const Short<double>& w) const {
    constexpr double rounding = 0x1p-40; // far more than the normal and the radius are off
    const Short<double> u = slopes.normal(w);
    Short<double> reach(u.size(), 0.0);
    for (std::size_t a = 0; a < w.size(); ++a)
        for (std::size_t i = 0; i < slopes.along.size(); ++i)
            reach[slopes.along[i]] += abs(w[a]) * radii[a * slopes.along.size() + i] + rounding;
    const Quantile<double> found = quantile(measure, u);
    const auto planes = caps_[measure].planes_above({opposite(u), -found.offset.low}, corners_of(opposite(u), reach), 0,
                                                    round_up(Interval<double>::around(1 - alpha_[measure]).high));
    if (!planes)
        return std::nullopt;
    const Vector pivot = to_rationals(picked(found.centroid, slopes.along));
    Vector offsets;
    for (const Plane& plane : *planes)
        offsets.push_back(dot(pivot, to_rationals(picked(plane.u, slopes.along))) - to_rational(plane.t));
    return Condition{measure, w, pivot, std::ranges::min(offsets)};
}

Objective<double> FlatMargins::slack(const Slopes& slopes, std::size_t measure, const Vector& y) const {
    const PlacedMeasure& placed = caps_[measure].placed();
    Short<double> unit_y;
    for (std::size_t a = 0; a < y.size(); ++a)
        unit_y.push_back(
            ((y[a] + dot(slope_row(slopes, a), picked(placed.center, slopes.along)) - placed.center[slopes.across[a]]) /
             placed.size)
                .to_double());
    return [this, &slopes, measure, unit_y](const Short<double>& w) {
        const Quantile<double> found = quantile(measure, slopes.normal(w));
        const double length = length_of(w);
        const double value = (dot(w.data(), unit_y.data(), w.size()) - found.offset.low) / length;
        Reading<double> sample{w, Interval<double>::around(value, 0x1p-40), {}};
        for (std::size_t a = 0; a < w.size(); ++a) {
            Short<double> axis(w.size(), 0.0);
            axis[a] = 1;
            const double turned = dot(slopes.normal(axis).data(), found.centroid.data(), found.centroid.size());
            sample.gradient.push_back((unit_y[a] - turned - value * w[a] / length) / length);
        }
        return sample;
    };
}

Vector FlatMargins::solve(const Slopes& slopes, const std::vector<Condition>& conditions,
                          const Short<double>& radii) const {
    const std::size_t first_slope = slopes.across.size();
    const std::size_t size = first_slope + radii.size() + 1;
    Matrix rows{extended(scaled(unit_vector(size, size - 1), -1), 1)};
    for (std::size_t i = 0; i < 2 * radii.size(); ++i)
        rows.push_back(
            extended(scaled(unit_vector(size, first_slope + i / 2), i % 2 == 0 ? 1 : -1), to_rational(radii[i / 2])));
    for (const Condition& condition : conditions) {
        const PlacedMeasure& placed = caps_[condition.measure].placed();
        Vector pivot = picked(placed.center, slopes.along);
        add_multiple(pivot, condition.pivot, placed.size);
        const Vector w = to_rationals(condition.w);
        Vector row = w;
        Rational constant = -placed.size * condition.offset;
        for (std::size_t a = 0; a < w.size(); ++a) {
            constant += w[a] * (dot(slope_row(slopes, a), pivot) - placed.center[slopes.across[a]]);
            for (std::size_t i = 0; !radii.empty() && i < pivot.size(); ++i)
                row.push_back(w[a] * pivot[i]);
        }
        row.push_back(-placed.size * to_rational(length_of(condition.w)));
        rows.push_back(extended(row, constant));
    }
    return maximise(unit_vector(size, size - 1), rows, rows.size() - conditions.size(), deadline_).value().point;
}

/// For fixed slopes the margin is concave in y, and cutting planes find its maximum.
Position FlatMargins::best_position(const Slopes& slopes, Probes probes) const {
    constexpr int most_rounds = 12;
    constexpr double noise = 0x1p-36;
    std::vector<Condition> conditions;
    for (std::size_t measure = 0; measure < caps_.size(); ++measure)
        for (const Short<double>& w : probes[measure])
            conditions.push_back(condition_at(slopes, measure, w));
    Position position{slopes, {}, 0, first_probes(slopes.across.size())};
    Probes lowest(caps_.size());
    for (int round = 0; round < most_rounds; ++round) {
        position.y = solve(slopes, conditions, {});
        const double promised = position.margin = position.y.back().to_double();
        position.y.pop_back();
        for (Rational& x : position.y)
            x = rounded_to_power_of_two(x, -100);
        for (std::size_t measure = 0; measure < caps_.size() && slopes.across.size() > 1; ++measure) {
            std::vector<Short<double>> starts = probes[measure];
            lowest[measure].clear();
            for (const Reading<double>& low :
                 descend_from_lowest(slack(slopes, measure, position.y), starts, slopes.across.size() + 2,
                                     std::sqrt(abs(promised) + noise) / 64)) {
                position.margin = std::min(position.margin, low.value.middle());
                lowest[measure].push_back(low.u);
                conditions.push_back(condition_at(slopes, measure, low.u));
            }
            probes[measure] = std::move(starts);
        }
        if (promised - position.margin <= abs(promised) / 32 + noise)
            break;
    }
    for (std::size_t measure = 0; measure < caps_.size(); ++measure)
        position.probes[measure].insert(position.probes[measure].end(), lowest[measure].begin(), lowest[measure].end());
    return position;
}

std::pair<Slopes, double> FlatMargins::better_slopes(const Position& position, double radius) const {
    std::vector<Condition> conditions;
    for (std::size_t measure = 0; measure < caps_.size(); ++measure)
        for (const Short<double>& w : position.probes[measure])
            conditions.push_back(condition_at(position.slopes, measure, w));
    Slopes slopes = position.slopes;
    const Vector best = solve(slopes, conditions, Short<double>(slopes.entries.size(), radius));
    for (std::size_t i = 0; i < slopes.entries.size(); ++i)
        slopes.entries[i] += best[slopes.across.size() + i].to_double();
    return {std::move(slopes), best.back().to_double()};
}

Rational FlatMargins::margin_bound(const Position& position, const Short<double>& radii) const {
    std::vector<Condition> conditions;
    for (std::size_t measure = 0; measure < caps_.size(); ++measure)
        for (const Short<double>& w : position.probes[measure])
            if (std::optional<Condition> condition = condition_over(position.slopes, radii, measure, w))
                conditions.push_back(std::move(*condition));
    return solve(position.slopes, conditions, radii).back();
}

Flat FlatMargins::flat_at(const Position& position) const {
    const Frame& frame = caps_[0].frame();
    const Matrix from_frame = transposed(frame.on_normals);
    const Slopes& slopes = position.slopes;
    Point point = frame.origin;
    Matrix directions;
    for (const std::size_t axis : slopes.along)
        directions.push_back(unit_vector(frame.dimension(), axis));
    for (std::size_t a = 0; a < slopes.across.size(); ++a) {
        point[slopes.across[a]] += position.y[a];
        for (std::size_t i = 0; i < directions.size(); ++i)
            directions[i][slopes.across[a]] = slope_row(slopes, a)[i];
    }
    for (Vector& direction : directions)
        direction = product(from_frame, direction);
    return {product(from_frame, point), std::move(directions)};
}

} // namespace capvol
