#include "search/near_symmetry.hpp"

#include "measure/chain.hpp"
#include "measure/ridges.hpp"
#include "number/powers.hpp"
#include "search/frame_slabs.hpp"

// Let S(u, s) be the share below <u, x - center> = s, and D that less the share of the reflected measure. Then
// 2 S(u, s) - 1 = D(u, s) + S(u, s) - S(u, -s). By the mean value theorem, the quantile is at s = -D / (2 S_s), and
// there S_u = D_u / 2 + s S_us, with S_s and S_us taken between -s and s. So nothing large has to cancel.

namespace capvol {
namespace {

/// In coordinates of about unit size.
constexpr double nearly_zero = 0x1p-9;

double distance_between(const Short<double>& a, const Short<double>& b) {
    double distance = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        distance = std::max(distance, abs(a[i] - b[i]));
    return distance;
}

bool are_near(const Short<double>& a, const Short<double>& b) { return distance_between(a, b) < nearly_zero; }

/// The measure less its reflection in the origin, as shares on simplices.
class Asymmetry {
public:
    Asymmetry(const UnitMeasure& measure, const Point& center, const Deadline& deadline)
        : region_(measure.boundary), deadline_(deadline), sign_of_a_reflection_(center.size() % 2 == 0 ? 1 : -1),
          unit_(factorial(center.size()) * measure.volume.shifted(-measure.bits * std::ssize(center))) {
        for (std::size_t i = 0; i < region_.point_count(); ++i)
            points_.push_back(difference(scaled(region_.grid_point(i), Rational(1).shifted(-measure.bits)), center));
    }

    /// The reflected facets are moved onto the measure's own vertices, and there most of them cancel.
    std::optional<SimplexSum> run() && {
        if (!find_opposites())
            return std::nullopt;
        Chain rest;
        for (std::size_t facet = 0; facet < region_.facet_count(); ++facet) {
            deadline_.check();
            Chain own;
            add_simplex(own, {region_.corners(facet).begin(), region_.corners(facet).end()},
                        region_.is_reversed(facet) ? -1 : 1);
            for (const auto& [corners, sign] : own) {
                add_simplex(rest, corners, sign);
                add_simplex(rest, swept(corners, -sign * sign_of_a_reflection_), -sign * sign_of_a_reflection_);
            }
        }
        for (const Chain& face : flat_parts_of(rest)) {
            if (!border_of(face).empty())
                return std::nullopt;
            for (const auto& [corners, sign] : face)
                add(cone_over(corners, face.begin()->first[0]), sign);
        }
        return std::move(sum_);
    }

private:
    /// By a sweep along a generic vector.
    bool find_opposites() {
        const Short<double> generic = generic_vector(region_.dimension());
        const double reach = nearly_zero * static_cast<double>(generic.size());
        std::vector<Short<double>> rough(points_.size());
        std::multimap<double, Index> by_level;
        for (const Index point : region_.used_points()) {
            rough[point] = middle_of(enclosing(points_[point]));
            by_level.emplace(dot(generic.data(), rough[point].data(), generic.size()), point);
        }
        opposites_.resize(points_.size());
        for (const auto& [level, point] : by_level) {
            deadline_.check();
            Short<double> image = rough[point];
            std::ranges::transform(image, image.begin(), std::negate<>());
            double least = nearly_zero;
            for (auto other = by_level.lower_bound(-reach - level);
                 other != by_level.end() && other->first < reach - level; ++other) {
                if (const double distance = distance_between(rough[other->second], image); distance < least) {
                    least = distance;
                    opposites_[point] = other->second;
                }
            }
            if (least == nearly_zero)
                return false;
            longest_move_ = std::max(longest_move_, least);
        }
        return true;
    }

    Rational share_of(const Matrix& corners) const {
        return dot(normal_of({corners.begin() + 1, corners.end()}), difference(corners[1], corners[0])) / unit_;
    }

    void add(Matrix corners, long factor) {
        const Rational share = share_of(corners) * factor;
        sum_.add(std::move(corners), share);
    }

    Matrix cone_over(const Short<Index>& corners, Index tip) const {
        Matrix cone{points_[tip]};
        for (const Index corner : corners)
            cone.push_back(points_[corner]);
        return cone;
    }

