#include "cuts/open_directions.hpp"

#include "capvol/limits.hpp"
#include "number/powers.hpp"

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

} // namespace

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

} // namespace capvol
