#include "cuts/mirror_images.hpp"

#include <set>

namespace capvol {
namespace {

/// An image of a label, and a map of hyperplanes that leads to it.
template <class Label>
using Image = std::pair<Label, Matrix>;

/// `move` gives a label's image under a map of normals. Nothing if the images are more than `most`.
template <class Label, class Move>
std::optional<std::vector<Image<Label>>> orbit_of(const Label& label, std::size_t dimension, const Move& move,
                                                  const ReflectionGroup& group, std::size_t most) {
    std::vector<std::pair<Matrix, Matrix>> generators;
    generators.reserve(group.generators.size());
    for (const Reflection& reflection : group.generators)
        generators.emplace_back(reflection.on_normals(), reflection.on_hyperplanes());
    std::set<Label> seen{label};
    std::vector<Image<Label>> images{{label, identity(dimension + 1)}};
    for (std::size_t next = 0; next < images.size(); ++next) {
        if (images.size() > most)
            return std::nullopt;
        for (const auto& [on_normals, on_hyperplanes] : generators)
            if (Label image = move(on_normals, images[next].first); seen.insert(image).second)
                images.emplace_back(std::move(image), composed(on_hyperplanes, images[next].second));
    }
    return images;
}

std::optional<std::vector<Image<Matrix>>> orbit_of_subspace(const Matrix& basis, const ReflectionGroup& group,
                                                            std::size_t most) {
    const std::size_t d = basis[0].size();
    const auto normal_form = [&](const Matrix& vectors) { return kernel(kernel(vectors, d), d); };
    const auto move = [&](const Matrix& map, const Matrix& vectors) {
        return normal_form(composed(vectors, transposed(map)));
    };
    return orbit_of(normal_form(basis), d, move, group, most);
}

} // namespace

/// The reflections in the walls that a component meets generate all maps that keep it. So its images correspond to
/// those of a direction on just these walls. If the folded reversal keeps that direction, reverses correspond to
/// opposites.
std::optional<CutList> mirror_images(CutData& sample, const std::vector<bool>& walls, const ReflectionGroup& group,
                                     bool up_to_reversal, std::size_t most) {
    Vector label = group.direction_on(walls);
    if (up_to_reversal)
        add_multiple(label, product(group.folded_reversal(), label), 1);
    const auto move = [](const Matrix& map, const Vector& u) { return product(map, u); };
    const auto images = orbit_of(label, label.size(), move, group, most);
    if (!images)
        return std::nullopt;
    sample.sort_key(); // the images inherit its digits
    CutList cuts;
    for (const auto& [u, map] : *images)
        if (!up_to_reversal || u >= scaled(u, -1))
            cuts.push_back(sample.mapped(map));
    return cuts;
}

std::optional<CutList> images_of_cut(const std::shared_ptr<CutData>& cut, const ReflectionGroup& group,
                                     std::size_t most) {
    if (group.is_trivial())
        return CutList{cut};
    const AlgebraicPoint exact = cut->exact({});
    const auto sign_of = [&](const Vector& form) { return exact.sign_of(form); };
    const Matrix map = group.folding(group.metric.size(), sign_of);
    std::vector<bool> walls;
    for (const Reflection& mirror : group.generators)
        walls.push_back(sign_of(mirror.wall_after(map)) == 0);
    return mirror_images(*cut->mapped(map), walls, group, false, most);
}

std::optional<CutList> images_of_subspace(const CutList& cuts, const Matrix& basis, const ReflectionGroup& group,
                                          std::size_t most) {
    const auto images = orbit_of_subspace(basis, group, most / cuts.size() + 1);
    if (!images)
        return std::nullopt;
    CutList all = cuts;
    for (const auto& image : std::span(*images).subspan(1))
        for (const std::shared_ptr<CutData>& cut : cuts)
            all.push_back(cut->mapped(image.second));
    return all;
}

std::optional<std::vector<Matrix>> images_of_basis(const Matrix& basis, const ReflectionGroup& group,
                                                   std::size_t most) {
    const auto images = orbit_of_subspace(basis, group, most);
    if (!images)
        return std::nullopt;
    std::vector<Matrix> bases;
    std::ranges::transform(*images, std::back_inserter(bases), &Image<Matrix>::first);
    return bases;
}

} // namespace capvol
