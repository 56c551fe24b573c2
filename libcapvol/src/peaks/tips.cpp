#include "peaks/tips.hpp"

#include "measure/ridges.hpp"

namespace capvol {
namespace {

/// The facets of some closed parts. Facets may touch without a common point, so sets whose boxes meet are joined too.
std::map<std::size_t, std::vector<std::size_t>> shells_of(const Boundary& region, const Frame& frame) {
    DisjointSets points(region.point_count());
    for (std::size_t facet = 0; facet < region.facet_count(); ++facet)
        for (const Index corner : region.corners(facet))
            points.union_set(corner, region.corners(facet)[0]);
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

Slab<double> reversed(Slab<double> slab) {
    for (double& x : slab.u)
        x = -x;
    slab.t = -slab.t;
    return slab;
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

bool Tips::suits(const Slab<double>& slab, Scratch& scratch) const {
    constexpr std::size_t most_corners_cut_off = 8;
    return std::ranges::all_of(shells_, [&](const Shell& shell) {
        return shell.cones.corners_beyond(slab, shell.is_mostly_in_the_cap(slab), scratch) <= most_corners_cut_off;
    });
}

std::optional<Interval<double>> Tips::values(const Slab<double>& slab, Rational constant, Scratch& scratch) const {
    Interval<double> sum;
    for (const Shell& shell : shells_) {
        const bool is_inside = shell.is_mostly_in_the_cap(slab);
        const std::optional<Interval<double>> tips = shell.cones.values(is_inside ? reversed(slab) : slab, scratch);
        if (!tips)
            return std::nullopt;
        sum += is_inside ? -*tips : *tips;
        constant += is_inside ? shell.weight : 0;
    }
    return sum + Interval<double>::around(constant);
}

std::optional<Block> Tips::gradient(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const {
    Block sum(slab.u.size());
    for (const Shell& shell : shells_) {
        const std::optional<Block> own = shell.cones.gradient(slab, axis, scratch);
        if (!own)
            return std::nullopt;
        add_scaled(sum, *own, 1);
    }
    return sum;
}

} // namespace capvol
