#include "cuts/fewer_measures.hpp"

#include "cuts/description.hpp"

namespace capvol {
namespace {

bool may_remain(IsolatedCut& candidate, const Search& search, const Deadline& deadline) {
    const WorkingPrecision precision(192);
    Balls normal = candidate.enclose(WorkingPrecision::bits(), deadline);
    normal.pop_back();
    return search.may_remain(normal);
}

} // namespace

std::optional<Answer> from_fewer_measures(const std::shared_ptr<const CutProblem>& problem, const Search& all,
                                          bool oriented, const Effort& effort, const CutOptions& options) {
    const std::size_t count = problem->measures.size();
    for (std::size_t first = 0; count > problem->dimension && first < count; ++first) {
        std::vector<Measure> some;
        Vector alpha;
        for (std::size_t i = first; i < first + problem->dimension; ++i) {
            some.push_back(problem->measures[i % count]);
            alpha.push_back(problem->alpha[i % count]);
        }
        Search search(std::make_shared<const Frame>(some, alpha), oriented, options.threads, options.deadline);
        if (search.advance(effort) != Obstacle::none)
            continue;
        const auto fewer = std::make_shared<const CutProblem>(some, alpha);
        CutList cuts;
        for (IsolatedCut& candidate : search.cuts()) {
            if (!may_remain(candidate, all, options.deadline))
                continue;
            if (auto cut = std::make_shared<CutData>(fewer, candidate);
                problem->is_cut(cut->exact(options.deadline), options.deadline))
                cuts.push_back(std::move(cut));
        }
        return Answer{cuts.empty() ? -1 : 0, cuts.size(), cuts, describer(problem, cuts)};
    }
    return std::nullopt;
}

} // namespace capvol
