#include "depth/cell_minima.hpp"

#include "algebra/plane_curves.hpp"
#include "capvol/limits.hpp"
#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "number/real_signs.hpp"

// The share is continuous, so its minimum on a closed chamber is a critical point inside one of the faces.

namespace capvol {
namespace {

constexpr const char* too_many = "the number of chambers near the shallowest halfspaces is";
constexpr const char* too_high = "near the shallowest halfspaces, the degree of the cap function is";

/// The polynomial on the segment from rays[0] at 0 to rays[1] at 1.
Univariate on_segment(const Polynomial& p, const Matrix& rays) {
    Vector coefficients(std::max(p.degree(), 0L) + 1);
    for (const auto& [coefficient, exponents] : in_basis(p, {rays[0], difference(rays[1], rays[0])}).terms())
        coefficients[exponents[1]] = coefficient;
    return Univariate(coefficients);
}

/// Pairs of curves whose crossings have a point on each closed component of the common zeros of two products. Such a
/// component is a single crossing or has a point of a common factor with a vertical tangent. Other components reach the
/// border, and a function whose derivatives those products are is constant along them.
std::vector<std::pair<Polynomial, Polynomial>> critical_pairs(const Polynomials& first, const Polynomials& second) {
    std::vector<std::pair<Polynomial, Polynomial>> pairs;
    for (const Polynomial& f : first) {
        if (has_factor(second, f) && f.degree() > 1)
            pairs.emplace_back(f, derivative(f, 2));
        for (const Polynomial& g : second)
            if (!has_factor(second, f) && !has_factor(first, g))
                pairs.emplace_back(f, g);
    }
    return pairs;
}

} // namespace

CellMinima::CellMinima(const Pencil& pencil, Rational ceiling, bool any_below)
    : pencil_(pencil), ceiling_(std::move(ceiling)), any_below_(any_below) {
    std::set<Vector> different;
    for (const Point& vertex : vertices_of(pencil.cap().measure()))
        if (const Vector wall = primitive(difference(pencil.point(), vertex)); !is_zero(wall))
            different.insert(std::max(wall, scaled(wall, -1)));
    walls_.assign(different.begin(), different.end());
}

void CellMinima::cover(const DirectionCell& box, Budget& budget) {
    const Cone whole = cone_over(box, pencil_.cap().frame().on_normals, walls_.size());
    const auto splits = [&](const Cone& cone, std::size_t wall) { return cone.is_crossed_by(walls_[wall]); };
    const auto pay_for = [&](std::size_t walls) {
        budget.spend(static_cast<double>(whole.rays().size() * (walls + 40)) / 2, too_many);
    };
    pay_for(walls_.size());
    std::vector<std::size_t> crossing;
    for (std::size_t wall = 0; wall < walls_.size(); ++wall)
        if (splits(whole, wall))
            crossing.push_back(wall);
    for (std::vector<std::pair<Cone, std::size_t>> pending{{whole, 0}}; !pending.empty() && !is_done_;) {
        auto [cone, next] = std::move(pending.back());
        pending.pop_back();
        pay_for(crossing.size() - next);
        while (next < crossing.size() && !splits(cone, crossing[next]))
            ++next;
        if (next == crossing.size())
            solve_chamber_at(cone.interior_point(), budget);
        else
            for (const int sign : {1, -1})
                pending.emplace_back(cone.clipped(scaled(walls_[crossing[next]], sign), crossing[next]).value(),
                                     next + 1);
    }
}

std::vector<Side> CellMinima::sides_at(const Vector& normal) const {
    return capvol::sides_at(pencil_.cap().measure().data().boundary, extended(normal, dot(normal, pencil_.point())));
}

void CellMinima::solve_chamber_at(const Vector& normal, Budget& budget) {
    budget.spend(static_cast<double>(walls_.size()), too_many);
    std::vector<bool> signs;
    signs.reserve(walls_.size());
    for (const Vector& wall : walls_)
        signs.push_back(dot(wall, normal) > 0);
    if (solved_chambers_.contains(signs))
        return;
    const Boundary& boundary = pencil_.cap().measure().data().boundary;
    const auto degree = static_cast<double>(estimated_cap_degree(boundary, sides_at(normal)));
    budget.spend(50 * static_cast<double>(boundary.facet_count()) +
                     std::pow(degree, static_cast<double>(normal.size() + 1)) *
                         (10 + static_cast<double>(pencil_.height()) / 4),
                 too_high);
    Matrix inequalities;
    for (std::size_t wall = 0; wall < walls_.size(); ++wall)
        inequalities.push_back(scaled(walls_[wall], signs[wall] ? 1 : -1));
    solve(Cone::from_inequalities(inequalities, budget.deadline()).value(), budget);
    solved_chambers_.insert(std::move(signs));
}

void CellMinima::solve(const Cone& cell, Budget& budget) {
    Matrix rays = cell.directions();
    std::sort(rays.begin(), rays.end());
    if (is_done_ || solved_cells_.contains(rays))
        return;
    if (cell.dimension() == 1) {
        add(rays[0]);
    } else {
        for (const Cone& facet : cell.facet_cones())
            solve(facet, budget);
        const Vector inside = cell.interior_point();
        budget.spend(1000, too_many);
        const ShareFunction function = share_function(pencil_, sides_at(inside), budget.deadline());
        const Polynomial excess =
            (function.numerator - function.denominator * ceiling_) * function.denominator(inside).sign();
        const bool is_above = excess(inside) > 0 && surely_keeps_its_sign(excess, rays);
        if (!is_above && !is_done_ && cell.dimension() == 2)
            solve_on_segment(rays, function, budget);
        else if (!is_above && !is_done_ && cell.dimension() == 3)
            solve_on_polygon(cell, function, budget);
        else if (!is_above && !is_done_)
            prove_above_ceiling(cell, excess, budget);
    }
    solved_cells_.insert(std::move(rays));
}

void CellMinima::solve_on_segment(const Matrix& rays, const ShareFunction& function, Budget& budget) {
    const Univariate numerator = on_segment(function.numerator, rays);
    const Univariate denominator = on_segment(function.denominator, rays);
    const Univariate slope = derivative(numerator) * denominator - numerator * derivative(denominator);
    if (slope.is_zero())
        return;
    budget.spend(std::pow(static_cast<double>(slope.degree()), 2) * (1 + static_cast<double>(slope.height()) / 64),
                 too_high);
    std::vector<Univariate> line;
    for (std::size_t i = 0; i < rays[0].size(); ++i)
        line.emplace_back(Vector{rays[0][i], rays[1][i] - rays[0][i]});
    for (const RealAlgebraic& root : real_roots(slope, 0, 1))
        if (root != RealAlgebraic(0) && root != RealAlgebraic(1))
            add(AlgebraicPoint(root, line), function);
}

void CellMinima::solve_on_polygon(const Cone& cell, const ShareFunction& function, Budget& budget) {
    const Matrix rays = cell.directions();
    const Matrix inequalities = facet_forms(cell);
    std::vector<AlgebraicPoint> critical;
    in_general_position([&](unsigned attempt) {
        critical.clear();
        const Coordinates coordinates(rays, positive_form(cell), identity(rays[0].size()), attempt);
        const Matrix to_normal = transposed(coordinates.basis());
        const Polynomial numerator = in_basis(function.numerator, coordinates.basis());
        const Polynomial denominator = in_basis(function.denominator, coordinates.basis());
        const Matrix corners = coordinates.corners(rays);
        std::array<Polynomials, 2> factors;
        for (std::size_t i = 0; i < 2; ++i) { // along the diagonals, since `crossings` wants terms in x and in y alone
            const auto along = [&](const Polynomial& p) {
                return derivative(p, 1) + derivative(p, 2) * (i == 0 ? 1 : -1);
            };
            const Polynomial slope = along(numerator) * denominator - along(denominator) * numerator;
            if (slope.is_zero())
                return;
            factors.at(i) = live_factors(slope, corners);
        }
        const Matrix ranges = transposed(corners);
        const auto range_of = [&](std::size_t i) {
            return RootInterval{std::ranges::min(ranges[i]), std::ranges::max(ranges[i])};
        };
        const auto is_wanted = [&](const Balls& point) {
            const Balls normal = product(to_normal, point);
            const Balls slacks = product(inequalities, normal);
            return std::ranges::none_of(slacks, [](const Ball& x) { return x.certain_sign() < 0; }) &&
                   may_be_low(function, normal);
        };
        for (const auto& [f, g] : critical_pairs(factors[0], factors[1])) {
            const auto degree = static_cast<double>(f.degree() * g.degree());
            if (degree > limits::exact_degree) // no time limit could stop the factoring
                throw Undecided(std::string(too_high) + " too large for exact algebra");
            budget.spend(1000 + std::pow(degree, 3) * (1 + static_cast<double>(pencil_.height()) / 16), too_high);
            if (g.is_zero())
                throw SpecialPosition();
            for (const AlgebraicPoint& point :
                 crossings(f, g, {range_of(1), range_of(2)}, is_wanted, budget.deadline())) {
                AlgebraicPoint normal = point.mapped(to_normal);
                if (std::ranges::all_of(inequalities, [&](const Vector& form) { return normal.sign_of(form) > 0; }))
                    critical.push_back(std::move(normal));
            }
        }
    });
    for (AlgebraicPoint& normal : critical)
        add(std::move(normal), function);
}

void CellMinima::prove_above_ceiling(const Cone& cell, const Polynomial& excess, Budget& budget) {
    if (excess.is_zero())
        return;
    const std::optional<Vector> lower = point_where_positive({excess * -1}, cell, budget);
    if (!lower)
        return;
    add(*lower);
    if (!any_below_)
        throw Undecided("the shallowest halfspaces are not isolated, and from dimension 4 on such a depth is found "
                        "only if it is rational");
}

bool CellMinima::may_be_low(const ShareFunction& function, const Balls& normal) const {
    return (evaluate(function.numerator, normal) / evaluate(function.denominator, normal) - to_ball(ceiling_))
               .certain_sign() <= 0;
}

void CellMinima::add(const Vector& normal) {
    const Rational share = pencil_.share(normal);
    if (share > ceiling_ || (share == ceiling_ && any_below_))
        return;
    found_.emplace_back(normal, share);
    is_done_ = any_below_;
    ceiling_ = share;
}

void CellMinima::add(AlgebraicPoint normal, const ShareFunction& function) {
    constexpr long bits = 192;
    const WorkingPrecision precision(bits);
    if (const std::optional<Vector> rational = normal.rational())
        add(*rational);
    else if (may_be_low(function, normal.enclose(bits)))
        found_.emplace_back(std::move(normal), function);
}

} // namespace capvol
