#include "depth/deepest.hpp"

#include "capvol/chambers.hpp"
#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "number/powers.hpp"
#include "number/simplest.hpp"

namespace capvol {
namespace {

/// Cuts a polytope down around the points that are deeper than the best one so far. Each cut takes away a halfspace
/// whose share is at most the level. Local minima suggest that level, and the best point's true depth confirms it.
class Climb {
public:
    Climb(const Measure& measure, const Rational& tolerance, const Deadline& deadline)
        : cap_(std::make_shared<const UnitCap>(measure)), deadline_(deadline), d_(measure.dimension()),
          directions_(spread_directions(d_)), level_(first_level()) {
        const auto [low, high] = bounding_box({measure});
        reach_ = tolerance * largest_entry(difference(high, low)) / d_;
        most_bits_ = 128 - 4 * std::min(binary_magnitude(tolerance), 0L) + 4 * measure.data().boundary.height();
        for (const DirectionCell& face : all_directions(d_))
            add_cut(cap_->true_hyperplane(to_rationals(face.center), -1), 0);
        rebuild();
    }

    Summit run() {
        if (const std::optional<Point> center = known_center(cap_->measure(), deadline_))
            return {*center, std::make_shared<PointDepth>(cap_, *center), Rational(1, 2)};
        constexpr int most_corrections = 200;
        for (int corrections = 0; corrections < most_corrections || deadline_.has_time_limit(); ++corrections) {
            while (!is_small())
                step();
            prefer_a_simple_point();
            const auto depth = std::make_shared<PointDepth>(cap_, best_);
            const Ball value = depth->enclose(precision(), deadline_);
            if (!depth->normal_below(level_, deadline_))
                return {best_, depth, std::max(value.upper(), bound_over_polytope())};
            Vector normal;
            for (const Ball& x : depth->shallowest(64, deadline_).normal)
                normal.push_back(x.midpoint());
            directions_.push_back(nearest<double>(cap_->unit_normal(normal)));
            level_ = std::max(value.lower(), first_level());
            if (level_ == first_level())
                best_.clear();
            std::erase_if(cuts_, [&](const Cut& cut) { return cut.level > level_; });
            rebuild();
        }
        throw Undecided("too many halfspaces have nearly the least share near the deepest points");
    }

private:
    struct Cut {
        Vector row;
        Rational level;
    };

    /// Below the depth of a centerpoint.
    Rational first_level() const { return 1 / Rational(d_ + 2); }
    long precision() const { return 2 * thinness_ + extra_bits_ + 64; }

    void add_cut(Vector hyperplane, const Rational& level) {
        hyperplane.back() = -hyperplane.back();
        cuts_.push_back({primitive(std::move(hyperplane)), level});
        if (polytope_)
            polytope_ = polytope_->clipped(cuts_.back().row, cuts_.size() - 1);
    }

    void rebuild() {
        Matrix rows;
        for (const Cut& cut : cuts_)
            rows.push_back(cut.row);
        polytope_ = Cone::from_inequalities(rows, deadline_);
    }

    std::vector<Point> vertices() const {
        std::vector<Point> points;
        for (const Vector& ray : polytope_ ? polytope_->directions() : Matrix())
            points.push_back(scaled(VectorView(ray).first(d_), 1 / ray.back()));
        return points;
    }

    bool is_small() const {
        if (!polytope_ && best_.empty())
            throw std::logic_error("all centerpoints were cut away");
        return !best_.empty() && std::ranges::all_of(vertices(), [&](const Point& vertex) {
            return largest_entry(difference(vertex, best_)) <= reach_;
        });
    }

    /// The radius of the largest unit box around `x` in the polytope.
    Rational room_around(const Point& x) const {
        Rational radius = 1;
        for (const std::size_t label : polytope_->facets())
            radius = std::min(radius, dot(cuts_[label].row, extended(x, 1)) /
                                          width_along(cuts_[label].row, cap_->unit_steps()));
        return radius;
    }

    /// A short point near the mean of the vertices. It also measures how thin the polytope is.
    Point middle() {
        const std::vector<Point> corners = vertices();
        Point mean(d_);
        for (const Point& corner : corners)
            add_multiple(mean, corner, 1 / Rational(corners.size()));
        thinness_ = 1 - binary_magnitude(room_around(mean));
        return cap_->simple_point_near(mean, Rational(1).shifted(-thinness_ - 4));
    }

