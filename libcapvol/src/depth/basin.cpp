#include "depth/basin.hpp"

#include "algebra/regular_solution.hpp"
#include "cap/slice.hpp"
#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "cuts/cut_problem.hpp"
#include "measure/measure_data.hpp"
#include "number/simplest.hpp"

namespace capvol {
namespace {

constexpr long first_bits = 128;
constexpr int smallest_exponent = -32;

/// Elimination without pivoting finds only positive pivots just for a positive definite matrix.
bool is_above(std::vector<Interval<double>> lower_triangle, const DirectionCell& box, double shift) {
    const std::size_t d = box.center.size();
    const auto entry = [&](std::size_t i, std::size_t j) -> Interval<double>& { return lower_triangle[i * d + j]; };
    for (std::size_t k = 0; k < d; ++k) {
        if (k == box.axis)
            continue;
        const Interval<double> pivot = entry(k, k) - shift;
        if (!pivot.is_positive())
            return false;
        for (std::size_t i = k + 1; i < d; ++i)
            for (std::size_t j = k + 1; j <= i; ++j)
                entry(i, j) = entry(i, j) - entry(i, k) * entry(j, k) / pivot;
    }
    return true;
}

/// A positive bound below the eigenvalues of the Hessian on the wider box, or 0.
double convexity_on(const Pencil& pencil, const DirectionCell& box) {
    constexpr double least = 0x1p-40;
    const auto hessian = pencil.cap().hessian(box, pencil.unit_point());
    if (!hessian || !is_above(*hessian, box, least))
        return 0;
    double bound = least;
    while (is_above(*hessian, box, 4 * bound))
        bound *= 4;
    return bound;
}

DirectionCell box_around(const Short<double>& u, std::size_t axis, int exponent) {
    DirectionCell box{axis, u, Short<double>(u.size(), std::ldexp(1.0, exponent))};
    box.radius[axis] = 0;
    return box;
}

} // namespace

std::optional<Basin> Basin::around(const Pencil& pencil, const Short<double>& u) {
    Short<double> center = u;
    const std::size_t axis = move_to_chart(center);
    int fits = smallest_exponent;
    double convexity = convexity_on(pencil, box_around(center, axis, fits));
    if (convexity == 0)
        return std::nullopt;
    for (int fails = 0; fails - fits > 1;) {
        const int exponent = (fits + fails) / 2;
        const double bound = convexity_on(pencil, box_around(center, axis, exponent));
        (bound > 0 ? fits : fails) = exponent;
        convexity = bound > 0 ? bound : convexity;
    }
    Basin basin(pencil, box_around(center, axis, fits), convexity);
    const WorkingPrecision precision(first_bits);
    basin.bound_from_best();
    return basin.reach_ < Rational(1).shifted(fits) ? std::optional(std::move(basin)) : std::nullopt;
}

/// The parts are enclosed with their wider radii too, which covers the rounding of their centers.
bool Basin::grow(const Deadline& deadline) {
    constexpr int most_parts = 4000;
    DirectionCell larger = box_;
    std::vector<DirectionCell> parts{box_};
    for (std::size_t i = 0; i < larger.radius.size(); ++i) {
        larger.radius[i] *= 2;
        parts[0].radius[i] = larger.wide_radius(i);
    }
    can_grow_ = can_grow_ && std::ranges::max(larger.radius) < 1;
    double convexity = convexity_;
    for (int count = 0; can_grow_ && !parts.empty(); ++count) {
        deadline.check();
        const DirectionCell part = std::move(parts.back());
        parts.pop_back();
        if (const double bound = convexity_on(*pencil_, part); bound > 0)
            convexity = std::min(convexity, bound);
        else
            std::ranges::move(halves_of(part), std::back_inserter(parts));
        can_grow_ = count < most_parts && std::ranges::max(part.radius) > std::ldexp(1.0, smallest_exponent);
    }
    if (can_grow_) {
        box_ = std::move(larger);
        convexity_ = convexity;
    }
    return can_grow_;
}

bool Basin::contains(const DirectionCell& cell) const {
    Short<Interval<double>> u;
    for (std::size_t i = 0; i < cell.center.size(); ++i)
        u.push_back(Interval<double>::around(cell.center[i], cell.radius[i]));
    return box_.surrounds_direction(u, true);
}

bool Basin::contains(const Short<double>& u) const { return box_.surrounds_direction({u.begin(), u.end()}, true); }

bool Basin::holds(const Balls& true_normal) const {
    return widened(box_).surrounds_direction(pencil_->cap().frame().normal_in_frame(true_normal), true);
}

/// With the gradient g at any point of the box, the minimum is within |g| / convexity of it, and lower by at most
/// |g|^2 / (2 convexity).
void Basin::bound_from_best() {
    const auto [share, gradient] = pencil_->enclose(to_rationals(best_));
    Ball squares;
    for (std::size_t i = 0; i < gradient.size(); ++i)
        if (i != box_.axis)
            squares += gradient[i] * gradient[i];
    const Ball convexity = to_ball(BigFloat(convexity_));
    reach_ = (sqrt(squares) / convexity).upper();
    share_ = share;
    arb_add_error(share_.get(), (squares / convexity).get());
}

/// Until the minimum is within 2^-bits.
void Basin::refine(long bits, const Deadline& deadline) {
    constexpr int most_rounds = 8;
    long working = 2 * bits + 64;
    for (int round = 0; reach_.shifted(bits) > 1; ++round, working += working / 2) {
        const WorkingPrecision precision(working);
        const Objective<BigFloat> objective = [&](const Short<BigFloat>& u) {
            deadline.check();
            return pencil_->at(u);
        };
        Short<BigFloat> u = descend(objective, best_, RealTraits<BigFloat>::shifted(convexity_, -bits - 4)).u;
        const BigFloat scale = abs(u[box_.axis]);
        for (BigFloat& x : u)
            x /= scale;
        if (round == most_rounds || !widened(box_).surrounds_direction({u.begin(), u.end()}, true))
            throw Undecided("the shallowest halfspace could not be refined");
        best_ = std::move(u);
        bound_from_best();
    }
}

Ball Basin::enclose(long bits, const Deadline& deadline) {
    for (long wanted = bits / 2 + 1; mag_cmp_2exp_si(arb_radref(share_.get()), -bits) >= 0; wanted += wanted / 4 + 8) {
        refine(wanted, deadline);
        if (mag_cmp_2exp_si(arb_radref(share_.get()), -bits) >= 0) {
            const WorkingPrecision precision(2 * wanted + 64);
            bound_from_best();
        }
    }
    return share_;
}

Balls Basin::normal(long bits, const Deadline& deadline) {
    refine(bits, deadline);
    const WorkingPrecision precision(bits + 64);
    Balls u;
    for (const BigFloat& x : best_) {
        u.push_back(to_ball(x));
        if (u.size() != box_.axis + 1)
            arb_add_error(u.back().get(), to_ball(reach_).get());
    }
    return product(transposed(pencil_->cap().frame().linear), u);
}

DirectionCell Basin::core(const Deadline& deadline) {
    constexpr int exponent = -44;
    refine(2 - exponent, deadline);
    return box_around(nearest<double>(to_rationals(best_)), box_.axis, exponent);
}

/// The gradient vanishes where the slice's centroid is the point.
std::optional<Attained> Basin::rational_minimum(const Deadline& deadline) {
    const long bits = first_bits + 6 * pencil_->height();
    const WorkingPrecision precision(bits + 64);
    Balls hyperplane = normal(bits, deadline);
    hyperplane.emplace_back();
    std::optional<Vector> u = simple_multiple(hyperplane, bits);
    if (!u)
        return std::nullopt;
    u->pop_back();
    const Boundary& boundary = pencil_->cap().measure().data().boundary;
    const Point grid_point = scaled(pencil_->point(), boundary.scale());
    const Slice<Rational> slice = slice_at<Rational>(boundary, extended(*u, dot(*u, grid_point)));
    if (slice.moment != scaled(grid_point, slice.area) || !holds(to_balls(*u)))
        return std::nullopt;
    return Attained(*u, pencil_->share(*u));
}

/// As for a cut, a vertex that may lie on the hyperplane counts as outside the cap.
Attained Basin::algebraic_minimum(Budget& budget) {
    const Deadline& deadline = budget.deadline();
    const long bits = 2 * first_bits + 8 * pencil_->height();
    const WorkingPrecision precision(bits);
    const Boundary& boundary = pencil_->cap().measure().data().boundary;
    const std::size_t d = boundary.dimension();
    Matrix to_hyperplane = identity(d);
    to_hyperplane.push_back(pencil_->point());
    const Balls u = normal(bits, deadline);
    std::vector<Side> sides = sides_over(boundary, product(to_hyperplane, u));
    std::ranges::replace(sides, Side::unknown, Side::outside_cap);
    const auto degree = static_cast<double>(estimated_cap_degree(boundary, sides));
    const double solutions = std::pow(degree, static_cast<double>(d - 1));
    require_moderate_degree(solutions / 2);
    budget.spend(1e6 + 10 * std::pow(solutions, 3), "the degree of the depth is");

    ShareFunction function = share_function(*pencil_, sides, deadline);
    const Polynomials poles = irreducible_factors(function.denominator);
    const std::size_t largest = largest_index(u);
    Polynomials equations;
    for (std::size_t i = 0; i < d; ++i)
        if (i != largest)
            equations.push_back(derivative(function.numerator, i) * function.denominator -
                                derivative(function.denominator, i) * function.numerator);
    const auto is_the_minimum = [&](const AlgebraicPoint& point) {
        return sides_at(boundary, point.mapped(to_hyperplane)) == sides && holds(point.enclose(bits)) &&
               point.sign_of(unit_vector(d, largest)) != 0;
    };
    const auto enclose_normal = [&](long wanted) { return normal(wanted, deadline); };
    if (auto point = regular_solution(equations, poles, {enclose_normal, is_the_minimum}, deadline))
        return {std::move(*point), std::move(function)};
    throw Undecided("the depth's exact value was not found; its digits remain available");
}

} // namespace capvol
