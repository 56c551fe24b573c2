#include "peaks/tips.hpp"

#include "measure/ridges.hpp"

namespace capvol {
namespace {

/// The facets of some closed parts. Facets may touch without a common point, so sets whose boxes meet are joined too.
std::map<std::size_t, std::vector<std::size_t>> shells_of(const Boundary& region, const Frame& frame) {
    DisjointSets points = points_by_shell(region);
    std::map<std::size_t, Block> boxes;
    for (const Index point : region.used_points()) {
        const Block own = frame.enclose(region.true_point(point));
        Block& box = boxes.emplace(points.find_set(point), own).first->second;
        std::ranges::transform(box, own, box.begin(), [](const auto& a, const auto& b) { return hull(a, b); });
    }
    for (const auto& [first, box] : boxes)
        for (const auto& [second, other] : boxes)
            if (std::ranges::equal(box, other, std::not_fn(&Interval<double>::misses)))
                points.union_set(first, second);
    std::map<std::size_t, std::vector<std::size_t>> shells;
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        shells[points.find_set(region.corners(facet)[0])].push_back(facet);
    return shells;
}

} // namespace

void Tips::add(const Boundary& region, const Rational& weight, const Frame& frame) {
    constexpr std::size_t most_corners_for_a_middle = 64;
    std::vector<std::pair<SimplexSum, Point>> parts;
    Rational volume;
    for (const auto& [root, facets] : shells_of(region, frame)) {
        Point middle(region.dimension());
        const std::size_t count = std::min(facets.size() * middle.size(), most_corners_for_a_middle);
        for (std::size_t i = 0; i < count; ++i)
            add_multiple(middle, region.simplex(facets[i * facets.size() / count])[i % middle.size()],
                         1 / Rational(count));
        volume += parts.emplace_back(cones_over(region, facets, middle), middle).first.mass();
    }
    for (const auto& [cones, middle] : parts)
        shells_.push_back({SplineSum(cones, frame, weight / volume), middle_of(frame.enclose(region.from_grid(middle))),
                           cones.mass() * weight / volume});
}

std::optional<Tips::Crossings> Tips::crossings(const Slab<double>& slab, Scratch& scratch,
                                               long most_corners_cut_off) const {
    Crossings found;
    for (const Shell& shell : shells_) {
        const bool is_inside = dot(slab.u.data(), shell.middle.data(), slab.u.size()) < slab.t;
        const auto may_be_cut_off = [&](const Interval<double>& height) {
            return !(is_inside ? height : -height).is_positive();
        };
        SplineSum::Heights heights = shell.cones.heights(slab, scratch);
        if (std::ranges::count_if(heights.of_corners, may_be_cut_off) > most_corners_cut_off)
            return std::nullopt;
        found.push_back({std::move(heights), is_inside});
    }
    return found;
}

std::optional<Interval<double>> Tips::values(const Crossings& crossings, Rational constant, Scratch& scratch) const {
    Interval<double> sum;
    for (std::size_t i = 0; i < shells_.size(); ++i) {
        const auto& [heights, is_inside] = crossings[i];
        const SplineSum& cones = shells_[i].cones;
        const std::optional<Interval<double>> tips =
            is_inside ? cones.values(heights.reversed(), scratch) : cones.values(heights, scratch);
        if (!tips)
            return std::nullopt;
        sum += is_inside ? -*tips : *tips;
        constant += is_inside ? shells_[i].weight : 0;
    }
    return sum + Interval<double>::around(constant);
}

std::optional<Block> Tips::gradient(const Crossings& crossings, std::size_t axis, Scratch& scratch) const {
    Block sum(shells_.at(0).middle.size());
    for (std::size_t i = 0; i < shells_.size(); ++i) {
        const std::optional<Block> own = shells_[i].cones.gradient(crossings[i].heights, axis, scratch);
        if (!own)
            return std::nullopt;
        add_scaled(sum, *own, 1);
    }
    return sum;
}

} // namespace capvol
