#include "number/cone.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <map>
#include <numeric>

namespace capvol {
namespace {

bool includes(const std::vector<std::size_t>& set, const std::vector<std::size_t>& subset) {
    return std::includes(set.begin(), set.end(), subset.begin(), subset.end());
}

std::vector<std::size_t> with(std::vector<std::size_t> labels, std::size_t label) {
    labels.insert(std::upper_bound(labels.begin(), labels.end(), label), label);
    return labels;
}

std::vector<std::size_t> first_indices(std::size_t count) {
    std::vector<std::size_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace

Cone Cone::spanned_by(const Matrix& basis, const std::vector<std::size_t>& labels) {
    Cone cone;
    cone.dimension_ = basis.size();
    for (std::size_t i = 0; i < basis.size(); ++i) {
        std::vector<std::size_t> walls = labels;
        walls.erase(walls.begin() + static_cast<long>(i));
        std::sort(walls.begin(), walls.end());
        cone.rays_.push_back({primitive(basis[i]), std::move(walls)});
    }
    return cone;
}

Cone Cone::bounded_by(const Matrix& forms, const std::vector<std::size_t>& labels) {
    return spanned_by(transposed(inverse(forms).value()), labels);
}

std::optional<Cone> Cone::from_inequalities(const Matrix& forms, const Deadline& deadline) {
    Span span;
    Matrix basis;
    std::vector<std::size_t> labels;
    for (std::size_t i = 0; i < forms.size() && basis.size() < forms[0].size(); ++i) {
        if (span.add(forms[i])) {
            basis.push_back(forms[i]);
            labels.push_back(i);
        }
    }
    std::optional<Cone> cone = bounded_by(basis, labels);
    for (std::size_t i = 0; i < forms.size() && cone; ++i) {
        deadline.check();
        if (cone->takes_signs(forms[i]).second)
            cone = cone->clipped(forms[i], i);
    }
    return cone;
}

std::pair<bool, bool> Cone::takes_signs(VectorView form) const {
    bool positive = false;
    bool negative = false;
    for (const Ray& ray : rays_) {
        const int sign = dot(form, ray.direction).sign();
        positive = positive || sign > 0;
        negative = negative || sign < 0;
    }
    return {positive, negative};
}

/// The least face that holds two rays lies on just their common walls. It is an edge if it holds no third ray.
bool Cone::spans_an_edge(std::size_t a, std::size_t b, const std::vector<std::size_t>& common_walls) const {
    if (common_walls.size() + 2 < dimension())
        return false;
    for (std::size_t other = 0; other < rays_.size(); ++other)
        if (other != a && other != b && includes(rays_[other].walls, common_walls))
            return false;
    return true;
}

std::optional<Cone> Cone::clipped(VectorView form, std::size_t label) const {
    Vector values;
    std::vector<std::size_t> kept;
    std::vector<std::size_t> dropped;
    for (std::size_t i = 0; i < rays_.size(); ++i) {
        values.push_back(dot(form, rays_[i].direction));
        if (!values[i].is_zero())
            (values[i].sign() > 0 ? kept : dropped).push_back(i);
    }
    if (dropped.empty())
        return *this;
    if (kept.empty())
        return std::nullopt;
    Cone part;
    part.dimension_ = dimension_;
    for (std::size_t i = 0; i < rays_.size(); ++i)
        if (values[i].sign() >= 0)
            part.rays_.push_back(values[i].is_zero() ? Ray{rays_[i].direction, with(rays_[i].walls, label)} : rays_[i]);
    std::vector<std::size_t> common;
    for (const std::size_t a : kept) {
        for (const std::size_t b : dropped) {
            common.clear();
            std::set_intersection(rays_[a].walls.begin(), rays_[a].walls.end(), rays_[b].walls.begin(),
                                  rays_[b].walls.end(), std::back_inserter(common));
            if (!spans_an_edge(a, b, common))
                continue;
            Vector crossing = scaled(rays_[b].direction, values[a]);
            add_multiple(crossing, rays_[a].direction, -values[b]);
            part.rays_.push_back({primitive(std::move(crossing)), with(common, label)});
        }
    }
    return part;
}

Cone Cone::sliced(VectorView form) const {
    constexpr auto label = std::numeric_limits<std::size_t>::max();
    Cone face = clipped(form, label).value();
    std::erase_if(face.rays_, [](const Ray& ray) { return ray.walls.empty() || ray.walls.back() != label; });
    for (Ray& ray : face.rays_)
        ray.walls.pop_back();
    --face.dimension_;
    return face;
}

std::optional<Cone> Cone::face(VectorView form) const {
    Cone part;
    std::ranges::copy_if(rays_, std::back_inserter(part.rays_),
                         [&](const Ray& ray) { return dot(form, ray.direction).is_zero(); });
    if (part.rays_.empty())
        return std::nullopt;
    part.dimension_ = rank(part.directions());
    return part;
}

Matrix Cone::directions() const {
    Matrix result;
    for (const Ray& ray : rays_)
        result.push_back(ray.direction);
    return result;
}

Vector Cone::interior_point() const {
    Vector sum(rays_[0].direction.size());
    for (const Ray& ray : rays_)
        add_multiple(sum, ray.direction, 1);
    return primitive(std::move(sum));
}

/// The facets of a face are the largest of its proper intersections with the walls.
std::vector<std::pair<std::size_t, Cone::Face>> Cone::facets_of(const Face& face) const {
    std::map<std::size_t, Face> on_wall;
    for (const std::size_t ray : face)
        for (const std::size_t wall : rays_[ray].walls)
            on_wall[wall].push_back(ray);
    std::erase_if(on_wall, [&](const auto& entry) { return entry.second.size() == face.size(); });
    std::vector<std::pair<std::size_t, Face>> largest;
    for (const auto& entry : on_wall) {
        const auto covers = [&](const auto& other) {
            return includes(other.second, entry.second) &&
                   (other.second.size() > entry.second.size() || other.first < entry.first);
        };
        if (std::none_of(on_wall.begin(), on_wall.end(), covers))
            largest.emplace_back(entry);
    }
    return largest;
}

std::vector<Cone> Cone::split_by(VectorView form) const {
    std::size_t label = 0;
    for (const Ray& ray : rays_)
        label = std::max(label, ray.walls.back() + 1);
    return {clipped(form, label).value(), sliced(form), clipped(scaled(form, -1), label).value()};
}

std::set<Vector> Cone::ray_set() const {
    const Matrix rays = directions();
    return {rays.begin(), rays.end()};
}

std::vector<std::size_t> Cone::facets() const {
    std::vector<std::size_t> labels;
    for (const auto& facet : facets_of(first_indices(rays_.size())))
        labels.push_back(facet.first);
    return labels;
}

std::vector<Cone> Cone::facet_cones() const {
    std::vector<Cone> cones;
    for (const auto& facet : facets_of(first_indices(rays_.size()))) {
        Cone& cone = cones.emplace_back();
        cone.dimension_ = dimension_ - 1;
        for (const std::size_t ray : facet.second)
            cone.rays_.push_back(rays_[ray]);
    }
    return cones;
}

std::vector<Cone> Cone::faces(Budget& budget) const {
    constexpr const char* too_many = "the number of a cell's faces is";
    constexpr std::size_t most_in_memory = 100'000;
    std::vector<Cone> found{*this};
    std::set<std::set<Vector>> seen;
    for (std::size_t next = 0; next < found.size() && found[next].dimension() > 1; ++next) {
        if (found.size() > most_in_memory)
            Budget::refuse(too_many);
        for (Cone& facet : found[next].facet_cones()) {
            budget.spend(20 * static_cast<double>(facet.rays_.size()), too_many);
            if (seen.insert(facet.ray_set()).second)
                found.push_back(std::move(facet));
        }
    }
    found.erase(found.begin());
    return found;
}

std::vector<Cone::Face> Cone::triangulation_of(const Face& face) const {
    if (face.size() == 1)
        return {face};
    std::vector<Face> simplices;
    for (const auto& facet : facets_of(face)) {
        if (facet.second.front() == face.front())
            continue;
        for (Face& simplex : triangulation_of(facet.second)) {
            simplex.push_back(face.front());
            simplices.push_back(std::move(simplex));
        }
    }
    return simplices;
}

std::vector<std::vector<std::size_t>> Cone::triangulation() const {
    return triangulation_of(first_indices(rays_.size()));
}

} // namespace capvol
