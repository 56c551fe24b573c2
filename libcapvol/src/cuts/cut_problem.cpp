#include "cuts/cut_problem.hpp"

#include "cap/arguments.hpp"
#include "measure/measure_data.hpp"

#include <algorithm>

namespace capvol {

CutProblem::CutProblem(std::vector<Measure> all_measures, const Vector& shares)
    : measures(std::move(all_measures)), dimension(common_dimension(measures)),
      alpha(shares_for(shares, measures.size())) {
    for (std::size_t i = 0; i < measures.size(); ++i)
        height = std::max({height, alpha[i].height(), measures[i].data().boundary.height()});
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

} // namespace capvol