    /// Adds the prism between the opposites of a facet's corners and their reflections, and returns the former.
    /// The corners are in order, so neighbours divide their common sides alike.
    Short<Index> swept(const Short<Index>& corners, long factor) {
        Short<Index> moved;
        for (const Index corner : corners)
            moved.push_back(opposites_[corner]);
        for (std::size_t last = 0; last < corners.size(); ++last) {
            Matrix simplex;
            for (std::size_t i = 0; i <= last; ++i)
                simplex.push_back(points_[moved[i]]);
            for (std::size_t i = last; i < corners.size(); ++i)
                simplex.push_back(scaled(points_[corners[i]], -1));
            add(std::move(simplex), last % 2 == 0 ? factor : -factor);
        }
        return moved;
    }

    /// Opposite faces may be divided in different ways.
    std::vector<Chain> flat_parts_of(const Chain& chain) const {
        const Rational flat = Rational::from_double(16 * longest_move_) / region_.facet_count();
        const std::vector<std::pair<Short<Index>, long>> facets(chain.begin(), chain.end());
        std::map<Short<Index>, std::vector<std::size_t>> by_ridge;
        DisjointSets sets(facets.size());
        for (std::size_t i = 0; i < facets.size(); ++i) {
            deadline_.check();
            for (const Index tip : facets[i].first) {
                Short<Index> ridge = facets[i].first;
                ridge.erase(std::ranges::find(ridge, tip));
                for (const std::size_t other : by_ridge[ridge])
                    if (abs(share_of(cone_over(facets[other].first, tip))) < flat)
                        sets.union_set(i, other);
                by_ridge[ridge].push_back(i);
            }
        }
        std::vector<Chain> parts(facets.size());
        for (std::size_t i = 0; i < facets.size(); ++i)
            parts[sets.find_set(i)].insert(facets[i]);
        return parts;
    }

