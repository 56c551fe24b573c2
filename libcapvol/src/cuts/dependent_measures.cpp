#include "cuts/dependent_measures.hpp"

#include "cap/shadow.hpp"
#include "measure/coarse_chain.hpp"
#include "measure/comparison.hpp"
#include "measure/measure_data.hpp"
#include "number/powers.hpp"

#include <set>

namespace capvol {
namespace {

constexpr std::size_t most_independent = 16;

/// The first point of all supports in a relation must cancel, and so must the last. This spares most problems all else.
bool share_extreme_points(const std::vector<Measure>& measures) {
    std::set<Point> firsts, lasts;
    for (const Measure& measure : measures) {
        auto [first, last] = extreme_points(measure.data().support());
        firsts.insert(std::move(first));
        lasts.insert(std::move(last));
    }
    return firsts.size() < measures.size() && lasts.size() < measures.size();
}

/// Of the measure with mass 1, along one fixed direction. Each has a factor that depends on its order alone.
Vector moments_of(const Boundary& chain, std::size_t count, const Deadline& deadline) {
    Vector direction;
    for (std::size_t i = 0; i < chain.dimension(); ++i)
        direction.push_back(power(1009, static_cast<long>(i)));
    Vector sums(count + 1);
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        deadline.check();
        Vector complete(count + 1);
        complete[0] = dot(chain.normal(facet), direction);
        for (const Index corner : chain.corners(facet))
            extend_complete_sums(complete, dot(chain.grid_point(corner), direction));
        add_multiple(sums, complete, 1);
    }
    Vector moments;
    for (std::size_t order = 1; order <= count; ++order)
        moments.push_back(sums[order] / factorial(chain.corners_per_facet() + order - 1) /
                          power(chain.scale(), static_cast<long>(order)));
    return scaled(moments, 1 / moments[0]);
}

/// Whether the measures, each with the mass 1 and its factor, add up to zero.
bool cancel(const std::vector<const MeasureData*>& measures, const Vector& factors, const Deadline& deadline) {
    std::vector<const Boundary*> regions;
    Vector densities;
    for (std::size_t i = 0; i < measures.size() && measures[i]->is_uniform; ++i) {
        regions.push_back(&measures[i]->support());
        densities.push_back(factors[i] / regions[i]->volume());
    }
    if (regions.size() == measures.size())
        return chains_cancel(regions, densities, deadline);
    std::deque<Shadow> shadows;
    std::vector<const Shadow*> terms;
    terms.reserve(measures.size());
    for (const MeasureData* measure : measures)
        terms.push_back(&shadows.emplace_back(measure->boundary, identity(measure->boundary.dimension())));
    return Shadow::cancel(terms, factors, deadline);
}

/// If the factors of these measures make a true relation: their sum with the shares.
std::optional<Rational> defect_of(const CutProblem& problem, const std::vector<std::size_t>& members,
                                  const Vector& relation, const Deadline& deadline) {
    std::vector<const MeasureData*> measures;
    Vector factors;
    Rational defect;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (relation[i].is_zero())
            continue;
        measures.push_back(&problem.measures[members[i]].data());
        factors.push_back(relation[i]);
        defect += relation[i] * problem.alpha[members[i]];
    }
    return cancel(measures, factors, deadline) ? std::optional(defect) : std::nullopt;
}

} // namespace

/// The moments only guess the factors. Those of the basis are independent, so a relation involves the new measure.
std::optional<std::vector<bool>> implied_measures(const CutProblem& problem, const std::vector<std::size_t>& order,
                                                  const Deadline& deadline) {
    std::vector<bool> is_implied(order.size());
    if (!share_extreme_points(problem.measures))
        return is_implied;
    const std::size_t count = 2 * std::min(order.size(), most_independent) + 4; // a symmetry ties up half of them
    std::vector<std::size_t> basis;
    Matrix moments;
    for (const std::size_t m : order) {
        basis.push_back(m);
        moments.push_back(moments_of(problem.measures[m].data().boundary, count, deadline));
        const Matrix relations = kernel(transposed(moments), moments.size());
        const auto defect = relations.empty() ? std::nullopt : defect_of(problem, basis, relations[0], deadline);
        if (defect && !defect->is_zero())
            return std::nullopt;
        is_implied[m] = defect.has_value();
        if (!relations.empty() || basis.size() > most_independent) {
            basis.pop_back();
            moments.pop_back();
        }
    }
    return is_implied;
}

} // namespace capvol
