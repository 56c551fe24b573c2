#include "cuts/cut_problem.hpp"

#include "cap/arguments.hpp"
#include "cap/ball_cap.hpp"
#include "measure/measure_data.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The cap lies between two rational ones, whose offsets differ by what the balls can change in a vertex's height.
bool clearly_misses(const Measure& measure, const Rational& alpha, const Balls& hyperplane) {
    const Boundary& boundary = measure.data().boundary;
    Vector u;
    Rational slack;
    for (std::size_t i = 0; i < boundary.dimension(); ++i) {
        Rational farthest;
        for (std::size_t point = 0; point < boundary.point_count(); ++point)
            farthest = std::max(farthest, abs(boundary.grid_point(point)[i]));
        u.push_back(hyperplane[i].midpoint());
        slack += (hyperplane[i].upper() - u[i]) * farthest / boundary.scale();
    }
    const Rational wanted = alpha * measure.mass();
    return measure.cap(u, hyperplane.back().lower() - slack) > wanted ||
           measure.cap(u, hyperplane.back().upper() + slack) < wanted;
}

std::vector<Measure> curved_measures(const CutProblem& problem) {
    std::vector<Measure> some;
    some.reserve(problem.curved.size());
    for (const std::size_t m : problem.curved)
        some.push_back(problem.measures[m]);
    return some;
}

} // namespace

CutProblem::CutProblem(std::vector<Measure> all_measures, const Vector& shares, Pivots known_pivots)
    : measures(std::move(all_measures)), dimension(common_dimension(measures)),
      alpha(shares_for(shares, measures.size())), pivots(std::move(known_pivots)) {
    for (std::size_t i = 0; i < measures.size(); ++i) {
        height = std::max({height, alpha[i].height(), measures[i].data().boundary.height()});
        caps.emplace_back(measures[i]);
        if (pivots.contains(i))
            linear_equations.push_back(Polynomial::linear_form(form_through(pivots.at(i))));
        else
            curved.push_back(i);
    }
}

std::shared_ptr<const Arrangement> CutProblem::arrangement() const {
    return std::make_shared<const Arrangement>(curved_measures(*this));
}

/// The cuts of a measure with a pivot depend on that point alone.
ReflectionGroup CutProblem::mirrors(const Deadline& deadline) const {
    std::vector<Point> points;
    for (const auto& entry : pivots)
        points.push_back(entry.second);
    return reflections_keeping(curved_measures(*this), points, deadline);
}

bool CutProblem::is_symmetric() const {
    return std::all_of(alpha.begin(), alpha.end(), [](const Rational& share) { return 2 * share == 1; });
}

bool CutProblem::is_cut(VectorView hyperplane) const {
    const Vector u(hyperplane.begin(), hyperplane.end() - 1);
    for (std::size_t i = 0; i < measures.size(); ++i)
        if (measures[i].cap(u, hyperplane.back()) != alpha[i] * measures[i].mass())
            return false;
    return true;
}

bool CutProblem::is_cut(const AlgebraicPoint& hyperplane, const Deadline& deadline) const {
    if (const std::optional<Vector> rational = hyperplane.rational())
        return is_cut(*rational);
    const Balls balls = hyperplane.enclose(128 + 2 * height);
    for (const std::size_t i : curved)
        if (clearly_misses(measures[i], alpha[i], balls))
            return false;
    for (const Polynomial& equation : linear_equations)
        if (hyperplane.sign_of(equation, deadline) != 0)
            return false;
    for (const std::size_t i : curved) {
        const auto cap = caps[i].on(sides_at(caps[i].boundary(), hyperplane), deadline);
        if (!hyperplane.is_zero_of({caps[i].equation(*cap, alpha[i])}, deadline))
            return false;
    }
    return true;
}

std::vector<Side> sides_over(const Boundary& boundary, const Balls& hyperplane) {
    Ball offset;
    add_product(offset, hyperplane.back(), boundary.scale());
    return sides_over(boundary, {hyperplane.begin(), hyperplane.end() - 1}, offset);
}

std::vector<Side> sides_at(const Boundary& boundary, const AlgebraicPoint& hyperplane) {
    constexpr long bits = 128;
    const WorkingPrecision precision(bits);
    std::vector<Side> sides = sides_over(boundary, hyperplane.enclose(bits));
    for (std::size_t point = 0; point < sides.size(); ++point)
        if (sides[point] == Side::unknown)
            sides[point] = hyperplane.sign_of(extended(scaled(boundary.grid_point(point), -1), boundary.scale())) > 0
                               ? Side::inside_cap
                               : Side::outside_cap;
    return sides;
}

} // namespace capvol