    const Boundary& region_;
    const Deadline& deadline_;
    long sign_of_a_reflection_;
    /// d! times the volume.
    Rational unit_;
    Matrix points_;
    std::vector<Index> opposites_;
    /// A face may also be bent between vertices that are exactly opposite.
    double longest_move_ = 0x1p-20;
    SimplexSum sum_;
};

Point mean_vertex_of(const UnitMeasure& measure) {
    const std::vector<Index> used = measure.boundary.used_points();
    Point sum(measure.boundary.dimension());
    for (const Index point : used)
        add_multiple(sum, measure.boundary.grid_point(point), 1);
    return scaled(sum, (1 / Rational(used.size())).shifted(-measure.bits));
}

} // namespace

std::optional<NearSymmetry> NearSymmetry::of(const UnitMeasure& measure, const Deadline& deadline) {
    constexpr std::size_t most_facets = 50'000; // the exact work takes seconds
    if (2 * measure.alpha != 1 || measure.boundary.is_weighted() || measure.boundary.facet_count() > most_facets)
        return std::nullopt;
    Point center = mean_vertex_of(measure);
    const std::optional<SimplexSum> difference = Asymmetry(measure, center, deadline).run();
    if (!difference || difference->terms().empty() || difference->total_size() > Rational::from_double(4 * nearly_zero))
        return std::nullopt;
    return NearSymmetry(std::move(center), *difference);
}

NearSymmetry::NearSymmetry(Point center, const SimplexSum& difference)
    : center_(std::move(center)), rough_center_(enclosing(center_)), size_(difference.total_size()),
      rough_size_(Interval<double>::around(size_)), difference_(difference, 1 / size_) {}

Slab<double> NearSymmetry::slab_over(const Directions<BigFloat>& box) const {
    Slab<double> slab{{}, 0, {}, Short<double>(center_.size(), 0.0), 16 * rough_size_.high + DBL_EPSILON};
    for (std::size_t i = 0; i < center_.size(); ++i) {
        const Interval<double> range = in_doubles(Interval<BigFloat>::around(box.center[i], box.wide_radius(i)));
        slab.u.push_back(i == box.axis ? std::round(range.middle()) : range.middle());
        slab.radius.push_back(i == box.axis ? 0 : (range - slab.u[i]).magnitude());
    }
    return slab;
}

std::optional<Interval<double>> NearSymmetry::slopes_in(const Slab<double>& slab, const CapTree<double>& tree,
                                                        Scratch& scratch) const {
    const QuantileBound<double> bound{value_of(rough_center_, {slab.u.begin(), slab.u.end()}) +
                                          Interval<double>::around(slab.t, slab.thickness),
                                      rough_center_};
    Slab<double> placed{slab.u, bound.offset.middle(), slab.radius, middle_of(rough_center_), 0};
    placed.thickness = round_up((bound.offset - placed.t).magnitude() + drift_from(placed, bound));
    return tree.slopes(placed, scratch);
}

/// Each round makes the slab thinner by a factor of about the asymmetry.
Interval<double> NearSymmetry::level_in(Slab<double> slab, Interval<double> value, Interval<double> slopes,
                                        double tolerance, const CapTree<double>& tree, Scratch& scratch) const {
    constexpr int most_rounds = 4;
    Interval<double> level = value / slopes * -0.5;
    bool is_thick = true;
    for (int round = 0; round < most_rounds && is_thick && level.width() > tolerance; ++round) {
        const Interval<double> range = level * rough_size_;
        slopes = intersection(
            slopes, slopes_in({slab.u, 0, slab.radius, slab.shear, range.magnitude()}, tree, scratch).value_or(slopes));
        is_thick = slab.thickness >= 0x1p-40;
        if (is_thick) {
            slab.t = range.middle();
            slab.thickness = (range - slab.t).magnitude();
            value = intersection(value, difference_.values(slab, scratch).value_or(value));
        }
        level = value / slopes * -0.5;
    }
    return level;
}

bool NearSymmetry::tighten(const Directions<BigFloat>& box, QuantileBound<BigFloat>& bound, const CapTree<double>& tree,
                           Scratch& scratch) const {
    const std::size_t d = center_.size();
    const std::size_t axis = box.axis;
    Slab<double> slab = slab_over(box);
    Slab<double> at_center = slab_over({axis, box.center, Short<BigFloat>(d)});
    std::optional<Interval<double>> slopes, value;
    std::optional<Block> changes;
    Interval<double> depths;
    for (;;) {
        slopes = slopes_in(slab, tree, scratch);
        changes = slopes ? difference_.gradient(slab, axis, scratch) : std::nullopt;
        value = changes ? difference_.values(at_center, scratch) : std::nullopt;
        if (!value)
            return false;
        // If the slab holds these, the cap has too little at one of its sides, and too much at the other.
        depths = (*value + value_of(*changes, motions_in(slab, axis))) / *slopes * 0.5;
        const double deepest = (depths * rough_size_).magnitude();
        if (!(deepest < slab.thickness))
            return false;
        if (slab.thickness < std::max({std::ranges::max(slab.radius) / 8, 4 * deepest, 0x1p-18}))
            break;
        at_center.thickness = slab.thickness = 1.25 * deepest + DBL_EPSILON;
    }
    Block u;
    for (std::size_t i = 0; i < d; ++i)
        u.push_back(i == axis ? slab.u[i] : Interval<double>::around(slab.u[i], slab.radius[i]));
    Block point = rough_center_;
    point[axis] += Interval<double>(-slab.thickness, slab.thickness);
    const auto bends = tree.hessian(u, axis, point, scratch, true);
    if (!bends)
        return false;

    const Interval<double> level =
        level_in(at_center, *value, *slopes, std::ranges::max(slab.radius) / 1024, tree, scratch);
    const Interval<BigFloat> size = Interval<BigFloat>::around(size_);
    Interval<BigFloat> offset = size * widened(level);
    for (std::size_t i = 0; i < d; ++i) {
        const Interval<BigFloat> center = Interval<BigFloat>::around(center_[i]);
        offset += center * box.center[i];
        if (i == axis)
            continue;
        const Interval<double>& bend = (*bends)[std::max(i, axis) * d + std::min(i, axis)];
        const Interval<double> tilt = (depths * bend - (*changes)[i < axis ? i : i - 1] * 0.5) / *slopes;
        bound.gradient[i] = intersection(bound.gradient[i], center + size * widened(tilt));
    }
    bound.offset = intersection(bound.offset, offset);
    bound.single = true;
    return true;
}

NearSymmetries near_symmetries_of(const Frame& frame, const Deadline& deadline) {
    std::vector<Short<double>> centers;
    for (const PlacedMeasure& measure : frame.measures) {
        Point center = measure.center;
        add_multiple(center, measure.pivot ? *measure.pivot : mean_vertex_of(measure.unit), measure.size);
        centers.push_back(middle_of(enclosing(center)));
    }
    const auto has_company = [&](std::size_t m) {
        return std::ranges::count_if(centers, std::bind_front(are_near, centers[m])) > 1;
    };
    NearSymmetries found(centers.size());
    for (std::size_t m = 0; m < found.size(); ++m)
        if (!frame.measures[m].pivot && has_company(m))
            found[m] = NearSymmetry::of(frame.measures[m].unit, deadline);
    for (std::size_t m = 0; m < found.size(); ++m)
        for (std::size_t other = 0; other < found.size(); ++other)
            if (other != m && found[m] && (found[other] || frame.measures[other].pivot) &&
                are_near(centers[m], centers[other]))
                return found;
    return {};
}

} // namespace capvol
