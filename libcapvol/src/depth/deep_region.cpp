#include "depth/deep_region.hpp"

#include "cap/slice.hpp"
#include "capvol/chambers.hpp"
#include "capvol/error.hpp"
#include "measure/measure_data.hpp"
#include "number/linear_program.hpp"
#include "number/powers.hpp"
#include "number/real_roots.hpp"
#include "number/simplest.hpp"

namespace capvol {

DeepRegion::DeepRegion(std::vector<Measure> measures, Vector alpha)
    : measures_(std::move(measures)), alpha_(std::move(alpha)) {}

bool DeepRegion::is_plainly_empty() const { return 2 * std::ranges::max(alpha_) > 1; }

void DeepRegion::start() {
    for (std::size_t i = trees_.size(); i < measures_.size(); ++i) {
        for (Vector& row : trees_.emplace_back(measures_[i], alpha_[i]).first_bounds())
            bounds_.push_back({std::move(row), i});
        steps_ = trees_[0].cap().unit_steps();
    }
}

Matrix DeepRegion::bounds() {
    start();
    Matrix rows;
    for (const Bound& bound : bounds_)
        rows.push_back(bound.row);
    return rows;
}

std::optional<DeepRegion::Bound> DeepRegion::violated(const Point& inner, const Point& outer,
                                                      const Deadline& deadline) {
    start();
    for (std::size_t i = 0; i < trees_.size(); ++i)
        if (std::optional<Vector> row = trees_[i].separate(inner, outer, deadline))
            return Bound{std::move(*row), i};
    return std::nullopt;
}

std::optional<Vector> DeepRegion::separate(const Point& inner, const Point& outer, const Deadline& deadline) {
    std::optional<Bound> bound = violated(inner, outer, deadline);
    return bound ? std::optional(std::move(bound->row)) : std::nullopt;
}

bool DeepRegion::contains(const Point& point, const Deadline& deadline) {
    return !is_plainly_empty() && !violated(point, point, deadline);
}

bool DeepRegion::cut_off(const Point& point, const Deadline& deadline) {
    std::optional<Bound> bound = violated(point, point, deadline);
    if (bound)
        bounds_.push_back(std::move(*bound));
    return bound.has_value();
}

bool DeepRegion::is_empty(const Deadline& deadline) { return !irrational_point(deadline) && !point_; }

std::optional<Point> DeepRegion::some_point(const Deadline& deadline) {
    if (irrational_point(deadline))
        throw Undecided("the only such point is irrational: it is the quantile near " +
                        irrational_point_->enclose(64).decimal(12));
    return point_;
}

const std::optional<RealAlgebraic>& DeepRegion::irrational_point(const Deadline& deadline) {
    locate(false, deadline);
    return irrational_point_;
}

int DeepRegion::dimension(const Deadline& deadline) {
    return irrational_point(deadline) ? 0 : static_cast<int>(simplex(deadline).size()) - 1;
}

void DeepRegion::locate_on_line(const Deadline& deadline) {
    std::vector<RealAlgebraic> lows;
    std::vector<RealAlgebraic> highs;
    for (std::size_t i = 0; i < measures_.size(); ++i) {
        lows.push_back(quantile(measures_[i], {1}, alpha_[i], deadline).low);
        highs.push_back(quantile(measures_[i], {1}, 1 - alpha_[i], deadline).high);
    }
    RealAlgebraic low = std::ranges::max(lows);
    RealAlgebraic high = std::ranges::min(highs);
    simplex_.emplace();
    if (low < high) {
        RealAlgebraic inside = simple_between(low, high);
        *simplex_ = {Point{inside.lower()}, Point{simple_between(inside, high)}};
    } else if (low == high && low.degree() == 1) {
        simplex_->push_back({low.lower()});
    } else if (low == high) {
        irrational_point_ = low;
    }
    if (!simplex_->empty())
        point_ = simplex_->front();
}

const std::vector<Point>& DeepRegion::simplex(const Deadline& deadline) {
    locate(true, deadline);
    return *simplex_;
}

/// Tests the middle of the largest box inside all bounds, and a simplex around it. Each failure gives a new bound.
/// If the region has an interior this ends, because the bounds close in on it. If not, only exact bounds end it.
void DeepRegion::locate(bool wants_dimension, const Deadline& deadline) {
    if (is_plainly_empty())
        return settle_at(std::nullopt, deadline);
    if (ambient_dimension() == 1 && !simplex_)
        return locate_on_line(deadline);
    start();
    const std::size_t d = ambient_dimension();
    long most_bits = 0;
    for (std::size_t i = 0; i < measures_.size(); ++i)
        most_bits = std::max(most_bits, 128 + 2 * alpha_[i].height() + 12 * measures_[i].data().boundary.height());
    while (!simplex_ && (wants_dimension || !point_)) {
        deadline.report("deep points: " + std::to_string(bounds_.size()) + " cutting planes");
        Matrix rows;
        for (const Bound& bound : bounds_) {
            rows.push_back(bound.row);
            rows.back().insert(rows.back().end() - 1, -width_along(bound.row, steps_));
        }
        std::optional<Optimum> optimum = maximise(unit_vector(d + 1, d), rows, 2 * d, deadline);
        if (!optimum || optimum->point.back() < 0)
            return settle_at(std::nullopt, deadline);
        const Rational radius = optimum->point.back();
        Point center(optimum->point.begin(), optimum->point.end() - 1);
        if (radius.is_zero()) {
            restrict_to(optimum->binding, center, deadline);
            continue;
        }
        const long bits = -binary_magnitude(radius);
        if (bits > most_bits && !deadline.has_time_limit())
            throw Undecided("the level is within about 2^-" + std::to_string(bits) +
                            " of the greatest depth, and no rational halfspaces show that the two are equal");
        if (bits >= next_guess_) {
            next_guess_ = bits + bits / 4;
            try_simple_normals(optimum->binding, bits, deadline);
            continue;
        }
        if (equations_.empty())
            center = trees_[0].cap().simple_point_near(center, radius / 4);
        if (cut_off(center, deadline))
            continue;
        point_ = point_.value_or(center);
        std::vector<Point> corners{center};
        for (std::size_t i = 0; wants_dimension && i < steps_.size() && corners.size() > i; ++i) {
            Point corner = center;
            add_multiple(corner, steps_[i], Rational(1).shifted(-bits - 4));
            if (!cut_off(corner, deadline))
                corners.push_back(std::move(corner));
        }
        if (corners.size() > steps_.size())
            simplex_ = std::move(corners);
    }
}

void DeepRegion::try_simple_normals(const std::vector<std::size_t>& binding, long bits, const Deadline& deadline) {
    for (const std::size_t index : binding) {
        const Bound near = bounds_[index];
        for (const long accuracy : {bits / 4, bits / 2 - 4}) {
            const Vector normal = simple_direction(VectorView(near.row).first(ambient_dimension()), accuracy);
            Bound bound{trees_[near.measure].bound_along(normal, 2 * bits + 64, deadline), near.measure};
            if (std::ranges::find(bounds_, bound.row, &Bound::row) == bounds_.end())
                bounds_.push_back(std::move(bound));
        }
    }
}

/// The region lies in the hyperplane of each binding bound, whose share is at most alpha. So at any point of the region
/// that hyperplane has the least share, and where the share is differentiable, the point is the centroid of its slice.
void DeepRegion::restrict_to(const std::vector<std::size_t>& binding, const Point& center, const Deadline& deadline) {
    Matrix equations = equations_;
    for (const std::size_t index : binding) {
        Vector hyperplane = bounds_[index].row;
        hyperplane.back() = -hyperplane.back();
        if (const auto centroid = smooth_centroid(measures_[bounds_[index].measure].data().boundary, hyperplane))
            return settle_at(centroid, deadline);
        equations.emplace_back(hyperplane.begin(), hyperplane.end() - 1);
    }
    if (rank(equations) == ambient_dimension())
        return settle_at(center, deadline);
    equations_ = std::move(equations);
    steps_ = kernel(equations_, ambient_dimension());
    for (Vector& step : steps_)
        step = scaled(step, largest_entry(trees_[0].cap().unit_steps()[0]) / largest_entry(step));
    next_guess_ = 16;
}

void DeepRegion::settle_at(const std::optional<Point>& only_candidate, const Deadline& deadline) {
    point_ = only_candidate && contains(*only_candidate, deadline) ? only_candidate : std::nullopt;
    simplex_ = point_ ? std::vector<Point>{*point_} : std::vector<Point>();
}

} // namespace capvol
