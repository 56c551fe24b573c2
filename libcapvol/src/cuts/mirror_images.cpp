#include "cuts/mirror_images.hpp"

#include <set>

// The reflections in the walls that a component meets generate all maps that keep it. So its images correspond to those
// of a direction on just these walls. If the folded reversal keeps that direction, reverses correspond to opposites.

namespace capvol {

std::optional<CutList> mirror_images(CutData& sample, const std::vector<bool>& walls, const ReflectionGroup& group,
                                     bool up_to_reversal) {
    constexpr std::size_t most_images = 50'000;
    Vector label = group.direction_on(walls);
    if (up_to_reversal)
        add_multiple(label, product(group.folded_reversal(), label), 1);
    std::vector<std::pair<Matrix, Matrix>> generators;
    generators.reserve(group.generators.size());
    for (const Reflection& reflection : group.generators)
        generators.emplace_back(reflection.on_normals(), reflection.on_hyperplanes());
    std::set<Vector> seen{label};
    std::vector<std::pair<Vector, Matrix>> images{{label, identity(label.size() + 1)}};
    for (std::size_t next = 0; next < images.size(); ++next) {
        if (images.size() > most_images)
            return std::nullopt;
        for (const auto& [on_normals, on_hyperplanes] : generators)
            if (Vector u = product(on_normals, images[next].first); seen.insert(u).second)
                images.emplace_back(std::move(u), composed(on_hyperplanes, images[next].second));
    }
    sample.sort_key(); // the images inherit its digits
    CutList cuts;
    for (const auto& [u, map] : images)
        if (!up_to_reversal || u >= scaled(u, -1))
            cuts.push_back(sample.mapped(map));
    return cuts;
}

} // namespace capvol
