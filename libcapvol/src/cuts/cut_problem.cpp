#include "cuts/cut_problem.hpp"

#include "capvol/error.hpp"
#include "measure/measure_data.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol {

Vector shares_for(const Vector& alpha, std::size_t measure_count) {
    if (alpha.size() > 1 && alpha.size() != measure_count)
        throw BadInput("alpha has " + counted(alpha.size(), "number") + " for " + counted(measure_count, "measure") +
                       ": give one, or one for each measure");
    for (const Rational& share : alpha)
        if (share <= 0 || share >= 1)
            throw BadInput("alpha must be strictly between 0 and 1, not " + quote(share.to_string()));
    return alpha.size() == measure_count ? alpha : Vector(measure_count, alpha.empty() ? Rational(1, 2) : alpha[0]);
}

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
