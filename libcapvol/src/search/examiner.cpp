#include "search/examiner.hpp"

#include "cap/deep_centroids.hpp"
#include "number/parallel.hpp"
#include "number/powers.hpp"
#include "search/exclusion.hpp"
#include "search/second_order.hpp"
#include "search/slabs.hpp"

namespace capvol {
namespace {

/// Whether the offsets have a common point, and their own widths hide all that changes across the box.
template <class Real>
bool is_blurred(const Directions<Real>& box, const QuantileBounds<Real>& placed) {
    QuantileBound<Real> all = placed[0];
    Real widest = 0;
    for (const QuantileBound<Real>& bound : placed) {
        all.offset = intersection(all.offset, bound.offset);
        widest = std::max<Real>(widest, bound.offset.width());
        for (std::size_t i = 0; i < box.radius.size(); ++i)
            all.gradient[i] = hull(all.gradient[i], bound.gradient[i]);
    }
    return all.offset.low <= all.offset.high && 8 * stray(box, all) <= widest;
}

/// See `Patch::slopes`. The weights of a patch's contraction are all 1.
template <class Real>
Short<Real> slopes_of(const Contraction<Real>& contraction, const QuantileBounds<Real>& placed) {
    Short<Real> slopes(contraction.rows.size(), Real(0));
    const Interval<Real> slack = Interval<Real>(1) - contraction.rate;
    for (std::size_t j = 0; j < slopes.size(); ++j)
        for (const std::size_t i : contraction.dependent)
            if (!contraction.is_dependent(j))
                slopes[j] = std::max<Real>(slopes[j], (preconditioned(contraction, placed, i, j) / slack).magnitude());
    return slopes;
}

/// Bounds how far a dependent coordinate moves from the center of the wider box to its border.
template <class Real>
Real swing(const Directions<Real>& box, const Short<Real>& slopes) {
    Interval<Real> sum;
    for (std::size_t j = 0; j < slopes.size(); ++j)
        sum += Interval<Real>(slopes[j]) * box.wide_radius(j);
    return sum.high;
}

/// The bits that are lost because two measures are small and close together.
long crowding_bits(const PlacedMeasure& a, const PlacedMeasure& b) {
    Rational span = std::max(a.size, b.size);
    for (const Rational& x : difference(a.center, b.center))
        span = std::max(span, abs(x));
    return -binary_magnitude(span);
}

} // namespace

template <class Real>
Examiner<Real>::Examiner(const Frame& frame, std::shared_ptr<const Examiner<double>> in_doubles,
                         NearSymmetries symmetries)
    : in_doubles_(std::move(in_doubles)), symmetries_(std::move(symmetries)), precise_trees_(frame.measures.size()),
      placements_(placements_of<Real>(frame)) {
    std::size_t facets = 1;
    for (const PlacedMeasure& measure : frame.measures)
        facets = std::max(facets, measure.unit.boundary.facet_count());
    std::vector<std::optional<CapTree<Real>>> trees(frame.measures.size());
    for_each_part(trees.size(), facets, [&, bits = WorkingPrecision::bits()](std::size_t m) {
        const WorkingPrecision precision(bits);
        trees[m].emplace(frame.measures[m].unit);
    });
    for (std::size_t m = 0; m < frame.measures.size(); ++m) {
        trees_.push_back(std::move(*trees[m]));
        for (std::size_t other = 0; other < m; ++other)
            crowding_bits_ = std::max(crowding_bits_, crowding_bits(frame.measures[m], frame.measures[other]));
    }
    for (std::size_t m = 0; m < trees_.size(); ++m) {
        // Below dimension 4 the slabs' bounds soon take over.
        const bool is_deep = frame.measures[m].unit.is_log_concave && !placements_[m].has_pivot() &&
                             frame.dimension() >= 4 && has_enough_bits();
        first_bounds_.push_back({{}, is_deep ? box_of_centroids(trees_[m]) : trees_[m].bounding_box(), is_deep});
        if constexpr (std::is_same_v<Real, double>) {
            if (is_deep && frame.dimension() <= most_convex_dimensions) {
                solids_.resize(trees_.size());
                solids_[m].emplace(trees_[m]);
            }
        }
    }
    // The corners visit every facet near the box's hyperplanes, and sets of cuts need their gradients anyway.
    // From dimension 4 on, most boxes miss them all the same.
    if (frame.dimension() >= 4 || (frame.dimension() == 3 && frame.measures.size() >= 3))
        tangent_radius_ = std::min(0.25, 4 / std::sqrt(static_cast<double>(facets)));
}

template <class Real>
bool Examiner<Real>::has_enough_bits() const {
    constexpr long needed = 22;
    long lost = crowding_bits_ - 10; // the kernel's error bound has that much in hand
    for (const CapTree<Real>& tree : trees_)
        lost = std::max(lost, tree.lost_bits());
    return RealTraits<Real>::bits() - lost >= needed;
}

template <class Real>
void Examiner<Real>::sharpen(const Frame& frame, std::size_t measure) {
    const WorkingPrecision precision(sharp_bits);
    if (!precise_trees_[measure])
        precise_trees_[measure] = std::make_unique<const CapTree<BigFloat>>(frame.measures[measure].unit);
}

template <class Real>
bool Examiner<Real>::uses_only_doubles() const {
    return std::is_same_v<Real, double> && std::ranges::all_of(precise_trees_, std::logical_not());
}

template <class Real>
QuantileBound<Real> Examiner<Real>::first_bound(std::size_t measure, const Short<Real>& u) const {
    if (placements_[measure].has_pivot())
        return placements_[measure].through_pivot(u);
    QuantileBound<Real> bound = first_bounds_[measure];
    bound.offset = bound.moved({}, Short<Real>(u.size(), Real(0)), u);
    return bound;
}

template <class Real>
Box<Real> Examiner<Real>::fresh_box(Directions<Real> directions) const {
    Box<Real> box{std::move(directions), {}};
    for (std::size_t m = 0; m < trees_.size(); ++m)
        box.quantiles.push_back(first_bound(m, box.directions.center));
    return box;
}

template <class Real>
void Examiner<Real>::tighten_by_slabs(std::size_t measure, Box<Real>& box, Scratch& scratch) const {
    locate(measure, box, stray(box.directions, box.quantiles[measure]) / 4, scratch);
    tighten(measure, box, scratch);
    locate(measure, box, stray(box.directions, box.quantiles[measure]) / 4, scratch);
}

template <class Real>
Box<Real> Examiner<Real>::tight_box(Directions<Real> directions, Scratch& scratch) const {
    Box<Real> box = fresh_box(std::move(directions));
    for (std::size_t m = 0; m < trees_.size(); ++m)
        tighten_by_slabs(m, box, scratch);
    return box;
}

template <class Real>
std::array<Box<Real>, 2> Examiner<Real>::halves(Box<Real> box) {
    const std::size_t widest = box.directions.widest();
    const Real step = box.directions.radius[widest] /= 2;
    box.convex = decltype(box.convex)(); // unlike clear(), this frees the memory
    Box<Real> copy = box;
    std::array<Box<Real>, 2> parts{std::move(copy), std::move(box)};
    for (std::size_t part = 0; part < 2; ++part) {
        const Real shift = part == 0 ? -step : step;
        parts[part].directions.center[widest] += shift; // exact: boxes stall before the bits run out
        for (QuantileBound<Real>& bound : parts[part].quantiles)
            bound.offset += bound.gradient[widest] * shift;
    }
    return parts;
}

template <class Real>
void Examiner<Real>::locate(std::size_t measure, Box<Real>& box, const Real& tolerance, Scratch& scratch) const {
    Interval<Real>& offset = box.quantiles[measure].offset;
    if (offset.width() <= tolerance)
        return;
    if (placements_[measure].has_pivot()) {
        offset = placements_[measure].through_pivot(box.directions.center).offset;
        return;
    }
    SharpCap<Real> sharp = cap_of(measure, scratch);
    const auto cap = [&](const Real& t) { return sharp(box.directions.center, t, tolerance); };
    offset = enclose_quantile<Real>(cap, offset, offset.middle(), tolerance).offset;
}

template <class Real>
Quantile<Real> Examiner<Real>::quantile_at(std::size_t measure, const Short<Real>& u, const Real& guess,
                                           const Real& tolerance, Scratch& scratch) const {
    const QuantileBound<Real> bound = first_bound(measure, u);
    if (placements_[measure].has_pivot())
        return {bound.offset, middle_of(bound.gradient)};
    const auto cap = [&](const Real& t) { return trees_[measure].at(u, t, scratch); };
    return enclose_quantile<Real>(cap, bound.offset, guess, tolerance);
}

/// Where the slices have positive area the quantile is a Lipschitz function. Its gradient is the slice's centroid
/// wherever the hyperplane contains no facet, which is everywhere but at finitely many directions.
template <class Real>
void Examiner<Real>::tighten(std::size_t measure, Box<Real>& box, Scratch& scratch) const {
    constexpr int most_rounds = 24;
    QuantileBound<Real>& bound = box.quantiles[measure];
    for (int round = 0; round < most_rounds && !placements_[measure].has_pivot(); ++round) {
        if constexpr (std::is_same_v<Real, BigFloat>) {
            if (tighten_cheaply(measure, box, scratch) || tighten_by_rough_curvature(measure, box, scratch))
                return;
        }
        const Real before = stray(box.directions, bound);
        const auto centroids = trees_[measure].centroids(slab_around(box.directions, bound), scratch);
        if (!centroids)
            return;
        bound.narrow(*centroids);
        const Real after = stray(box.directions, bound);
        if (!(after < before / 2))
            break;
        if (bound.offset.width() > after)
            locate(measure, box, after / 4, scratch);
    }
    if constexpr (std::is_same_v<Real, double>) {
        if (uses_curvature_ && bound.single && std::ranges::max(box.directions.radius) <= 0x1p-7)
            tighten_by_curvature(measure, box, scratch);
    }
}

template <class Real>
QuantileBounds<Real> Examiner<Real>::placed(const Box<Real>& box) const {
    QuantileBounds<Real> result;
    for (std::size_t m = 0; m < placements_.size(); ++m)
        result.push_back(placements_[m].bound(box.directions.center, box.quantiles[m]));
    return result;
}

template <class Real>
Certificate<Real> Examiner<Real>::converged(Certificate<Real> certificate, const Short<Real>& u,
                                            Scratch& scratch) const {
    const Directions<Real>& directions = certificate.box.directions;
    Sample<Real> anchor{directions.center, {}, 0};
    for (const QuantileBound<Real>& bound : certificate.box.quantiles)
        anchor.quantiles.push_back({bound.offset, Short<Real>(u.size(), Real(0))});
    Short<Interval<Real>> domain;
    for (std::size_t i = 0; i < u.size(); ++i)
        domain.emplace_back(directions.center[i] - directions.wide_radius(i),
                            directions.center[i] + directions.wide_radius(i));
    certificate.nearest = anchor;
    for (std::size_t i = 0; i < u.size(); ++i)
        if (!certificate.contraction.is_dependent(i))
            certificate.nearest.u[i] = u[i];
    std::vector<SharpCap<Real>> caps;
    while (caps.size() < trees_.size())
        caps.push_back(cap_of(caps.size(), scratch));
    const auto cap = [&](std::size_t m, const Short<Real>& v, const Real& t) { return caps[m](v, t); };
    typename Convergence<Real, decltype(cap)>::Shortcut by_symmetry;
    if constexpr (std::is_same_v<Real, BigFloat>) {
        by_symmetry = [&](std::size_t m, const Short<Real>& v, const Interval<Real>& bracket) {
            QuantileBound<Real> bound{bracket, certificate.box.quantiles[m].gradient};
            return has_a_fine_symmetry(m) &&
                           tighten_by_symmetry(m, {directions.axis, v, Short<Real>(v.size())}, bound, scratch)
                       ? std::optional(Quantile<Real>{bound.offset, middle_of(bound.gradient)})
                       : std::nullopt;
        };
    }
    Convergence(certificate, anchor, domain, placements_, cap, by_symmetry).run();
    return certificate;
}

template <class Real>
std::optional<Certificate<Real>> Examiner<Real>::certify(const Box<Real>& box, const QuantileBounds<Real>& placed,
                                                         Scratch& scratch) const {
    std::optional<Contraction<Real>> contraction = contraction_on(choose_dependent(box.directions, placed), placed);
    if (!contraction)
        return std::nullopt;
    Certificate<Real> certificate = converged({box, std::move(*contraction), {}}, box.directions.center, scratch);
    // The proof needs the ball itself. Refinement needs the room around it.
    return box.directions.surrounds(certificate.enclosure(4)) ? std::optional(std::move(certificate)) : std::nullopt;
}

/// At other fixed coordinates, |C F| at the nearest sample is larger by at most the slopes times the step and 1 - q.
/// If the ball that this gives stays in the box, each choice of them has its one cut there.
template <class Real>
std::optional<typename Examiner<Real>::Outcome>
Examiner<Real>::certify_patch(const Box<Real>& box, const QuantileBounds<Real>& placed, Scratch& scratch) const {
    constexpr double slowest_promising_rate = 0.25;
    constexpr double longest_radius = 0.5;
    const Short<std::size_t> dependent = choose_dependent(box.directions, placed);
    std::optional<Contraction<Real>> contraction = contraction_on(dependent, placed);
    if (!contraction || contraction->rate > slowest_promising_rate)
        return std::nullopt;
    Directions<Real> longer = box.directions;
    const Real needed = 1.5 * swing(longer, slopes_of(*contraction, placed));
    for (const std::size_t i : dependent)
        while (longer.radius[i] < box.directions.radius[i] + needed)
            if ((longer.radius[i] *= 2) > longest_radius)
                return std::nullopt;

    Box<Real> around = dependent.empty() ? box : fresh_box(longer);
    for (std::size_t m = 0; m < placed.size() && !dependent.empty(); ++m) {
        around.quantiles[m].offset = box.quantiles[m].offset;
        tighten(m, around, scratch);
    }
    const QuantileBounds<Real> bounds = this->placed(around);
    if (!all_single(bounds) || !(contraction = contraction_on(dependent, bounds)))
        return std::nullopt;
    Short<Real> slopes = slopes_of(*contraction, bounds);
    Certificate<Real> certificate = converged({std::move(around), std::move(*contraction), {}}, longer.center, scratch);
    Short<Interval<Real>> reach = certificate.enclosure(4);
    const Real farthest = swing(longer, slopes);
    for (const std::size_t i : dependent)
        reach[i] += Interval<Real>(-farthest, farthest);
    // Neighbours are joined by seeing their cuts within a box's margin, so those must be far sharper than it.
    const Real largest = *std::max_element(box.directions.radius.begin(), box.directions.radius.end());
    if (!longer.surrounds(reach) || certificate.nearest.error > largest / 1024)
        return std::nullopt;
    return Outcome{Verdict::patch, std::move(certificate), std::move(slopes)};
}

template <class Real>
bool Examiner<Real>::is_stalled(Box<Real>& box, QuantileBounds<Real>& placed, Scratch& scratch) const {
    const Directions<Real>& directions = box.directions;
    const Real largest = *std::max_element(directions.radius.begin(), directions.radius.end());
    if (largest < RealTraits<Real>::epsilon() * 1024)
        return true;
    const auto is_hopeless = [&] {
        QuantileBounds<Real> sharpened;
        for (const std::size_t m : box.alike)
            if (precise_trees_[m])
                sharpened.push_back(placed[m]);
        return is_blurred(directions, sharpened.size() > 1 ? sharpened : placed);
    };
    if (!is_hopeless())
        return false;
    for (std::size_t m = 0; m < placed.size(); ++m) {
        locate(m, box, 0, scratch);
        placed[m] = placements_[m].bound(directions.center, box.quantiles[m]);
    }
    return is_hopeless();
}

template <class Real>
bool Examiner<Real>::differs_from_another(std::size_t measure, const Box<Real>& box,
                                          QuantileBounds<Real>& placed) const {
    placed[measure] = placements_[measure].bound(box.directions.center, box.quantiles[measure]);
    return std::ranges::any_of(
        placed, [&](const auto& other) { return two_quantiles_differ(box.directions, placed[measure], other); });
}

template <class Real>
std::optional<Verdict> Examiner<Real>::tighten_all(Box<Real>& box, QuantileBounds<Real>& placed,
                                                   Scratch& scratch) const {
    constexpr double largest_radius_worth_tightening = 0.25;
    const Directions<Real>& directions = box.directions;
    if constexpr (std::is_same_v<Real, double>) {
        if (is_emptied_by_convexity(box, scratch))
            return Verdict::empty;
    }
    Short<bool> is_tight(placed.size(), false);
    for (std::size_t m = 0; m < placed.size(); ++m) {
        if constexpr (std::is_same_v<Real, BigFloat>)
            is_tight[m] = tighten_cheaply(m, box, scratch);
        locate(m, box, stray(directions, box.quantiles[m]) / (is_tight[m] ? 1 : 4), scratch);
        if (differs_from_another(m, box, placed))
            return Verdict::empty;
    }
    const Real radius = std::ranges::max(directions.radius);
    if constexpr (std::is_same_v<Real, double>) {
        const Tangents tangents =
            radius <= tangent_radius_ ? compare_tangents(box, trees_, placements_, scratch) : Tangents::unclear;
        if (tangents == Tangents::excluded)
            return Verdict::empty;
        if (tangents == Tangents::apart && radius > curvature_radius())
            return Verdict::split;
    }
    if (some_combination_is_nonzero(directions, placed))
        return Verdict::empty;
    if (radius > largest_radius_worth_tightening)
        return Verdict::split;
    for (std::size_t m = 0; m < placed.size(); ++m) {
        if (is_tight[m])
            continue;
        tighten(m, box, scratch);
        if (differs_from_another(m, box, placed))
            return Verdict::empty;
    }
    return std::nullopt;
}

template <class Real>
bool Examiner<Real>::is_emptied_by_slabs(Box<Real>& box, Scratch& scratch) const {
    QuantileBounds<Real> placed = this->placed(box);
    const std::optional<Verdict> verdict = tighten_all(box, placed, scratch);
    return verdict ? *verdict == Verdict::empty : some_combination_is_nonzero(box.directions, placed);
}

template <class Real>
typename Examiner<Real>::Outcome Examiner<Real>::examine(Box<Real>& box, Scratch& scratch) const {
    const Directions<Real>& directions = box.directions;
    QuantileBounds<Real> placed = this->placed(box);
    if (box.alike.empty()) {
        if (const std::optional<Verdict> verdict = tighten_all(box, placed, scratch))
            return {*verdict};
    }
    if constexpr (std::is_same_v<Real, double>) {
        if (is_emptied_by_curvature(box, placed, scratch))
            return {Verdict::empty};
    }
    if (some_combination_is_nonzero(directions, placed))
        return {Verdict::empty};

    const std::size_t count = placed.size();
    if (count < directions.center.size() && all_single(placed))
        if (std::optional<Outcome> patch = certify_patch(box, placed, scratch))
            return std::move(*patch);
    const bool may_certify = count == directions.center.size() && all_single(placed);
    if (std::optional<Certificate<Real>> certificate = may_certify ? certify(box, placed, scratch) : std::nullopt) {
        if (directions.misses(certificate->enclosure()))
            return {Verdict::empty};
        return {Verdict::one_cut, std::move(certificate)};
    }
    Outcome outcome{is_stalled(box, placed, scratch) ? Verdict::stalled : Verdict::split};
    for (const std::size_t m : box.alike)
        if (stray(directions, box.quantiles[m]) < std::min<Real>(box.quantiles[m].offset.width(), near_rounding))
            outcome.to_sharpen.push_back(m);
    return outcome;
}

template class Examiner<double>;
template class Examiner<BigFloat>;

} // namespace capvol
