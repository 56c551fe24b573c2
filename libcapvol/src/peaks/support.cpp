#include "peaks/support.hpp"

#include "cap/arrangement.hpp"
#include "cap/slice.hpp"
#include "measure/measure_data.hpp"
#include "measure/shapes.hpp"
#include "measure/shell_volumes.hpp"
#include "number/powers.hpp"
#include "peaks/contact.hpp"
#include "search/frame_slabs.hpp"

#include <algorithm>
#include <set>

#include <numeric>

namespace capvol {
namespace {

/// Narrows `place` to where (1 - place) * from + place * to may be at least zero.
void keep_nonnegative(Interval<double>& place, double from, double to) {
    if (from >= 0 && to >= 0)
        return;
    const Interval<double> drop = Interval<double>(from) - to;
    if (!drop.excludes_zero())
        return;
    const Interval<double> root = Interval<double>(from) / drop;
    if (from < 0)
        place.low = std::max(place.low, std::min(root.low, 1.0));
    else
        place.high = std::min(place.high, root.high);
}

} // namespace

Support::Support(Measure measure, Rational alpha, const Frame& frame, const Deadline& deadline)
    : measure_(std::move(measure)), alpha_(std::move(alpha)), frame_(frame), deadline_(deadline) {
    // The chain of an image holds its support, but may reach across its gaps.
    const MeasureData& data = measure_.data();
    may_have_gaps_ = data.is_image();
    const Boundary region = data.is_image() ? data.boundary : without_empty_walls(data.support(), deadline);
    std::vector<Index> numbers(region.point_count());
    const Shells shells(region);
    for (const Index point : region.used_points()) {
        numbers[point] = vertices_.size();
        shells_.push_back(shells.of(point));
        vertices_.push_back(frame.enclose(region.true_point(point)));
    }
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        for (const Index a : region.corners(facet))
            for (const Index b : region.corners(facet))
                if (a < b)
                    edges_.emplace_back(numbers[a], numbers[b]);
    std::sort(edges_.begin(), edges_.end());
    edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());

    may_have_gaps_ = may_have_gaps_ || shells.count() > 1;
    if (may_have_gaps_ && data.is_uniform)
        shell_volumes_ = shells.volumes();
    gap_shells_ = shells_of_gaps(region);
}

bool Support::is_uniform_region() const { return measure_.data().is_uniform && !measure_.data().is_image(); }

/// Where their masses are not known, any of a few shells may have it.
std::optional<std::vector<std::size_t>> Support::shells_with_the_share() const {
    constexpr std::size_t most_without_masses = 6;
    if (!shell_volumes_.empty())
        return sets_with_share(shell_volumes_, alpha_);
    const std::size_t count = std::ranges::max(shells_) + 1;
    if (measure_.data().is_image() || count > most_without_masses)
        return std::nullopt;
    std::vector<std::size_t> all((std::size_t{1} << count) - 2);
    std::iota(all.begin(), all.end(), 1);
    return all;
}

/// A hyperplane in a gap leaves each shell of the boundary on one side, and cannot part those that touch.
std::optional<std::vector<std::size_t>> Support::shells_of_gaps(const Boundary& region) const {
    constexpr std::size_t most_walls_tested = 1'000'000;
    if (!may_have_gaps_ || measure_.data().is_log_concave)
        return std::vector<std::size_t>();
    std::optional<std::vector<std::size_t>> found = shells_with_the_share();
    if (!found || found->size() * vertices_.size() > most_walls_tested)
        return found;
    const std::vector<Index> points = region.used_points();
    std::erase_if(*found, [&](std::size_t shells) {
        deadline_.check();
        return are_inseparable(walls_of(shells), [&](std::size_t vertex) {
            return scaled(form_through(region.true_point(points[vertex])), is_in_cap(vertex, shells) ? 1 : -1);
        });
    });
    return found;
}

GapWalls Support::walls_of(std::size_t shells) const {
    GapWalls walls;
    for (std::size_t vertex = 0; vertex < vertices_.size(); ++vertex) {
        Short<double>& wall = walls.emplace_back(middle_of(vertices_[vertex]));
        wall.push_back(-1);
        if (is_in_cap(vertex, shells))
            std::ranges::transform(wall, wall.begin(), std::negate());
    }
    return walls;
}

