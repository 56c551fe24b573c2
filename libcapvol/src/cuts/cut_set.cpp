#include "cap/arguments.hpp"
#include "cuts/cut_set_data.hpp"

#include <algorithm>

namespace capvol {

bool CutSet::is_oriented() const { return data_->oriented; }

std::size_t CutSet::ambient_dimension() const { return data_->problem->dimension; }

int CutSet::dimension() const { return data_->answer.dimension; }

std::optional<std::size_t> CutSet::components() const { return data_->answer.components; }

const std::vector<Cut>& CutSet::cuts() const { return data_->cuts; }

Formula CutSet::description(const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    if (!data_->description)
        data_->description = is_empty() ? Formula::any_of({}) : data_->answer.describe(deadline);
    return *data_->description;
}

bool CutSet::contains(const Vector& hyperplane) const {
    return is_cut(data_->problem->measures, hyperplane, data_->problem->alpha);
}

bool is_cut(const std::vector<Measure>& measures, const Vector& hyperplane, const Vector& alpha) {
    const CutProblem problem(measures, alpha);
    require_hyperplane(hyperplane, problem.dimension);
    return problem.is_cut(hyperplane);
}

bool CutSet::contains(const RealAlgebraic& generator, const std::vector<Vector>& parametrisation,
                      const Deadline& deadline) const {
    require_hyperplane(Vector(parametrisation.size()), data_->problem->dimension);
    std::vector<Univariate> coordinates;
    coordinates.reserve(parametrisation.size());
    for (const Vector& coefficients : parametrisation)
        coordinates.push_back(Univariate(coefficients) % Univariate(generator.minimal_polynomial()));
    if (std::all_of(coordinates.begin(), coordinates.end() - 1, [](const Univariate& g) { return g.is_zero(); }))
        throw BadInput("the normal must not be zero");
    return data_->problem->is_cut(AlgebraicPoint(generator, std::move(coordinates)), deadline);
}

} // namespace capvol
