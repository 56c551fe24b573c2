#include "search/tube.hpp"

namespace capvol {
namespace {

/// By Gaussian elimination with the largest pivots. Earlier ones are favoured, so that neighbours mostly agree.
Course course_for(const Directions<double>& box, const QuantileBounds<double>& bounds) {
    constexpr double favour = 1.3;
    const std::size_t d = box.center.size();
    std::vector<Short<double>> rows(bounds.size());
    for (std::size_t m = 0; m < rows.size(); ++m)
        for (std::size_t i = 0; i < d; ++i)
            rows[m].push_back(bounds[m].gradient[i].middle() - bounds[0].gradient[i].middle());
    Short<std::size_t> unused;
    for (std::size_t i = 0; i < d; ++i)
        if (i != box.axis)
            unused.push_back(i);
    Course course{box.axis, 0, {0}, {}};
    while (unused.size() > 1) {
        std::size_t leader = 1;
        std::size_t pivot = unused[0];
        for (std::size_t m = 1; m < rows.size(); ++m)
            for (const std::size_t i : unused)
                if (abs(rows[m][i]) > favour * abs(rows[leader][pivot]))
                    std::tie(leader, pivot) = std::pair(m, i);
        course.leaders.push_back(leader);
        course.dependent.push_back(pivot);
        unused.erase(std::ranges::find(unused, pivot));
        const Short<double> chosen = rows[leader];
        for (Short<double>& row : rows)
            for (const std::size_t i : unused)
                row[i] -= chosen[pivot] == 0 ? 0 : row[pivot] / chosen[pivot] * chosen[i];
    }
    course.free = unused[0];
    return course;
}

} // namespace

std::optional<Tube> Tube::around(const Directions<BigFloat>& box, const Examiner<double>& examiner,
                                 Examiner<double>::Scratch& scratch) {
    constexpr double least_radius = 0x1p-42;
    const double radius = std::max(4 * to_rational(std::ranges::max(box.radius)).to_double(), least_radius);
    Directions<double> larger{box.axis, {}, {}};
    for (std::size_t i = 0; i < box.center.size(); ++i) { // the rounding is far less than the radius
        larger.center.push_back(to_rational(box.center[i]).to_double());
        larger.radius.push_back(i == box.axis ? 0 : radius);
    }
    Box<double> tight = examiner.tight_box(larger, scratch);
    if (std::optional<Tube> tube = from_bounds(larger, examiner.placed(tight)))
        return tube;
    // Where the quantiles nearly agree to second order, slabs cannot tell their gradients apart.
    examiner.is_emptied_by_hessians(tight, scratch);
    return from_bounds(larger, examiner.placed(tight));
}

std::optional<Tube> Tube::from_bounds(const Directions<double>& box, QuantileBounds<double> bounds) {
    constexpr double slowest_rate = 0.75;
    if (!all_single(bounds))
        return std::nullopt;
    Course course = course_for(box, bounds);
    QuantileBounds<double> leading;
    for (const std::size_t m : course.leaders)
        leading.push_back(bounds[m]);
    std::optional<Contraction<double>> contraction = contraction_on(course.dependent, leading);
    if (!contraction || contraction->rate > slowest_rate)
        return std::nullopt;
    Tube tube(box, std::move(bounds), std::move(course), std::move(*contraction));
    const Short<double> near = tube.direction_at(box.center[tube.course_.free]);
    for (std::size_t i = 0; i < near.size(); ++i)
        if (!(abs(near[i] - box.center[i]) <= 0.625 * box.radius[i]))
            return std::nullopt;
    return tube;
}

double Tube::quantile_at(std::size_t measure, const Short<double>& u) const {
    return bounds_[measure].moved(bounds_[measure].offset, box_.center, u).middle();
}

Short<double> Tube::direction_at(double free) const {
    Short<double> u = box_.center;
    u[course_.free] = free;
    const Short<double> start = u;
    const auto of_leader = [&](std::size_t l) { return Interval<double>(quantile_at(course_.leaders[l], start)); };
    for (const std::size_t i : course_.dependent)
        u[i] -= contraction_.rows[i].combine(of_leader).middle();
    return u;
}

ArcRequest Tube::request_at(const BigFloat& free, BigFloat radius) const {
    const Short<double> near = direction_at(to_rational(free).to_double());
    ArcRequest request{course_, widened(near), quantile_at(0, near), std::move(radius)};
    request.u[course_.free] = free;
    return request;
}

bool Tube::holds(const NearArc& arc, const Ball& z) const {
    Short<Interval<double>> u;
    for (const TaylorModel& x : arc.u)
        u.push_back(in_doubles(to_interval(x.range_on(z))));
    return u[box_.axis].middle() * box_.center[box_.axis] > 0 && box_.surrounds(u);
}

/// See certificate.hpp. The weights are all 1.
BigFloat Tube::distance_of_cuts(const NearArc& arc, const Ball& z) const {
    const Ball slack = to_ball(Rational(1)) - to_ball(BigFloat(contraction_.rate));
    BigFloat distance;
    for (const std::size_t i : course_.dependent) {
        Ball step;
        for (std::size_t l = 1; l < course_.leaders.size(); ++l)
            step +=
                arc.differences[course_.leaders[l]].range_on(z) * to_ball(BigFloat(contraction_.rows[i].rest()[l - 1]));
        distance = std::max(distance, upper_size(step / slack));
    }
    return distance;
}

Ball Tube::change_of(std::size_t measure, const BigFloat& distance) const {
    Interval<double> slope;
    for (const std::size_t i : course_.dependent)
        slope += (bounds_[measure].gradient[i] - bounds_[0].gradient[i]).magnitude();
    return to_ball(Interval<BigFloat>(-distance, distance)) * to_ball(BigFloat(slope.high));
}

} // namespace capvol
