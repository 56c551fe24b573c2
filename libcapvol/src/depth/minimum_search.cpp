#include "depth/minimum_search.hpp"

#include "depth/supports.hpp"
#include "measure/projection.hpp"
#include "number/linear_program.hpp"

#include <iomanip>
#include <sstream>

namespace capvol {
namespace {

constexpr double gradient_tolerance = 1e-12;
/// A share that is this near to 0 or 1/2 is worth the exact test for that value.
constexpr double suspicious = 1e-7;
constexpr double first_algebra = 1e7;

/// A normal whose cap has no vertex strictly inside, if the point is not inside their convex hull.
std::optional<Vector> separating_normal(const Pencil& pencil, const Deadline& deadline) {
    const std::size_t d = pencil.point().size();
    Matrix rows;
    for (std::size_t i = 0; i < 2 * d; ++i)
        rows.push_back(extended(scaled(unit_vector(d, i / 2), i % 2 == 0 ? 1 : -1), 1));
    Vector sum(d);
    for (const Point& vertex : vertices_of(pencil.cap().measure())) {
        rows.push_back(extended(difference(vertex, pencil.point()), 0));
        add_multiple(sum, VectorView(rows.back()).first(d), 1);
    }
    Vector normal = is_zero(sum) ? sum : maximise(sum, rows, 2 * d, deadline).value().point;
    return dot(normal, sum) > 0 ? std::optional(std::move(normal)) : std::nullopt;
}

/// Branch and bound over the normals, in turns with the algebra. A box is dropped when its floor is above a share that
/// was seen, or when a basin or the algebra accounts for it.
class MinimumSearch {
public:
    MinimumSearch(const Pencil& pencil, std::optional<Rational> level, const Deadline& deadline)
        : pencil_(pencil), level_(std::move(level)), deadline_(deadline), d_(pencil.point().size()),
          first_work_(pencil.cap().work()), gaps_(pencil.cap()) {
        if (level_)
            level_range_ = Interval<double>::around(*level_);
    }

    Minima run() {
        if (!is_settled_at_once()) {
            try {
                take_turns();
            } catch (const Undecided& error) {
                throw Undecided(error.what() + proved_bounds());
            }
        }
        if (is_below_level())
            return {{}, {}, best_};
        return std::move(found_);
    }

private:
    struct Box {
        DirectionCell directions;
        double floor;
        double middle;
        bool operator<(const Box& other) const { return floor > other.floor; }
    };

    bool is_below_level() const { return level_ && least_ < level_range_.low; }
    bool is_done() const { return is_below_level() || (open_.empty() && stalled_.empty()); }
    double ceiling() const { return level_ ? level_range_.high : least_; }

    void note(const Reading<double>& sample) {
        if (sample.value.high < least_) {
            least_ = sample.value.high;
            best_ = sample.u;
        }
    }

    bool is_settled_at_once() {
        if (pencil_.is_in_cube()) {
            std::vector<Short<double>> starts = spread_directions(d_);
            note(descend_from_lowest(pencil_.objective<double>(), starts, d_, gradient_tolerance)[0]);
        }
        if (is_below_level())
            return true;
        const bool is_blind = least_ >= 1;
        if (least_ < suspicious || is_blind) {
            if (const std::optional<Vector> normal = separating_normal(pencil_, deadline_)) {
                found_.attained.emplace_back(*normal, 0);
                return true;
            }
        }
        if (least_ > 0.5 - suspicious && known_center(pencil_.cap().measure(), deadline_) == pencil_.point()) {
            found_.attained.emplace_back(unit_vector(d_, 0), Rational(1, 2));
            return true;
        }
        return false;
    }

    void take_turns() {
        constexpr int steps = 4;
        constexpr int rounds_without_algebra = 3;
        for (DirectionCell& face : all_directions(d_))
            examine(std::move(face));
        const double first_boxes = std::ldexp(4, 2 * static_cast<int>(std::min<std::size_t>(d_, 6)));
        for (int round = 0; !is_done(); ++round) {
            for (int step = 0; step < steps && !is_done(); ++step) {
                narrow(std::ldexp(first_boxes, 2 * round));
                look_for_basins();
            }
            if (!is_done() && (round >= rounds_without_algebra || !can_narrow() || looks_degenerate()))
                try_algebra(std::ldexp(first_algebra, 2 * round));
        }
    }

    bool can_narrow() const {
        constexpr std::size_t most_open = 4'000'000;
        return !open_.empty() && open_.size() < most_open && !is_out_of_work();
    }

