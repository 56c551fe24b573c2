#include "capvol/limits.hpp"
#include "cuts/cut_data.hpp"
#include "number/quote.hpp"
#include "search/search.hpp"

namespace capvol {
namespace {

std::string explanation(const SearchResult& found, const CutProblem& problem) {
    if (found.obstacle == Obstacle::time)
        return "the time limit was reached";
    if (problem.measures.size() < problem.dimension)
        return "with fewer measures than dimensions the cuts form curves or surfaces, and only isolated cuts can be "
               "proved";
    if (found.obstacle == Obstacle::work)
        return "the default limit on work was reached; a timeout replaces that limit";
    if (found.obstacle == Obstacle::too_many_boxes)
        return "the measures' quantiles agree, or nearly, over a whole range of directions, as they do for shapes "
               "that are symmetric about one center";
    return "some directions could not be decided at any precision tried: there may be a tangent cut, a gap in a "
           "support with just the wanted share, or a cut of more measures than dimensions";
}

} // namespace

CutSet ham_sandwich_cuts(const std::vector<Measure>& measures, const CutOptions& options) {
    if (options.threads > limits::threads)
        throw BadInput("too many threads: the limit is " + std::to_string(limits::threads));
    const auto problem = std::make_shared<const CutProblem>(measures, options.alpha);
    const bool symmetric = problem->is_symmetric();
    SearchResult found = search(std::make_shared<const Frame>(measures, problem->alpha),
                                {!symmetric, 256 + 8 * problem->height, options.threads, options.deadline});

    std::vector<std::shared_ptr<CutData>> data;
    data.reserve(found.cuts.size());
    for (IsolatedCut& cut : found.cuts)
        data.push_back(std::make_shared<CutData>(problem, std::move(cut)));
    const bool oriented = options.oriented || !symmetric;
    std::vector<Cut> cuts = sorted_cuts(data, symmetric, oriented);
    if (!found.remaining.empty())
        throw UndecidedCuts(explanation(found, *problem), std::move(cuts), oriented);
    return {std::move(cuts), oriented};
}

} // namespace capvol