    void step() {
        constexpr long within_doubles = 30;
        const Point x = middle();
        deadline_.report("deepest point: " + std::to_string(thinness_) + " bits");
        if (thinness_ + extra_bits_ > most_bits_)
            throw Undecided("the deepest points could not be told from the others: the depth hardly changes near them");
        const Pencil pencil(cap_, x);
        const std::vector<Reading<double>> lowest =
            descend_from_lowest(pencil.objective<double>(), directions_, d_ + 2, 1e-12);
        const WorkingPrecision bits(precision());
        if (thinness_ + extra_bits_ <= within_doubles) {
            cut_with(x, lowest, to_rational(4 * lowest[0].value.width()));
        } else {
            const long accuracy = thinness_ + extra_bits_ + 16;
            std::vector<Reading<BigFloat>> refined;
            refined.reserve(lowest.size());
            for (const Reading<double>& sample : lowest)
                refined.push_back(descend(pencil.objective<BigFloat>(), widened(sample.u),
                                          RealTraits<BigFloat>::shifted(1, -accuracy / 2 - 8)));
            cut_with(x, refined, Rational(1).shifted(-accuracy));
        }
        const bool is_central = polytope_ && room_around(x).shifted(thinness_ + 3) > 1;
        if (is_central && !cut_across_gaps(pencil, lowest))
            extra_bits_ += 16;
    }

    template <class Real>
    void cut_with(const Point& x, const std::vector<Reading<Real>>& samples, const Rational& margin) {
        Rational least = 1;
        for (const Reading<Real>& sample : samples)
            least = std::min(least, to_rational(sample.value.low) - margin);
        if (least > level_) {
            level_ = least;
            best_ = x;
        }
        const Point unit = cap_->to_unit(x);
        for (const Reading<Real>& sample : samples) {
            deadline_.check();
            const Vector u = to_rationals(sample.u);
            const Real guess = RealTraits<Real>::nearest(dot(u, unit));
            const Real offset = cap_->quantile(sample.u, Interval<Real>::around(level_), guess).offset.low;
            add_cut(cap_->true_hyperplane(u, to_rational(offset)), level_);
        }
    }

    /// In a gap of the support the depth is a constant, and only an exact level lets a cut pass it.
    bool cut_across_gaps(const Pencil& pencil, const std::vector<Reading<double>>& lowest) {
        const Measure& measure = cap_->measure();
        const Rational share = pencil.share(cap_->true_normal(to_rationals(lowest[0].u)));
        const auto offsets = [&](const Reading<double>& sample) {
            return quantile(measure, cap_->true_normal(to_rationals(sample.u)), share, deadline_);
        };
        if (share < level_ || offsets(lowest[0]).low == offsets(lowest[0]).high)
            return false;
        level_ = share;
        best_ = pencil.point();
        for (const Reading<double>& sample : lowest) {
            RealAlgebraic end = offsets(sample).high;
            end.refine(precision());
            add_cut(extended(cap_->true_normal(to_rationals(sample.u)), end.lower()), level_);
        }
        return true;
    }

    /// The deepest point of a symmetric shape is often rational, and then the simplest one around.
    void prefer_a_simple_point() {
        if (!polytope_)
            return;
        Point simple;
        for (const Vector& range : transposed(vertices()))
            simple.push_back(simplest_in(std::ranges::min(range), std::ranges::max(range)));
        const auto is_near = [&](const Point& vertex) { return largest_entry(difference(vertex, simple)) <= reach_; };
        const auto is_kept = [&](const Cut& cut) { return dot(cut.row, extended(simple, 1)) >= 0; };
        if (simple != best_ && std::ranges::all_of(vertices(), is_near) && std::ranges::all_of(cuts_, is_kept) &&
            !PointDepth(cap_, simple).normal_below(level_, deadline_))
            best_ = std::move(simple);
    }

    /// A point of the polytope is no deeper than the share of any halfspace that holds all of that.
    Rational bound_over_polytope() const {
        const WorkingPrecision bits(precision());
        Rational least(polytope_ ? 1 : 0, 2);
        for (const std::size_t label : polytope_ ? polytope_->facets() : std::vector<std::size_t>()) {
            const Short<BigFloat> u = nearest<BigFloat>(cap_->unit_normal(VectorView(cuts_[label].row).first(d_)));
            Vector heights;
            for (const Point& vertex : vertices())
                heights.push_back(dot(to_rationals(u), cap_->to_unit(vertex)));
            least = std::min(
                least,
                to_rational(cap_->at(u, Interval<BigFloat>::around(std::ranges::max(heights)).high).excess.high));
        }
        return least;
    }

    std::shared_ptr<const UnitCap> cap_;
    const Deadline& deadline_;
    std::size_t d_;
    /// The tolerance in each coordinate.
    Rational reach_;
    long most_bits_ = 0;
    /// Unit normals at which the share was low.
    std::vector<Short<double>> directions_;
    std::vector<Cut> cuts_;
    /// The cone over it, whose labels are indices of cuts. Without an interior it holds no deeper point.
    std::optional<Cone> polytope_;
    Rational level_;
    Point best_;
    long thinness_ = 0;
    long extra_bits_ = 0;
};

} // namespace

Summit find_summit(const Measure& measure, const Rational& tolerance, const Deadline& deadline) {
    if (tolerance <= 0 || tolerance >= 1)
        throw BadInput("the tolerance must be strictly between 0 and 1");
    return Climb(measure, tolerance, deadline).run();
}

} // namespace capvol