    bool looks_degenerate() const {
        return !stalled_.empty() ||
               std::ranges::any_of(without_basin_, [&](const Reading<double>& end) { return is_low(end); });
    }

    bool is_low(const Reading<double>& end) const { return end.value.low <= ceiling() + suspicious; }

    /// When nothing else is left to try, it gets all that is allowed, and its failure is final.
    void try_algebra(double amount) {
        const bool is_last = !can_narrow();
        try {
            solve_exactly(is_last ? algebra_allowance(deadline_) : std::min(amount, most_depth_algebra));
        } catch (const Undecided& error) {
            deadline_.check();
            if (is_last)
                throw Undecided(std::string("many halfspaces have nearly the least share, as near a center of "
                                            "approximate symmetry, and ") +
                                error.what());
        }
    }

    bool is_out_of_work() const {
        return !deadline_.has_time_limit() &&
               static_cast<double>(pencil_.cap().work() - first_work_ + 50 * examined_) > most_depth_work;
    }

    bool is_accounted_for(const Box& box) const {
        return box.floor > ceiling() || is_beyond_a_gap(box.directions) ||
               std::ranges::any_of(found_.basins, [&](const Basin& basin) { return basin.contains(box.directions); });
    }

    bool is_beyond_a_gap(const DirectionCell& box) const {
        const std::optional<std::size_t> set = gaps_.lowest_set(box.center);
        return set && std::ranges::all_of(corners_of(box.center, box.radius), [&](const Short<double>& u) {
                   return gaps_.highest(*set, u) <= pencil_.offset(u) - pencil_.offset_error();
               });
    }

    /// In a gap the share is constant. It becomes a candidate, and all caps that hold the same vertices are no lower.
    bool is_in_a_gap(const Short<double>& u) {
        gaps_.learn({u, pencil_.offset(u)}, [&](const Rational& share) {
            const Vector normal = pencil_.cap().true_normal(to_rationals(u));
            const bool is_its_share = pencil_.share(normal) == share;
            if (is_its_share)
                found_.attained.emplace_back(normal, share);
            return is_its_share;
        });
        return is_beyond_a_gap({0, u, Short<double>(d_, 0.0)});
    }

    void examine(DirectionCell directions) {
        constexpr double smallest = 0x1p-40;
        ++examined_;
        Box box{std::move(directions), 0, 0};
        if (is_accounted_for(box) || (box.floor = pencil_.floor_over(box.directions)) > ceiling())
            return;
        const Reading<double> sample = pencil_.at(box.directions.center);
        note(sample);
        box.middle = sample.value.middle();
        if (box.middle - box.floor < 8 * sample.value.width() || std::ranges::max(box.directions.radius) < smallest) {
            stalled_.push_back(std::move(box));
        } else {
            open_.push_back(std::move(box));
            std::push_heap(open_.begin(), open_.end());
        }
    }

    void narrow(double boxes) {
        constexpr std::size_t between_reports = 4096;
        for (; boxes > 0 && can_narrow() && !is_below_level(); boxes -= 2) {
            deadline_.check();
            if (examined_ % between_reports == 0)
                deadline_.report("depth: " + std::to_string(examined_) + " boxes done, " +
                                 std::to_string(open_.size()) + " open");
            std::pop_heap(open_.begin(), open_.end());
            const Box box = std::move(open_.back());
            open_.pop_back();
            if (!is_accounted_for(box))
                for (DirectionCell& half : halves_of(box.directions))
                    examine(std::move(half));
        }
        drop_accounted();
    }

    void drop_accounted() {
        for (std::vector<Box>* boxes : {&open_, &stalled_})
            std::erase_if(*boxes, [&](const Box& box) { return is_accounted_for(box); });
        std::make_heap(open_.begin(), open_.end());
    }