std::optional<std::vector<GapWalls>> Support::possible_gaps() const {
    constexpr std::size_t most_gaps = 32;
    if (!gap_shells_ || gap_shells_->size() > most_gaps)
        return std::nullopt;
    std::vector<GapWalls> gaps;
    for (const std::size_t shells : *gap_shells_)
        gaps.push_back(walls_of(shells));
    return gaps;
}

bool Support::may_meet_a_gap(const Slab<double>& slab) const {
    if (!gap_shells_ || gap_shells_->empty())
        return !gap_shells_;
    std::size_t reaching_in = 0, reaching_out = 0;
    const std::vector<Interval<double>> heights = heights_over(slab, vertices_);
    for (std::size_t vertex = 0; vertex < heights.size(); ++vertex)
        if (heights[vertex].excludes_zero())
            (heights[vertex].is_positive() ? reaching_in : reaching_out) |= std::size_t{1} << shells_[vertex];
    return std::ranges::any_of(
        *gap_shells_, [&](std::size_t shells) { return (reaching_in & ~shells) == 0 && (reaching_out & shells) == 0; });
}

std::size_t Support::exact_work() const { return 1000 * measure_.data().boundary.facet_count(); }

/// The inside of a region comes up to each of its edges.
bool Support::is_crossed(const Slab<double>& slab) const {
    if (!is_uniform_region())
        return false;
    const std::vector<Interval<double>> heights = heights_over(slab, vertices_);
    return std::ranges::any_of(
        edges_, [&](const auto& edge) { return (heights[edge.first] * heights[edge.second]).is_negative(); });
}

/// The corners of a slice lie on edges.
Hull Support::slices(const Slab<double>& slab) const {
    const std::size_t d = slab.u.size();
    const std::vector<Interval<double>> heights = heights_over(slab, vertices_);
    Hull points;
    for (const auto& [a, b] : edges_) {
        if (!hull(heights[a], heights[b]).excludes_zero()) {
            Interval<double> place(0, 1);
            keep_nonnegative(place, heights[a].high, heights[b].high);
            keep_nonnegative(place, -heights[a].low, -heights[b].low);
            for (const double end : {place.low, place.high}) {
                Block& point = points.emplace_back();
                for (std::size_t i = 0; i < d; ++i)
                    point.push_back(vertices_[a][i] + (vertices_[b][i] - vertices_[a][i]) * end);
            }
        }
    }
    return points;
}

/// No edge crosses those hyperplanes, so their slices are empty and their caps all have the same mass.
std::optional<Point> Support::pinch(const Directions<double>& box, const Slab<double>& slab) const {
    const std::vector<Interval<double>> heights = heights_over(slab, vertices_);
    const std::size_t corner = std::ranges::find_if_not(heights, &Interval<double>::excludes_zero) - heights.begin();
    if (measure_.data().is_image() || corner == heights.size())
        return std::nullopt;
    // Shells may touch without sharing a vertex's number. Those that look like the corner are compared exactly below.
    const auto is_the_corner = [&](std::size_t vertex) {
        return middle_of(vertices_[vertex]) == middle_of(vertices_[corner]);
    };
    const Block normals = box.wide_ranges();
    std::vector<Interval<double>> levels;
    for (Block vertex : vertices_) {
        add_scaled(vertex, vertices_[corner], -1);
        levels.push_back(value_of(normals, vertex));
    }
    std::set<bool> sides;
    for (const auto& [a, b] : edges_) {
        const Interval<double>& first = levels[is_the_corner(a) ? b : a];
        if (!(first * levels[is_the_corner(b) ? a : b]).is_positive())
            return std::nullopt;
        if (is_the_corner(a) || is_the_corner(b))
            sides.insert(first.is_positive());
    }
    if (sides.size() < 2)
        return std::nullopt;
    const Boundary region = without_empty_walls(measure_.data().support(), deadline_);
    const std::vector<Index> points = region.used_points();
    Point point = region.true_point(points[corner]);
    for (std::size_t vertex = 0; vertex < points.size(); ++vertex)
        if (is_the_corner(vertex) && region.true_point(points[vertex]) != point)
            return std::nullopt;
    Vector normal = frame_.hyperplane_in_input(box.center, 0);
    normal.pop_back();
    return measure_.cap(normal, dot(normal, point)) == alpha_ * measure_.mass() ? std::optional(std::move(point))
                                                                                : std::nullopt;
}

