#include "cuts/scaled_copies.hpp"

#include "cuts/structure.hpp"
#include "measure/measure_data.hpp"
#include "measure/shapes.hpp"
#include "measure/shell_volumes.hpp"

namespace capvol {
namespace {

/// The union, if `core` fills a cavity of `layer`.
std::optional<MeasureData> filled(const MeasureData& layer, const Vector& volumes_of_shells, const MeasureData& core,
                                  const Deadline& deadline) {
    if (!core.is_uniform || std::ranges::count(volumes_of_shells, -core.support().volume()) == 0)
        return std::nullopt;
    MeasureData both{
        layer.name,
        union_of({without_empty_walls(layer.support(), deadline), without_empty_walls(core.support(), deadline)},
                 deadline),
        0};
    both.mass = both.boundary.volume();
    const bool is_apart = both.mass == layer.support().volume() + core.support().volume();
    const bool is_filled = is_apart && Shells(both.boundary).count() < volumes_of_shells.size();
    return is_filled ? std::optional(std::move(both)) : std::nullopt;
}

} // namespace

std::optional<Scaling> scaling_to_copy(const CutProblem& problem, std::size_t copy, bool is_shift,
                                       const Deadline& deadline) {
    for (std::size_t m = 0; m < copy; ++m) {
        const MeasureData& original = problem.measures[m].data();
        const Rational& alpha = problem.alpha[m];
        const auto is_wanted = [&](const Rational& ratio) {
            return (ratio == 1) == is_shift && problem.alpha[copy] == (ratio > 0 ? alpha : 1 - alpha);
        };
        if (std::optional<Scaling> scaling =
                scaling_between(original, problem.measures[copy].data(), is_wanted, deadline);
            scaling && has_surely_no_gap(original, alpha, deadline))
            return scaling;
    }
    return std::nullopt;
}

std::shared_ptr<const CutProblem> with_filled_cavities(const std::shared_ptr<const CutProblem>& problem,
                                                       const Deadline& deadline) {
    for (std::size_t m = 0; m < problem->measures.size() && problem->dimension >= 2; ++m) {
        const MeasureData& layer = problem->measures[m].data();
        if (!layer.is_uniform || layer.is_log_concave || problem->measures.size() == 1)
            continue;
        const Shells shells(layer.support());
        const Vector volumes = shells.count() > 1 ? shells.volumes() : Vector();
        for (std::size_t core = 0; core < problem->measures.size() && !volumes.empty(); ++core) {
            const MeasureData& inner = problem->measures[core].data();
            std::optional<MeasureData> both = core == m ? std::nullopt : filled(layer, volumes, inner, deadline);
            if (!both)
                continue;
            std::vector<Measure> measures = problem->measures;
            Vector alpha = problem->alpha;
            alpha[m] = (alpha[m] * layer.support().volume() + alpha[core] * inner.support().volume()) / both->mass;
            measures[m] = Measure::from_data(std::move(*both));
            return with_filled_cavities(std::make_shared<const CutProblem>(measures, alpha), deadline);
        }
    }
    return problem;
}

/// For small shapes in the plane and in space, the algebra needs no such help, and has simpler samples.
std::shared_ptr<const CutProblem> without_scaled_copies(const std::shared_ptr<const CutProblem>& problem,
                                                        const Deadline& deadline) {
    constexpr std::size_t largest_dimension = 8; // the solid has 2^d facets
    std::vector<Measure> measures = problem->measures;
    Vector alpha = problem->alpha;
    bool is_changed = false;
    const std::size_t d = problem->dimension;
    const std::size_t few_vertices = d == 2 ? 32 : d == 3 ? 6 : 0;
    for (std::size_t m = 1; m < measures.size() && d >= 2 && d <= largest_dimension; ++m) {
        if (measures[m].data().is_uniform && measures[m].data().boundary.point_count() <= few_vertices)
            continue;
        if (const std::optional<Scaling> scaling = scaling_to_copy(*problem, m, false, deadline)) {
            measures[m] = cross_polytope(scaling->center(), measures[m]);
            alpha[m] = Rational(1, 2);
            is_changed = true;
        }
    }
    return is_changed ? std::make_shared<const CutProblem>(measures, alpha) : problem;
}

} // namespace capvol
