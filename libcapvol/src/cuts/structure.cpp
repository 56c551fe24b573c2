#include "cuts/structure.hpp"

#include "algebra/common_root.hpp"
#include "capvol/chambers.hpp"
#include "cuts/description.hpp"
#include "measure/comparison.hpp"
#include "measure/measure_data.hpp"

namespace capvol {
namespace {

/// The hyperplanes through some affinely independent points: a sphere.
Answer through_points(const std::shared_ptr<const CutProblem>& problem, const Matrix& forms, bool oriented) {
    const std::size_t d = problem->dimension;
    const Matrix solutions = kernel(forms, d + 1);
    Answer answer{static_cast<int>(solutions.size()) - 1};
    if (!solutions.empty())
        answer.samples.push_back(std::make_shared<CutData>(problem, AlgebraicPoint(solutions[0])));
    if (solutions.size() == 1 && oriented)
        answer.samples.push_back(std::make_shared<CutData>(problem, AlgebraicPoint(scaled(solutions[0], -1))));
    answer.components = answer.samples.size();
    answer.describe = [forms, d](const Deadline& /*deadline*/) {
        std::vector<Formula> conditions;
        for (const Vector& form : forms)
            conditions.push_back(Formula::atom(Polynomial::linear_form(form), Formula::Relation::equal));
        Polynomial squares(d + 1);
        for (std::size_t i = 0; i < d; ++i)
            squares += Polynomial::variable(d + 1, i) * Polynomial::variable(d + 1, i);
        conditions.push_back(Formula::atom(squares, Formula::Relation::above));
        return Formula::all_of(std::move(conditions));
    };
    return answer;
}

} // namespace

/// Every hyperplane through the center of a symmetric measure halves it. If each of them also meets its inside, no
/// other one does, and the measure is the linear equation t = <u, center>.
Reduction reduce(const std::shared_ptr<const CutProblem>& problem, bool oriented, const Deadline& deadline) {
    const std::size_t count = problem->measures.size();
    const auto boundary = [&](std::size_t m) -> const Boundary& { return problem->measures[m].data().support(); };
    const auto is_uniform = [&](std::size_t m) { return problem->measures[m].data().is_uniform; };
    std::vector<std::optional<Vector>> center_forms(count);
    std::vector<bool> is_kept(count, false);
    Matrix equations;
    Span implied;
    for (std::size_t m = 0; m < count; ++m) {
        const auto center =
            2 * problem->alpha[m] == 1 && is_uniform(m) ? center_of_symmetry(boundary(m), deadline) : std::nullopt;
        if (!center)
            continue;
        center_forms[m] = extended(scaled(*center, -1), 1);
        is_kept[m] = (is_surely_connected(boundary(m), deadline) || is_surely_inside(boundary(m), *center, deadline)) &&
                     implied.add(*center_forms[m]);
        if (is_kept[m])
            equations.push_back(*center_forms[m]);
    }
    std::vector<Measure> measures;
    Vector alpha;
    for (std::size_t m = 0; m < count; ++m) {
        bool is_needed = is_kept[m] || !center_forms[m] || Span(implied).add(*center_forms[m]);
        for (std::size_t other = 0; other < m && is_needed && !is_kept[m]; ++other)
            is_needed = problem->alpha[m] != problem->alpha[other] || !is_uniform(m) || !is_uniform(other) ||
                        !is_same_region(boundary(m), boundary(other), deadline);
        if (is_needed) {
            measures.push_back(problem->measures[m]);
            alpha.push_back(problem->alpha[m]);
        }
    }
    Reduction reduction{measures.size() == count ? problem : std::make_shared<const CutProblem>(measures, alpha), {}};
    if (measures.size() == equations.size())
        reduction.answer = through_points(reduction.problem, equations, oriented);
    else if (measures.size() == 1 && problem->dimension > 1 &&
             is_surely_connected(measures[0].data().support(), deadline))
        reduction.answer = quantile_locus(reduction.problem, static_cast<int>(problem->dimension) - 1, deadline);
    return reduction;
}

Answer quantile_locus(const std::shared_ptr<const CutProblem>& problem, int dimension, const Deadline& deadline) {
    const std::size_t d = problem->dimension;
    const RealAlgebraic offset = quantile(problem->measures[0], unit_vector(d, 0), problem->alpha[0], deadline).low;
    Matrix to_space(d + 1, Vector(2));
    to_space[0][0] = to_space[d][1] = 1;
    return {dimension,
            1,
            {std::make_shared<CutData>(problem, point_on_line(offset).mapped(to_space))},
            [problem](const Deadline& until) { return describe_by_loci(*problem, until); }};
}

} // namespace capvol
