#include "cuts/undecided.hpp"

#include "capvol/limits.hpp"
#include "number/powers.hpp"
#include "number/quote.hpp"

#include <algorithm>
#include <map>

namespace capvol {
namespace {

/// The hulls of the regions, one for each cell of a grid with 2^level steps to the unit that has their center.
/// Gives up once there are more than `most`.
std::vector<Short<Interval<double>>> hulls_on_grid(const std::vector<Region>& regions, int level, std::size_t most) {
    std::map<std::vector<double>, Short<Interval<double>>> hulls;
    for (const Region& region : regions) {
        const Directions<double>& box = region.directions();
        std::vector<double> cell{static_cast<double>(box.axis), box.center[box.axis]};
        Short<Interval<double>> ranges;
        for (std::size_t i = 0; i < box.center.size(); ++i) {
            cell.push_back(level < 0 ? 0 : std::floor(std::ldexp(box.center[i], level)));
            ranges.push_back(i == box.axis ? box.center[i] : Interval<double>::around(box.center[i], box.radius[i]));
        }
        Short<Interval<double>>& known = hulls.emplace(std::move(cell), ranges).first->second;
        for (std::size_t i = 0; i < ranges.size(); ++i)
            known[i] = hull(known[i], ranges[i]);
        if (hulls.size() > most)
            break;
    }
    std::vector<Short<Interval<double>>> result;
    result.reserve(hulls.size());
    for (auto& entry : hulls)
        result.push_back(std::move(entry.second));
    return result;
}

/// A few boxes, in the coordinates of the input, that cover the directions of the regions.
std::vector<DirectionBox> covering_boxes(const std::vector<Region>& regions, const Frame& frame) {
    constexpr std::size_t most = 2 * limits::dimension;
    constexpr long kept_bits = 30;
    int level = 8;
    while (level >= 0 && hulls_on_grid(regions, level, most).size() > most)
        --level;
    const Matrix to_input = transposed(frame.linear);
    std::vector<DirectionBox> boxes;
    for (const Short<Interval<double>>& ranges : hulls_on_grid(regions, level, most)) {
        DirectionBox& box = boxes.emplace_back();
        for (std::size_t i = 0; i < ranges.size(); ++i) {
            const Rational low = floor(to_rational(ranges[i].low).shifted(kept_bits)).shifted(-kept_bits);
            const Rational high = -floor(-to_rational(ranges[i].high).shifted(kept_bits)).shifted(-kept_bits);
            box.center.push_back((low + high) / 2);
            if (low != high)
                box.edges.push_back(scaled(frame.linear[i], (high - low) / 2));
        }
        box.center = product(to_input, box.center);
    }
    return boxes;
}

std::string explanation(Obstacle obstacle, const std::string& from_algebra) {
    if (obstacle == Obstacle::time)
        return "the time limit was reached";
    const char* from_search = obstacle == Obstacle::work
                                  ? "the default limit on work was reached (a timeout replaces it)"
                              : obstacle == Obstacle::too_many_boxes
                                  ? "the measures' quantiles agree, or nearly, over a whole range of directions, as "
                                    "they do for shapes that are nearly symmetric about one center"
                                  : "some directions have a cut that is not regular, or nearly have one";
    return from_search + (", and " + from_algebra);
}

/// The shortcuts may have changed the measures' numbers.
std::string names_of(const Measure& a, const Measure& b) {
    return a.name().empty() || b.name().empty() ? "two of the measures" : quote(a.name()) + " and " + quote(b.name());
}

/// Names two measures whose quantiles nearly agree in most open regions.
std::string likely_cause(const std::vector<Measure>& measures, const std::vector<Region>& regions) {
    for (std::size_t b = 1; b < measures.size(); ++b)
        for (std::size_t a = 0; a < b; ++a)
            if (2 * std::ranges::count_if(regions, [&](const Region& region) { return region.nearly_agree(a, b); }) >
                std::ssize(regions))
                return "; " + names_of(measures[a], measures[b]) +
                       " are cut by nearly the same hyperplanes in the open directions, as shapes are that are nearly "
                       "symmetric about one center, so their cuts depend on tiny details of the input";
    return "";
}

CutList proved_by(Search& search, const std::shared_ptr<const CutProblem>& problem) {
    constexpr std::size_t patches_shown = 4;
    CutList cuts;
    for (const IsolatedCut& cut : search.cuts())
        cuts.push_back(std::make_shared<CutData>(problem, cut));
    const std::size_t patches = search.atlas() ? search.atlas()->size() : 0;
    for (std::size_t patch = 0; patch < patches; patch += patches / patches_shown + 1)
        cuts.push_back(std::make_shared<CutData>(problem, search.atlas()->sample(patch)));
    return cuts;
}

} // namespace

UndecidedCuts undecided_cuts(const std::shared_ptr<const CutProblem>& problem, Search& search, bool oriented,
                             Obstacle obstacle, const std::string& from_algebra, const Matrix& normals,
                             std::shared_ptr<CutData> spare) {
    CutList proved = proved_by(search, problem);
    if (proved.empty() && spare)
        proved.push_back(std::move(spare));
    std::vector<DirectionBox> boxes = covering_boxes(search.remaining(), *search.frame());
    if (!normals.empty()) {
        for (std::shared_ptr<CutData>& cut : proved)
            cut = cut->lifted(normals);
        const Matrix to_sources = transposed(normals);
        for (DirectionBox& box : boxes) {
            box.center = product(to_sources, box.center);
            for (Vector& edge : box.edges)
                edge = product(to_sources, edge);
        }
    }
    return {explanation(obstacle, from_algebra) + likely_cause(problem->measures, search.remaining()),
            sorted_cuts(proved, oriented), oriented, std::move(boxes)};
}

} // namespace capvol
