#include "cuts/structure.hpp"

#include "algebra/common_root.hpp"
#include "capvol/chambers.hpp"
#include "cuts/dependent_measures.hpp"
#include "cuts/description.hpp"
#include "cuts/gentle_densities.hpp"
#include "cuts/scaled_copies.hpp"
#include "cuts/symmetric_cuts.hpp"
#include "measure/comparison.hpp"
#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "measure/shapes.hpp"

#include <numeric>

namespace capvol {
namespace {

/// For gaps, which are otherwise left to the general method.
constexpr double allowance = 2e7;

/// What a measure's symmetry tells of its cuts.
struct Symmetry {
    /// All hyperplanes through it halve the measure.
    Point center;
    /// The other ones, if they are known.
    std::optional<std::vector<Matrix>> gaps;

    bool is_linear() const { return gaps && gaps->empty(); }
};

std::optional<Symmetry> symmetry_of(const Measure& measure, const Rational& alpha, const Deadline& deadline) {
    const Boundary& region = measure.data().support();
    const auto center = 2 * alpha == 1 ? center_of_symmetry(measure.data(), deadline) : std::nullopt;
    if (!center)
        return std::nullopt;
    Symmetry symmetry{*center, {}};
    if (has_surely_no_gap(measure.data(), alpha, deadline) || is_surely_inside(region, *center, deadline)) {
        symmetry.gaps.emplace();
    } else if (region.dimension() > 1) {
        Budget budget(allowance, deadline);
        try {
            symmetry.gaps = gaps_of(without_empty_walls(region, deadline), *center, budget);
        } catch (const Undecided&) {
            deadline.check();
        }
    }
    return symmetry;
}

/// Of measures that depend on each other, the last in this order is dropped: a whole rather than its parts.
std::vector<std::size_t> simplest_first(const CutProblem& problem, const std::vector<bool>& is_linear) {
    std::vector<std::size_t> order(is_linear.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t m) {
        const MeasureData& data = problem.measures[m].data();
        return std::tuple(!is_linear[m], data.boundary.corners_per_facet(), !data.is_uniform, data.mass);
    });
    return order;
}

} // namespace

Reduction reduce(const std::shared_ptr<const CutProblem>& given, bool oriented, const Deadline& deadline) {
    const std::shared_ptr<const CutProblem> steeper = with_steeper_densities(given, deadline);
    if (!steeper)
        return {given, Answer{.describe = describer(given, {})}};
    const std::shared_ptr<const CutProblem> problem =
        without_scaled_copies(with_filled_cavities(steeper, deadline), deadline);
    std::vector<std::optional<Symmetry>> symmetries;
    std::vector<bool> is_new_equation;
    Span implied;
    for (std::size_t m = 0; m < problem->measures.size(); ++m) {
        const auto& symmetry = symmetries.emplace_back(symmetry_of(problem->measures[m], problem->alpha[m], deadline));
        is_new_equation.push_back(symmetry && symmetry->is_linear() && implied.add(form_through(symmetry->center)));
    }
    const std::optional<std::vector<bool>> is_combination =
        implied_measures(*problem, simplest_first(*problem, is_new_equation), deadline);
    if (!is_combination)
        return {problem, Answer{.describe = describer(problem, {})}};
    std::vector<Measure> measures;
    Vector alpha;
    Pivots pivots;
    std::vector<SymmetricCuts> known;
    for (std::size_t m = 0; m < symmetries.size(); ++m) {
        const std::optional<Symmetry>& symmetry = symmetries[m];
        if (!is_new_equation[m] &&
            ((symmetry && !Span(implied).add(form_through(symmetry->center))) || (*is_combination)[m]))
            continue;
        if (is_new_equation[m])
            pivots.emplace(measures.size(), symmetry->center);
        if (symmetry && symmetry->gaps)
            known.push_back({form_through(symmetry->center), *symmetry->gaps});
        measures.push_back(problem->measures[m]);
        alpha.push_back(problem->alpha[m]);
    }
    const bool is_unchanged = measures.size() == symmetries.size() && pivots.empty();
    Reduction reduction{is_unchanged ? problem : std::make_shared<const CutProblem>(measures, alpha, pivots), {}};
    if (known.size() == measures.size()) {
        Budget budget(2 * allowance, deadline);
        try {
            reduction.answer = symmetric_answer(reduction.problem, std::move(known), oriented, budget);
        } catch (const Undecided&) {
            deadline.check();
        }
    } else if (measures.size() == 1 && problem->dimension > 1 && !measures[0].data().is_image() &&
               has_surely_no_gap(measures[0].data(), alpha[0], deadline)) {
        reduction.answer = quantile_locus(reduction.problem, static_cast<int>(problem->dimension) - 1, deadline);
    }
    return reduction;
}

Measure cross_polytope(const Point& center, const Measure& like) {
    const std::vector<Point> vertices = vertices_of(like);
    const std::vector<std::size_t> basis = affine_basis(vertices);
    std::vector<Point> corners;
    for (std::size_t i = 1; i < basis.size(); ++i)
        for (const int sign : {1, -1})
            add_multiple(corners.emplace_back(center), difference(vertices[basis[i]], vertices[basis[0]]), sign);
    return Measure::convex_hull(std::move(corners), {.name = like.name()});
}

Answer quantile_locus(const std::shared_ptr<const CutProblem>& problem, int dimension, const Deadline& deadline) {
    const std::size_t d = problem->dimension;
    const RealAlgebraic offset = quantile(problem->measures[0], unit_vector(d, 0), problem->alpha[0], deadline).low;
    Matrix to_space(d + 1, Vector(2));
    to_space[0][0] = to_space[d][1] = 1;
    return {dimension,
            1,
            {std::make_shared<CutData>(problem, point_on_line(offset).mapped(to_space))},
            [problem](const Deadline& until) { return describe_locus(*problem, until); }};
}

} // namespace capvol
