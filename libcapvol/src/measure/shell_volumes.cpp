#include "measure/shell_volumes.hpp"

#include "measure/ridges.hpp"
#include "number/powers.hpp"

#include <map>

namespace capvol {

Shells::Shells(const Boundary& region) : region_(region), by_point_(region.point_count()) {
    DisjointSets shells = points_by_shell(region);
    std::map<std::size_t, std::size_t> by_root;
    for (const Index point : region.used_points())
        by_point_[point] = by_root.emplace(shells.find_set(point), by_root.size()).first->second;
    count_ = by_root.size();
}

Vector Shells::volumes() const {
    Vector sums(count_);
    for (std::size_t facet = 0; facet < region_.facet_count(); ++facet)
        sums[of(region_.corners(facet)[0])] += region_.volume_term(facet);
    return scaled(sums, 1 / (region_.volume_unit() * power(region_.scale(), static_cast<long>(region_.dimension()))));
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
