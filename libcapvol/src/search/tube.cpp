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

std::optional<Tube> Tube::around(const GuidedBox& box, const Examiner<double>& examiner,
                                 Examiner<double>::Scratch& scratch) {
    constexpr double least_radius = 0x1p-42;
    const Directions<BigFloat>& searched = box.directions;
    const double radius = std::max(4 * to_rational(std::ranges::max(searched.radius)).to_double(), least_radius);
    Directions<double> larger{searched.axis, {}, {}};
    for (std::size_t i = 0; i < searched.center.size(); ++i) { // the rounding is far less than the radius
        larger.center.push_back(to_rational(searched.center[i]).to_double());
        larger.radius.push_back(i == searched.axis ? 0 : radius);
    }
    Tube tube(box, larger, examiner.placed(examiner.tight_box(larger, scratch)));
    if (!all_single(tube.bounds_) || !tube.finds_a_course())
        return std::nullopt;
    const Short<double> way = tube.way_to_the_curve(0);
    const bool is_near = std::ranges::all_of(way, [&](double step) { return abs(step) <= 0.625 * radius; });
    return is_near ? std::optional(std::move(tube)) : std::nullopt;
}

bool Tube::finds_a_course() {
    constexpr double slowest_rate = 0.75;
    course_ = course_for(box_, bounds_);
    QuantileBounds<double> leading;
    for (const std::size_t m : course_.leaders)
        leading.push_back(bounds_[m]);
    contraction_ = contraction_on(course_.dependent, leading).value_or(Contraction<double>{{}, {}, {}, 1});
    return contraction_.rate <= slowest_rate;
}

Short<double> Tube::way_to_the_curve(double step) const {
    const auto of_leader = [&](std::size_t l) {
        const std::size_t m = course_.leaders[l];
        const double slope = (bounds_[m].gradient[course_.free] - bounds_[0].gradient[course_.free]).middle();
        return Interval<double>(guide_.differences[m] + slope * step);
    };
    Short<double> way(box_.center.size(), 0.0);
    way[course_.free] = step;
    for (const std::size_t i : course_.dependent)
        way[i] = -contraction_.rows[i].combine(of_leader).middle();
    return way;
}

ArcRequest Tube::request_at(const BigFloat& free, BigFloat radius) const {
    ArcRequest request{course_, guide_.directions.center, bounds_[0].offset.middle(), std::move(radius)};
    const Short<double> way = way_to_the_curve(to_rational(free - request.u[course_.free]).to_double());
    for (std::size_t i = 0; i < way.size(); ++i) {
        request.u[i] = i == course_.free ? free : request.u[i] + way[i];
        request.t += bounds_[0].gradient[i].middle() * way[i];
    }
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
