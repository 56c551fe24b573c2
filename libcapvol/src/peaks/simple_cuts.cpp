#include "peaks/simple_cuts.hpp"

#include "capvol/chambers.hpp"
#include "measure/projection.hpp"
#include "number/powers.hpp"
#include "number/simplest.hpp"

namespace capvol {
namespace {

/// Whole vectors in about the direction of `v`, whose entries have at most so many thirds of the bits that agree.
Matrix simple_near(const Vector& v, double radius, int thirds, Terrain::Scratch& scratch) {
    Matrix found;
    for (int bits = 6; std::ldexp(radius, bits) < 1; bits += 2) {
        scratch.work += 1000;
        if (Vector simple = primitive(simple_direction(v, bits));
            3 * binary_magnitude(largest_entry(simple)) <= static_cast<long>(thirds) * bits)
            found.push_back(std::move(simple));
    }
    return found;
}

} // namespace

AlgebraicPoint SimpleCut::point() const {
    std::vector<Univariate> coordinates(normal.begin(), normal.end());
    coordinates.push_back(Univariate::variable());
    return {offset, std::move(coordinates)};
}

SimpleCuts::SimpleCuts(Terrain& terrain, Deadline deadline) : terrain_(terrain), deadline_(std::move(deadline)) {
    const std::vector<Point> vertices = vertices_of(terrain.support(0).measure());
    for (const std::size_t i : affine_basis(vertices))
        heights_.push_back(extended(scaled(vertices[i], -1), 1));
    hyperplanes_ = inverse(heights_).value();
}

/// A normal is dearer to check than a whole hyperplane, so it has to be simpler, and the measures small.
std::optional<SimpleCut> SimpleCuts::near(const Short<double>& u, double t, double radius, Terrain::Scratch& scratch) {
    const Vector heights = product(heights_, terrain_.frame()->hyperplane_in_input(u, t));
    for (const Vector& simple : simple_near(heights, radius, 2, scratch))
        if (std::optional<SimpleCut> cut = with_heights(simple, scratch))
            return cut;
    if (!terrain_.has_few_facets())
        return std::nullopt;
    for (const Vector& simple :
         simple_near(difference(heights, Vector(heights.size(), heights[0])), radius, 1, scratch))
        if (std::optional<SimpleCut> cut = with_differences(simple, scratch))
            return cut;
    return std::nullopt;
}

std::optional<SimpleCut> SimpleCuts::with_heights(const Vector& heights, Terrain::Scratch& scratch) {
    const Vector cut = primitive(product(hyperplanes_, heights));
    const Vector normal(cut.begin(), cut.end() - 1);
    if (is_zero(normal) || !is_new(cut))
        return std::nullopt;
    for (std::size_t m = 0; m < terrain_.measure_count(); ++m) {
        const Support& support = terrain_.support(m);
        scratch.work += support.exact_work();
        if (support.measure().cap(normal, cut.back()) != support.alpha() * support.measure().mass())
            return std::nullopt;
    }
    tried_.insert(primitive(normal));
    return SimpleCut{normal, cut.back()};
}

std::optional<SimpleCut> SimpleCuts::with_differences(const Vector& differences, Terrain::Scratch& scratch) {
    const Vector parallel = product(hyperplanes_, differences);
    const Vector normal = primitive(Vector(parallel.begin(), parallel.end() - 1));
    if (!is_new(normal))
        return std::nullopt;
    const Vector in_frame = product(terrain_.frame()->on_normals, normal);
    const Short<double> u = middle_of(enclosing(scaled(in_frame, 1 / largest_entry(in_frame))));
    const std::optional<RealAlgebraic> offset =
        inspect(terrain_, charted(u, 0x1p-30), scratch) ? offset_for(normal, scratch) : std::nullopt;
    if (!offset || (offset->degree() == 1 && !is_new(extended(normal, offset->lower()))))
        return std::nullopt;
    return SimpleCut{normal, *offset};
}

std::optional<RealAlgebraic> SimpleCuts::offset_for(const Vector& normal, Terrain::Scratch& scratch) const {
    constexpr std::size_t caps_for_a_quantile = 16;
    std::vector<RealAlgebraic> lows, highs;
    for (std::size_t m = 0; m < terrain_.measure_count(); ++m) {
        const Support& support = terrain_.support(m);
        scratch.work += caps_for_a_quantile * support.exact_work();
        QuantileInterval offsets = quantile(support.measure(), normal, support.alpha(), deadline_);
        lows.push_back(std::move(offsets.low));
        highs.push_back(std::move(offsets.high));
    }
    const RealAlgebraic lowest = std::ranges::max(lows);
    return lowest <= std::ranges::min(highs) ? std::optional(lowest) : std::nullopt;
}

} // namespace capvol
