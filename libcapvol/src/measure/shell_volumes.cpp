#include "measure/shell_volumes.hpp"

#include "measure/ridges.hpp"
#include "number/powers.hpp"

#include <algorithm>
#include <map>

namespace capvol {

std::vector<std::size_t> shell_numbers(const Boundary& region) {
    DisjointSets shells = points_by_shell(region);
    std::map<std::size_t, std::size_t> by_root;
    std::vector<std::size_t> numbers;
    for (const Index point : region.used_points())
        numbers.push_back(by_root.emplace(shells.find_set(point), by_root.size()).first->second);
    return numbers;
}

Vector volumes_by_shell(const Boundary& region) {
    const std::vector<Index> points = region.used_points();
    const std::vector<std::size_t> numbers = shell_numbers(region);
    std::vector<std::size_t> by_point(region.point_count());
    for (std::size_t i = 0; i < points.size(); ++i)
        by_point[points[i]] = numbers[i];
    Vector sums(std::ranges::max(numbers) + 1);
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        sums[by_point[region.corners(facet)[0]]] += region.volume_term(facet);
    return scaled(sums, 1 / (region.volume_unit() * power(region.scale(), static_cast<long>(region.dimension()))));
}

std::optional<std::vector<std::size_t>> sets_with_share(const Vector& volumes, const Rational& alpha) {
    if (constexpr std::size_t most_shells = 12; volumes.size() > most_shells)
        return std::nullopt;
    Vector sums(1);
    for (const Rational& volume : volumes)
        for (std::size_t i = 0, known = sums.size(); i < known; ++i)
            sums.push_back(sums[i] + volume);
    std::vector<std::size_t> found;
    for (std::size_t shells = 1; shells + 1 < sums.size(); ++shells)
        if (sums[shells] == alpha * sums.back())
            found.push_back(shells);
    return found;
}

} // namespace capvol
