#include "cuts/exact_coordinates.hpp"

#include "algebra/regular_solution.hpp"
#include "cap/symbolic_cap.hpp"
#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "measure/measure_data.hpp"

namespace capvol {
namespace {

/// Refuses a hopeless case before any polynomial is built. Edges inside flat faces count here, though they cancel,
/// and so do factors that the cut is not on, so only an estimate far above the limit is trusted.
void refuse_if_hopeless(const CutProblem& problem, const std::vector<std::vector<Side>>& sides) {
    constexpr double overestimate = 32;
    std::vector<std::pair<long, long>> degrees;
    bool is_too_large = false;
    for (const std::size_t m : problem.curved) {
        const Boundary& boundary = problem.measures[m].data().boundary;
        degrees.emplace_back(estimated_cap_degree(boundary, sides[m]), boundary.corners_per_facet());
        is_too_large = is_too_large || static_cast<std::size_t>(degrees.back().first) > limits::polynomial_degree;
    }
    degrees.resize(problem.dimension, {1, 0});
    if (const double estimate = estimated_degree(degrees);
        is_too_large || estimate > overestimate * limits::exact_degree)
        require_moderate_degree(estimate);
}

} // namespace

/// A vertex that may lie on the cut is taken to be outside the cap. If it does lie on it, the chamber is the one
/// below the cut. Its functions have no pole at the cut, and their Jacobian is a limit of those that the search
/// proved regular, so a cut on a wall needs no equations of its own.
AlgebraicPoint exact_coordinates(const CutProblem& problem, IsolatedCut& cut, const Deadline& deadline) {
    constexpr int attempts = 3;
    long bits = 256 + 8 * problem.height;
    for (int attempt = 0; attempt < attempts; ++attempt, bits *= 8) {
        const WorkingPrecision precision(bits);
        std::vector<std::vector<Side>> sides(problem.measures.size());
        for (const std::size_t m : problem.curved) {
            sides[m] = sides_over(problem.measures[m].data().boundary, cut.enclose(bits, deadline));
            std::replace(sides[m].begin(), sides[m].end(), Side::unknown, Side::outside_cap);
        }
        refuse_if_hopeless(problem, sides);

        Polynomials equations = problem.linear_equations;
        Polynomials denominators;
        for (const std::size_t m : problem.curved) {
            const SymbolicCap& symbolic = problem.caps[m];
            const auto cap = symbolic.on(sides[m], deadline);
            equations.push_back(symbolic.equation(*cap, problem.alpha[m]));
            for (const auto& factor : cap->factors())
                denominators.push_back(Polynomial::linear_form(factor.first));
        }
        for (const Vector& form : cut.constraints())
            equations.push_back(Polynomial::linear_form(form));
        // A solution in the chamber is a cut, and only one cut has its normal in the box.
        const auto is_the_cut = [&](const AlgebraicPoint& point) {
            for (const std::size_t m : problem.curved)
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
