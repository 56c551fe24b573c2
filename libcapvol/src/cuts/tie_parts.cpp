#include "cuts/tie_parts.hpp"

#include "cuts/mirror_images.hpp"
#include "cuts/structure.hpp"
#include "measure/projection.hpp"

namespace capvol {
namespace {

/// The images of the measures that lead the others on the tie.
std::shared_ptr<const CutProblem> problem_on(const Tie& tie, const CutProblem& problem, const Deadline& deadline) {
    const bool is_everywhere = tie.normals().empty();
    std::vector<Measure> measures;
    Vector alpha;
    for (std::size_t m = 0; m < problem.measures.size(); ++m) {
        if (tie.leaders()[m] != m)
            continue;
        const Measure image =
            is_everywhere ? problem.measures[m] : projected(problem.measures[m], tie.basis(), deadline);
        measures.push_back(tie.centers()[m] && !is_everywhere ? cross_polytope(*tie.centers()[m], image) : image);
        alpha.push_back(problem.alpha[m]);
    }
    return std::make_shared<const CutProblem>(measures, alpha);
}

/// Whether chains of them lead from the first to all others.
bool are_linked(std::vector<const Tie*> ties, const std::function<bool(const Tie&, const Tie&)>& meet) {
    auto unreached = ties.begin() + 1;
    for (auto next = ties.begin(); next != unreached; ++next)
        unreached =
            std::stable_partition(unreached, ties.end(), [&](const Tie* other) { return meet(**next, *other); });
    return unreached == ties.end();
}

} // namespace

std::optional<PartOnTie> part_on(Tie tie, const CutProblem& problem, const SolvePart& solve, const PartLimits& limits) {
    std::optional<Answer> answer = solve(problem_on(tie, problem, limits.deadline), limits);
    if (!answer)
        return std::nullopt;
    for (std::shared_ptr<CutData>& sample : answer->samples)
        sample = tie.normals().empty() ? sample : sample->lifted(tie.basis());
    return PartOnTie{std::move(tie), std::move(*answer)};
}

/// Connected families are joined where their ties share a cut. All else must have its samples on those ties.
std::vector<Tie> joined_ties(const std::vector<PartOnTie>& parts, CutList other_cuts, const CutProblem& problem,
                             const ReflectionGroup& mirrors, const Terrain& terrain, const SolvePart& solve,
                             const Deadline& deadline) {
    constexpr std::size_t most_ties = 48;
    std::deque<Tie> all;
    std::vector<const Tie*> families;
    for (const PartOnTie& part : parts) {
        const std::optional<std::vector<Matrix>> bases = images_of_basis(part.tie.basis(), mirrors, most_ties);
        if (!bases || all.size() + bases->size() > most_ties)
            return {};
        for (const Matrix& basis : *bases) {
            const Tie& image = all.emplace_back(&basis == bases->data() ? part.tie : Tie(basis, terrain, deadline));
            if (part.is_one_family())
                families.push_back(&image);
        }
        if (!part.is_one_family())
            other_cuts.insert(other_cuts.end(), part.cuts.samples.begin(), part.cuts.samples.end());
    }
    const auto share_a_cut = [&](const Tie& first, const Tie& second) {
        Matrix normals = first.normals();
        normals.insert(normals.end(), second.normals().begin(), second.normals().end());
        Matrix basis = kernel(normals, problem.dimension);
        const auto shared = basis.empty()
                                ? std::nullopt
                                : part_on({std::move(basis), terrain, deadline}, problem, solve, {deadline, true});
        return shared && shared->cuts.dimension >= 0;
    };
    const auto is_in_a_family = [&](const std::shared_ptr<CutData>& cut) {
        return std::ranges::any_of(families, [&](const Tie* tie) {
            return std::ranges::all_of(tie->normals(), [&](const Vector& normal) {
                return cut->signs_of({extended(normal, 0)}, deadline)[0] == 0;
            });
        });
    };
    if (families.empty() || !are_linked(families, share_a_cut) || !std::ranges::all_of(other_cuts, is_in_a_family))
        return {};
    return {all.begin(), all.end()};
}

} // namespace capvol
