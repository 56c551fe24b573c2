#include "cuts/singular_cuts.hpp"

#include "algebra/jacobian.hpp"
#include "algebra/plane_curves.hpp"
#include "measure/measure_data.hpp"
#include "number/simplest.hpp"
#include "peaks/tie.hpp"
#include "search/search.hpp"

#include <random>

// A plane is given by three hyperplanes that span it, and its points by their weights.

namespace capvol {
namespace {

constexpr const char* too_large = "a singular cut has equations";

Polynomials restricted(const Polynomials& forms, const Matrix& plane) {
    Polynomials images;
    for (const Polynomial& form : forms)
        images.push_back(in_basis(form, plane));
    return images;
}

std::vector<Polynomials> gradients_on(const Matrix& plane, const Polynomials& equations) {
    std::vector<Polynomials> rows;
    for (const Polynomial& equation : equations)
        rows.push_back(restricted(gradient_of(equation, equation.variable_count()), plane));
    return rows;
}

/// The points of the plane that are nearest in the frame to the hyperplane, and then to those at its error's distance.
Matrix points_around(const NearCut& place, const Matrix& plane, const Frame& frame) {
    const Matrix images = composed(plane, transposed(frame.on_hyperplanes()));
    const Matrix nearest = composed(inverse(composed(images, transposed(images))).value(), images);
    Vector center;
    std::ranges::transform(place.u, std::back_inserter(center), Rational::from_double);
    center.push_back(Rational::from_double(place.t));
    Matrix points{product(nearest, center)};
    for (const Vector& step : transposed(nearest))
        add_multiple(points.emplace_back(points[0]), step, Rational::from_double(place.error));
    return points;
}

/// Those that seem to vanish near the first point, from the lowest degree up.
Polynomials factors_near(const Polynomials& forms, const Matrix& points) {
    const WorkingPrecision precision(128);
    Polynomials factors;
    for (const Polynomial& form : forms) {
        for (Polynomial& factor : form.is_zero() ? Polynomials() : irreducible_factors(form)) {
            const Rational value = evaluate(factor, to_balls(points[0])).midpoint();
            Rational change;
            for (const Vector& point : points)
                change += abs(evaluate(factor, to_balls(point)).midpoint() - value);
            if (abs(value) <= change && !has_factor(factors, factor))
                factors.push_back(std::move(factor));
        }
    }
    std::ranges::stable_sort(factors, {}, [](const Polynomial& factor) { return factor.degree(); });
    return factors;
}

/// Short vectors in general position, in which `inside` has a positive first coordinate.
Matrix chart_around(const Vector& inside, unsigned attempt) {
    std::minstd_rand random(attempt + 1);
    Matrix basis(3);
    for (Vector& row : basis)
        while (row.size() < 3)
            row.emplace_back(static_cast<long>(random() % (7 + 2 * attempt)) - 3);
    const std::optional<Matrix> coordinates = inverse(transposed(basis));
    const Vector weights = coordinates ? product(*coordinates, inside) : Vector(3);
    if (64 * abs(weights[0]) <= largest_entry(weights))
        throw SpecialPosition();
    return times(std::move(basis), weights[0].sign());
}

/// For rows whose last depends on the others, which are independent in these columns. Their last entries are the
/// derivatives in t, and a row over that is minus a centroid with a 1.
SingularCut::Relation relation_among(const std::vector<Polynomials>& rows, const std::vector<std::size_t>& measures,
                                     Variables columns, const AlgebraicPoint& point, const Deadline& deadline) {
    std::vector<Polynomials> transpose;
    for (std::size_t column = 0; column < rows[0].size(); ++column)
        if (has_variable(columns, column))
            std::ranges::transform(rows, std::back_inserter(transpose.emplace_back()),
                                   [&](const Polynomials& row) { return row[column]; });
    const std::map<Variables, Polynomial> minors = largest_minors(transpose);
    Polynomials weights;
    for (std::size_t i = 0; i < rows.size(); ++i)
        weights.push_back(minors.at(((1U << rows.size()) - 1) ^ 1U << i) * rows[i].back() * (i % 2 == 0 ? 1 : -1));
    const AlgebraicPoint exact = point.image(weights, deadline);
    const WorkingPrecision precision(128);
    const Balls balls = exact.enclose(128);
    SingularCut::Relation relation;
    for (std::size_t i = 0; i < rows.size(); ++i)
        if (!exact.coordinates()[i].is_zero())
            relation.emplace_back(measures[i], in_doubles(to_interval(balls[i] / balls[largest_index(balls)])));
    return relation;
}

} // namespace

/// One for each measure, unless one is too large.
std::optional<Polynomials>
SingularCuts::equations_at(const std::function<std::vector<Side>(const Boundary&)>& sides_of) const {
    constexpr std::size_t highest_degree = 16;
    Polynomials equations;
    auto linear = problem_.linear_equations.begin();
    for (std::size_t m = 0; m < problem_.measures.size(); ++m) {
        if (problem_.pivots.contains(m)) {
            equations.push_back(*linear++);
            continue;
        }
        const SymbolicCap& cap = problem_.caps[m];
        const std::vector<Side> sides = sides_of(cap.boundary());
        if (estimated_cap_degree(cap.boundary(), sides) > 2 * highest_degree)
            return std::nullopt;
        equations.push_back(cap.equation(*cap.on(sides, deadline_), problem_.alpha[m]));
        if (equations.back().is_constant() || std::cmp_greater(equations.back().degree(), highest_degree))
            return std::nullopt;
    }
    return equations;
}

/// This only guesses.
std::vector<AlgebraicPoint> SingularCuts::candidates(const NearCut& place, const Matrix& plane, Budget& budget) const {
    const Frame& frame = *terrain_.frame();
    const Vector below = frame.hyperplane_in_input(place.u, place.t - place.error);
    const std::optional<Polynomials> equations =
        equations_at([&](const Boundary& boundary) { return sides_at(boundary, below); });
    if (!equations)
        return {};
    long degree = 0;
    for (const Polynomial& equation : *equations)
        degree += equation.degree() - 1;
    budget.spend(cost_of_minors(equations->size(), std::max(below.size(), equations->size()), 3, degree) * 10,
                 too_large);
    Polynomials forms = restricted(*equations, plane);
    for (auto& [columns, minor] : largest_minors(gradients_on(plane, *equations)))
        forms.push_back(std::move(minor));
    const Matrix around = points_around(place, plane, frame);
    const Polynomials curves = factors_near(forms, around);
    if (curves.size() < 2)
        return {};
    budget.spend(std::pow(curves[0].degree() * curves[1].degree(), 4) / 4, too_large);

    const std::vector<Region> near{{cube_around(place.u, place.axis, place.error), {}}};
    std::vector<AlgebraicPoint> points;
    in_general_position([&](unsigned attempt) {
        const Matrix chart = chart_around(around[0], attempt);
        Matrix to_normals = transposed(composed(chart, plane));
        to_normals.pop_back();
        const auto is_near = [&](const Balls& z) { return may_lie_in(near, frame, product(to_normals, z), true); };
        for (const AlgebraicPoint& z : crossings(in_basis(curves[0], chart), in_basis(curves[1], chart),
                                                 {{-128, 128}, {-128, 128}}, is_near, deadline_))
            points.push_back(z.mapped(transposed(chart)));
    });
    return points;
}

/// The equations of its half-open chamber have the gradients of the caps there, times numbers that are not zero.
std::optional<SingularCut> SingularCuts::confirmed(const AlgebraicPoint& point, const Matrix& plane,
                                                   Budget& budget) const {
    SingularCut found{point.mapped(transposed(plane)), {}};
    const std::optional<Polynomials> equations =
        equations_at([&](const Boundary& boundary) { return sides_at(boundary, found.cut); });
    const auto is_nonzero = [&](const Polynomial& form) { return point.sign_of(form, budget.deadline()) != 0; };
    if (!equations || std::ranges::any_of(restricted(*equations, plane), is_nonzero))
        return std::nullopt;
    std::vector<Polynomials> rows;
    std::vector<std::size_t> measures;
    Variables columns = 0;
    for (Polynomials& gradient : gradients_on(plane, *equations)) {
        if (!is_nonzero(gradient.back()))
            return std::nullopt;
        rows.push_back(std::move(gradient));
        measures.push_back(found.relations.size());
        const std::map<Variables, Polynomial> minors = largest_minors(rows);
        const auto regular = std::ranges::find_if(minors, [&](const auto& one) { return is_nonzero(one.second); });
        if (regular != minors.end()) {
            columns = regular->first;
            found.relations.emplace_back();
            continue;
        }
        found.relations.push_back(relation_among(rows, measures, columns, point, budget.deadline()));
        rows.pop_back();
        measures.pop_back();
    }
    return rows.size() < equations->size() ? std::optional(std::move(found)) : std::nullopt;
}

std::optional<SingularCut> SingularCuts::near(const NearCut& place, Terrain::Scratch& scratch) {
    constexpr std::size_t most_exact_work = 400'000; // 400 facets
    if (problem_.dimension < 3 || terrain_.exact_work() > most_exact_work)
        return std::nullopt;
    scratch.work += terrain_.exact_work();
    const Matrix line = directions_keeping_coincidences(terrain_, place, place.error);
    const Block direction(place.u.begin(), place.u.end());
    const auto [first, last] = tried_.equal_range(line);
    if (line.size() != 2 ||
        std::any_of(first, last, [&](const auto& one) { return one.second.surrounds_direction(direction, true); }))
        return std::nullopt;
    tried_.emplace(line, cube_around(place.u, place.axis, place.error));
    const std::size_t d = problem_.dimension;
    const Matrix plane{extended(line[0], 0), extended(line[1], 0), unit_vector(d + 1, d)};
    try {
        Budget budget(3e7, deadline_);
        scratch.work += 5'000'000;
        for (const AlgebraicPoint& point : candidates(place, plane, budget))
            if (std::optional<SingularCut> found = confirmed(point, plane, budget))
                return found;
    } catch (const Undecided&) { // it stays with the survey
        deadline_.check();
    }
    return std::nullopt;
}

} // namespace capvol
