#include "cuts/shifted_copies.hpp"

#include "cuts/scaled_copies.hpp"
#include "cuts/structure.hpp"
#include "measure/projection.hpp"

namespace capvol {
namespace {

Formula substituted(const Formula& formula, const Polynomials& values) {
    if (formula.kind() == Formula::Kind::atom)
        return Formula::atom(composed(formula.polynomial(), values), formula.relation());
    std::vector<Formula> parts;
    for (const Formula& part : formula.parts())
        parts.push_back(substituted(part, values));
    return formula.kind() == Formula::Kind::all_of ? Formula::all_of(std::move(parts))
                                                   : Formula::any_of(std::move(parts));
}

/// The images' hyperplane as a function of the one that it stands for.
Polynomials hyperplane_of_images(const Matrix& normals) {
    const std::size_t d = normals[0].size();
    Matrix reduced = normals;
    const std::vector<std::size_t> columns = reduce_by_largest_pivots(reduced);
    Matrix square(columns.size());
    for (std::size_t j = 0; j < columns.size(); ++j)
        for (const Vector& normal : normals)
            square[j].push_back(normal[columns[j]]);
    const Matrix weights = inverse(square).value();
    Polynomials values;
    for (const Vector& row : weights) {
        Vector form(d + 1);
        for (std::size_t j = 0; j < columns.size(); ++j)
            form[columns[j]] = row[j];
        values.push_back(Polynomial::linear_form(form));
    }
    values.push_back(Polynomial::variable(d + 1, d));
    return values;
}

} // namespace

std::optional<ProblemAlongShifts> along_shifts(const CutProblem& problem, const Deadline& deadline) {
    ProblemAlongShifts along;
    Span span;
    std::vector<std::size_t> originals;
    for (std::size_t m = 0; m < problem.measures.size(); ++m) {
        const auto copying = problem.pivots.contains(m) ? std::nullopt : scaling_to_copy(problem, m, true, deadline);
        if (!copying)
            originals.push_back(m);
        else if (span.add(copying->shift))
            along.shifts.push_back(primitive(copying->shift));
    }
    if (along.shifts.empty())
        return std::nullopt;
    along.normals = kernel(along.shifts, problem.dimension);
    if (along.normals.empty())
        return along;
    std::vector<Measure> measures;
    Vector alpha;
    for (const std::size_t m : originals) {
        const Measure image = projected(problem.measures[m], along.normals, deadline);
        measures.push_back(
            problem.pivots.contains(m) ? cross_polytope(product(along.normals, problem.pivots.at(m)), image) : image);
        alpha.push_back(problem.alpha[m]);
    }
    along.images = std::make_shared<const CutProblem>(measures, alpha);
    return along;
}

Answer lifted(Answer answer, const ProblemAlongShifts& along) {
    for (std::shared_ptr<CutData>& sample : answer.samples)
        sample = sample->lifted(along.normals);
    if (answer.dimension < 0) {
        answer.describe = [](const Deadline& /*deadline*/) { return Formula::any_of({}); };
        return answer;
    }
    answer.describe = [describe = std::move(answer.describe), along](const Deadline& deadline) {
        std::vector<Formula> conditions;
        for (const Vector& shift : along.shifts)
            conditions.push_back(Formula::atom(Polynomial::linear_form(extended(shift, 0)), Formula::Relation::equal));
        conditions.push_back(substituted(describe(deadline), hyperplane_of_images(along.normals)));
        return Formula::all_of(std::move(conditions));
    };
    return answer;
}

} // namespace capvol
