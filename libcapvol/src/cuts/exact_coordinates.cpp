#include "cuts/exact_coordinates.hpp"

#include "algebra/regular_solution.hpp"
#include "cap/symbolic_cap.hpp"
#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "measure/measure_data.hpp"

namespace capvol {
namespace {

std::vector<Side> sides_over(const Boundary& boundary, const Balls& hyperplane) {
    Ball offset;
    add_product(offset, hyperplane.back(), boundary.scale());
    return sides_over(boundary, {hyperplane.begin(), hyperplane.end() - 1}, offset);
}

/// Refuses a hopeless case before any polynomial is built. Edges inside flat faces count here, though they cancel,
/// and so do factors that the cut is not on, so only an estimate far above the limit is trusted.
void refuse_if_hopeless(const CutProblem& problem, const std::vector<std::vector<Side>>& sides) {
    constexpr double overestimate = 32;
    std::vector<std::pair<long, long>> degrees;
    bool is_too_large = false;
    for (std::size_t m = 0; m < sides.size(); ++m) {
        degrees.emplace_back(crossed_directions(problem.measures[m].data().boundary, sides[m]), problem.dimension);
        is_too_large = is_too_large || static_cast<std::size_t>(degrees[m].first) > limits::polynomial_degree;
    }
    if (const double estimate = estimated_degree(degrees);
        is_too_large || estimate > overestimate * limits::exact_degree)
        require_moderate_degree(estimate);
}

} // namespace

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

/// A vertex that may lie on the cut is taken to be outside the cap. If it does lie on it, the chamber is the one
/// below the cut. Its functions have no pole at the cut, and their Jacobian is a limit of those that the search
/// proved regular, so a cut on a wall needs no equations of its own.
AlgebraicPoint exact_coordinates(const CutProblem& problem, IsolatedCut& cut, const Deadline& deadline) {
    constexpr int attempts = 3;
    long bits = 256 + 8 * problem.height;
    for (int attempt = 0; attempt < attempts; ++attempt, bits *= 8) {
        const WorkingPrecision precision(bits);
        std::vector<std::vector<Side>> sides;
        for (const Measure& measure : problem.measures) {
            sides.push_back(sides_over(measure.data().boundary, cut.enclose(bits, deadline)));
            std::replace(sides.back().begin(), sides.back().end(), Side::unknown, Side::outside_cap);
        }
        refuse_if_hopeless(problem, sides);

        Polynomials equations;
        Polynomials denominators;
        for (std::size_t m = 0; m < sides.size(); ++m) {
            const SymbolicCap symbolic(problem.measures[m]);
            const auto cap = symbolic.on(sides[m], deadline);
            equations.push_back(symbolic.equation(*cap, problem.alpha[m]));
            for (const auto& factor : cap->factors())
                denominators.push_back(Polynomial::linear_form(factor.first));
        }
        // A solution in the chamber is a cut, and only one cut has its normal in the box.
        const auto is_the_cut = [&](const AlgebraicPoint& point) {
            for (std::size_t m = 0; m < sides.size(); ++m)
                if (sides_at(problem.measures[m].data().boundary, point) != sides[m])
                    return false;
            Balls normal = point.enclose(bits);
            normal.pop_back();
            return cut.is_only_cut_with(normal);
        };
        const auto enclose = [&](long wanted) { return cut.enclose(wanted + bits, deadline); };
        if (auto point = regular_solution(equations, denominators, {enclose, is_the_cut}, deadline))
            return std::move(*point);
    }
    throw Undecided("the cut's exact coordinates were not found; its digits remain available");
}

} // namespace capvol