    /// From the boxes with the lowest shares, as long as that finds new ones.
    void look_for_basins() {
        constexpr std::size_t most_starts = 64;
        constexpr double same = 1e-7;
        std::vector<const Box*> starts;
        for (const std::vector<Box>* boxes : {&open_, &stalled_})
            for (const Box& box : *boxes)
                starts.push_back(&box);
        const auto last = starts.begin() + static_cast<long>(std::min(starts.size(), most_starts));
        std::ranges::partial_sort(starts, last, {}, &Box::middle);
        std::vector<Short<double>> visited;
        std::size_t failures = 0;
        for (auto box = starts.begin(); box != last && d_ > 1 && failures < 2 && !is_below_level(); ++box) {
            deadline_.check();
            const DirectionCell& start = (*box)->directions;
            const auto is_near = [&](const Short<double>& u) {
                return distance(u, start.center) < 8 * std::ranges::max(start.radius);
            };
            if (std::ranges::any_of(visited, is_near))
                continue;
            const Reading<double> end = descend(pencil_.objective<double>(), start.center, gradient_tolerance);
            note(end);
            visited.push_back(end.u);
            const bool is_known =
                std::ranges::any_of(found_.basins, [&](const Basin& basin) { return basin.contains(end.u); }) ||
                std::ranges::any_of(without_basin_,
                                    [&](const Reading<double>& other) { return distance(other.u, end.u) < same; });
            if (is_known || !is_low(end) || (end.gradient == Short<double>(d_, 0.0) && is_in_a_gap(end.u)))
                continue;
            if (std::optional<Basin> basin = Basin::around(pencil_, end.u)) {
                found_.basins.push_back(std::move(*basin));
            } else {
                without_basin_.push_back(end);
                ++failures;
            }
        }
        drop_accounted();
        for (Basin& basin : found_.basins)
            while (!stalled_.empty() && basin.grow(deadline_))
                drop_accounted();
    }

    /// Chambers that are solved stay so, also if the budget runs out.
    void solve_exactly(double amount) {
        constexpr std::size_t most_listed = 200;
        if (!algebra_)
            algebra_.emplace(pencil_, level_.value_or(2), level_.has_value());
        if (!level_) {
            algebra_->lower_ceiling(to_rational(least_));
            for (Attained& minimum : found_.attained)
                algebra_->lower_ceiling(minimum.share(deadline_).lower());
            for (; d_ > 3 && basins_tried_ < found_.basins.size(); ++basins_tried_)
                if (std::optional<Attained> minimum = found_.basins[basins_tried_].rational_minimum(deadline_))
                    algebra_->lower_ceiling(minimum->share(deadline_).lower());
        }
        Budget budget(amount, deadline_);
        std::vector<DirectionCell> boxes;
        for (const std::vector<Box>* some : {&stalled_, &open_})
            for (const Box& box : *some)
                boxes.push_back(box.directions);
        for (const DirectionCell& box : coarsened(std::move(boxes), most_listed)) {
            deadline_.report("depth: exact algebra near " + std::to_string(stalled_.size() + open_.size()) + " boxes");
            algebra_->cover(box, budget);
        }
        open_.clear();
        stalled_.clear();
        // What lies in a basin is its minimum or is higher. A rational one may have made the ceiling, so it stays.
        for (Attained& minimum : algebra_->take())
            if (minimum.normal().rational() || std::ranges::none_of(found_.basins, [&](const Basin& basin) {
                    return basin.holds(minimum.normal().enclose(64));
                }))
                found_.attained.push_back(std::move(minimum));
    }

    std::string proved_bounds() const {
        double low = ceiling();
        for (const std::vector<Box>* boxes : {&open_, &stalled_})
            for (const Box& box : *boxes)
                low = std::min(low, box.floor);
        for (const Basin& basin : found_.basins)
            low = std::min(low, basin.floor().to_double());
        for (const Attained& minimum : found_.attained)
            low = std::min(low, minimum.enclose(64).to_double());
        constexpr double unit = 1e-12;
        std::ostringstream text;
        text << std::fixed << std::setprecision(12) << "; the depth is between " << std::max(low - unit, 0.0) << " and "
             << std::min(least_ + unit, 0.5);
        return text.str();
    }

    const Pencil& pencil_;
    std::optional<Rational> level_;
    Interval<double> level_range_;
    const Deadline& deadline_;
    std::size_t d_;
    std::size_t first_work_;
    std::size_t examined_ = 0;

    /// Strictly above the share at `best_`.
    double least_ = 2;
    Short<double> best_;
    /// A heap, with the lowest floor on top.
    std::vector<Box> open_;
    /// Boxes whose floor rounding alone keeps low.
    std::vector<Box> stalled_;
    std::vector<Reading<double>> without_basin_;
    std::size_t basins_tried_ = 0;
    Supports gaps_;
    std::optional<CellMinima> algebra_;
    Minima found_;
};

} // namespace

Minima find_minima(const Pencil& pencil, const std::optional<Rational>& level, const Deadline& deadline) {
    return MinimumSearch(pencil, level, deadline).run();
}

} // namespace capvol