Short<Interval<double>> Support::levels(const Short<double>& u) const {
    const Block normal(u.begin(), u.end());
    Short<Interval<double>> result;
    for (const Block& vertex : vertices_)
        result.push_back(value_of(normal, vertex));
    return result;
}

Gap Support::gap_between(const Short<Interval<double>>& levels, const std::vector<bool>& is_inside) const {
    Gap gap{-DBL_MAX, DBL_MAX, {}, {}};
    for (std::size_t vertex = 0; vertex < levels.size(); ++vertex) {
        const Interval<double>& level = levels[vertex];
        if (is_inside[vertex] ? level.high > gap.low.high : level.low < gap.high.low)
            (is_inside[vertex] ? gap.low_vertex : gap.high_vertex) = middle_of(vertices_[vertex]);
        if (is_inside[vertex])
            gap.low = {std::max(gap.low.low, level.low), std::max(gap.low.high, level.high)};
        else
            gap.high = {std::min(gap.high.low, level.low), std::min(gap.high.high, level.high)};
    }
    return gap;
}

std::pair<Rational, Gap> Support::nearest_gap(const Short<double>& u, double t) const {
    const Short<Interval<double>> heights = levels(u);
    std::vector<double> sums(std::max<std::size_t>(shell_volumes_.size(), 1));
    for (std::size_t vertex = 0; vertex < heights.size(); ++vertex)
        sums[shells_[vertex]] += t - heights[vertex].middle();
    Rational inside;
    Rational all;
    for (std::size_t shell = 0; shell < sums.size(); ++shell) {
        const Rational volume = shell_volumes_.empty() ? 1 : shell_volumes_[shell];
        inside += sums[shell] > 0 ? volume : 0;
        all += volume;
    }
    std::vector<bool> is_inside;
    is_inside.reserve(shells_.size());
    for (const std::size_t shell : shells_)
        is_inside.push_back(sums[shell] > 0);
    return {inside / all, gap_between(heights, is_inside)};
}

std::optional<Gap> Support::gap_at(const Short<double>& u, double t) {
    if (!may_have_gaps_)
        return std::nullopt;
    const Short<Interval<double>> heights = levels(u);
    std::vector<bool> is_inside;
    for (const Interval<double>& level : heights) {
        if (!level.misses(t))
            return std::nullopt;
        is_inside.push_back(level.high < t);
    }
    Gap gap = gap_between(heights, is_inside);
    if (std::ranges::any_of(edges_, [&](const auto& edge) { return is_inside[edge.first] != is_inside[edge.second]; }))
        return std::nullopt;
    const auto [known, is_new] = has_share_.emplace(std::move(is_inside), false);
    if (is_new)
        known->second = exact_cap(u, t).excess.magnitude() == 0;
    return known->second && confirm_ends(u, gap) ? std::optional(std::move(gap)) : std::nullopt;
}

/// The image of an unchecked mesh may have walls without mass, which reach into a gap and do not end it.
bool Support::confirm_ends(const Short<double>& u, Gap& gap) const {
    constexpr double step = 0x1p-44;
    if (!measure_.data().is_image() || measure_.data().boundary.source_dimension() > 3)
        return true;
    gap.low.low -= step;
    gap.high.high += step;
    return exact_cap(u, gap.low.low).excess.is_negative() && exact_cap(u, gap.high.high).excess.is_positive();
}

CapValue<double> Support::exact_cap(const Short<double>& u, double t) const {
    const Boundary& chain = measure_.data().boundary;
    Vector hyperplane = frame_.hyperplane_in_input(u, t);
    hyperplane.back() *= chain.scale();
    const Slice<Rational> slice = slice_at<Rational>(chain, hyperplane);
    const Rational mass = measure_.mass() * power(chain.scale(), static_cast<long>(u.size()));
    const Rational excess = slice.cap / mass - alpha_;
    CapValue<double> value{excess.is_zero() ? Interval<double>() : Interval<double>::around(excess),
                           (slice.area * chain.scale() / mass).to_double(), Short<double>(u.size(), 0.0)};
    if (!slice.area.is_zero())
        value.centroid = middle_of(frame_.enclose(chain.from_grid(scaled(slice.moment, 1 / slice.area))));
    return value;
}

} // namespace capvol
