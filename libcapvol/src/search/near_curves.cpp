#include "search/near_curves.hpp"

#include "number/powers.hpp"

namespace capvol {
namespace {

constexpr double longest_arc = 0.125;

/// For a dyadic number.
BigFloat exactly(const Rational& x) {
    const WorkingPrecision precision(x.height() + 2);
    return RealTraits<BigFloat>::nearest(x);
}

/// The arc's z for a range of the free coordinate within it.
Ball parameter_on(const NearArc& arc, const RootInterval& range) {
    return ball_around({(range.low - arc.middle) / arc.radius, (range.high - arc.middle) / arc.radius});
}

/// Adds the largest parts that are no larger than a place that they meet.
void add_parts_at(const Directions<BigFloat>& box, const std::vector<Short<Interval<BigFloat>>>& places,
                  NearCurves::Boxes& parts) {
    const std::size_t widest = box.widest();
    bool is_met = false;
    for (const Short<Interval<BigFloat>>& place : places) {
        if (box.misses(place))
            continue;
        is_met = true;
        if (std::ranges::any_of(place, [&](const auto& range) { return range.width() > box.radius[widest]; }))
            return parts.push_back(box);
    }
    if (!is_met)
        return;
    for (const int side : {-1, 1}) {
        Directions<BigFloat> half = box;
        half.radius[widest] /= 2;
        half.center[widest] = exactly(to_rational(box.center[widest]) + side * to_rational(half.radius[widest]));
        add_parts_at(half, places, parts);
    }
}

} // namespace

/// A large box has no tube, and a tiny one is empty if the rounding was coarse. So the first part with a tube counts.
bool NearCurves::seems_to_pass(const Box<double>& box) {
    constexpr double large = 0x1p-9;
    constexpr double small = 0x1p-13;
    constexpr int most_tries = 100;
    std::vector<Box<double>> parts{box};
    for (int tries = 0; tries < most_tries && !parts.empty() && !deadline_.passed(); ++tries) {
        Box<double> part = std::move(parts.back());
        parts.pop_back();
        if (examiner_.is_emptied_by_slabs(part, scratch_))
            continue;
        const double radius = std::ranges::max(part.directions.radius);
        const GuidedBox guided = guide_to(part.directions, examiner_.placed(part));
        if (const auto tube = radius <= large ? Tube::around(guided, examiner_, scratch_) : std::nullopt)
            return finder_.seems_nearly_a_cut(
                tube->request_at(guided.directions.center[tube->course().free], longest_arc));
        if (radius <= small)
            return false;
        std::ranges::move(Examiner<double>::halves(std::move(part)), std::back_inserter(parts));
    }
    return false;
}

std::optional<NearCurves::Boxes> NearCurves::narrow(const GuidedBox& guided) {
    constexpr std::size_t most_new_arcs = 200;
    const WorkingPrecision precision(2 * most_bits_);
    const Directions<BigFloat>& box = guided.directions;
    const std::optional<Tube> tube = Tube::around(guided, examiner_, scratch_);
    if (!tube)
        return std::nullopt;
    const Rational middle = to_rational(box.center[tube->course().free]);
    const Rational radius = to_rational(box.radius[tube->course().free]);
    Places places;
    new_arcs_ = most_new_arcs;
    if (!enclose_cuts(*tube, {middle - radius, middle + radius}, std::nullopt, places))
        return std::nullopt;
    Boxes parts;
    add_parts_at(box, places, parts);
    const auto is_large = [&](const Directions<BigFloat>& part) {
        return 16 * std::ranges::max(part.radius) > std::ranges::max(box.radius);
    };
    return std::ranges::any_of(parts, is_large) ? std::nullopt : std::optional(std::move(parts));
}

const NearArc* NearCurves::arc_meeting(const Tube& tube, const Stretch& stretch, const std::optional<BigFloat>& error) {
    const auto serves = [&](const NearArc& arc) {
        if (error && !arc.differences.empty() && arc.error > *error)
            return false;
        const Rational low = std::max(stretch.low, arc.middle - arc.radius);
        const Rational high = std::min(stretch.high, arc.middle + arc.radius);
        const WorkingPrecision precision(arc.bits);
        return low < high && tube.holds(arc, parameter_on(arc, {low, high}));
    };
    for (const auto& [course, arc] : arcs_)
        if (course == tube.course() && serves(arc))
            return &arc;
    if (new_arcs_ == 0 || failures_ > 32 + arcs_.size() || deadline_.passed())
        return nullptr;
    --new_arcs_;
    // Symmetry puts zeros and vertices at simple numbers, so the arc starts just beside the middle.
    const Rational length = stretch.high - stretch.low;
    const long place = binary_magnitude(length) - 24;
    const Rational middle = floor((stretch.low + length * Rational(2049, 4099)).shifted(-place)).shifted(place);
    const BigFloat radius = error ? RealTraits<BigFloat>::shifted(1, binary_magnitude(length)) : longest_arc;
    std::optional<NearArc> arc = finder_.find(tube.request_at(exactly(middle), radius));
    if (!arc) {
        ++failures_;
        return nullptr;
    }
    const NearArc& added = arcs_.emplace_back(tube.course(), std::move(*arc)).second;
    return serves(added) ? &added : nullptr;
}

bool NearCurves::enclose_cuts(const Tube& tube, const Stretch& stretch, const std::optional<BigFloat>& error,
                              Places& places) {
    const NearArc* arc = arc_meeting(tube, stretch, error);
    if (arc == nullptr || arc->differences.empty())
        return false;
    const Stretch covered{std::max(stretch.low, arc->middle - arc->radius),
                          std::min(stretch.high, arc->middle + arc->radius)};
    return enclose_along(*arc, tube, covered, places) &&
           (stretch.low == covered.low || enclose_cuts(tube, {stretch.low, covered.low}, error, places)) &&
           (covered.high == stretch.high || enclose_cuts(tube, {covered.high, stretch.high}, error, places));
}

/// Nothing if that takes very many halvings, as it does at a zero of a high order.
std::optional<std::vector<NearCurves::Stretch>> NearCurves::suspects_on(const NearArc& arc, const Balls& changes,
                                                                        const Stretch& stretch) {
    constexpr std::size_t most_parts = 2000;
    std::vector<Stretch> suspects;
    std::vector<Stretch> open{stretch};
    for (std::size_t parts = 0; !open.empty(); ++parts) {
        if (parts > most_parts || deadline_.passed())
            return std::nullopt;
        scratch_.work += 40 * changes.size() * static_cast<std::size_t>(arc.u[0].terms());
        Stretch part = std::move(open.back());
        open.pop_back();
        const Ball z = parameter_on(arc, part);
        bool is_empty = false;
        bool is_blurred = true;
        for (std::size_t m = 1; m < changes.size() && !is_empty; ++m) {
            const Ball range = arc.differences[m].range_on(z) + changes[m];
            is_empty = range.certain_sign() != 0;
            is_blurred = is_blurred && upper_size(range) <= 16 * (arc.error + upper_size(changes[m]));
        }
        if (is_empty)
            continue;
        if (!is_blurred) {
            const Rational middle = (part.low + part.high) / 2;
            open.insert(open.end(), {{middle, part.high}, {part.low, middle}});
        } else if (!suspects.empty() && suspects.back().high == part.low) {
            suspects.back().high = part.high;
        } else {
            suspects.push_back(std::move(part));
        }
    }
    return suspects;
}

bool NearCurves::enclose_along(const NearArc& arc, const Tube& tube, const Stretch& stretch, Places& places) {
    const WorkingPrecision precision(arc.bits);
    const BigFloat distance = tube.distance_of_cuts(arc, parameter_on(arc, stretch));
    Balls changes;
    for (std::size_t m = 0; m < arc.differences.size(); ++m)
        changes.push_back(tube.change_of(m, distance));
    const std::optional<std::vector<Stretch>> suspects = suspects_on(arc, changes, stretch);
    if (!suspects || !isfinite(distance))
        return false;
    for (const Stretch& suspect : *suspects) {
        // Krawczyk's test takes over where the gradients change by far less than the differences' slope.
        const Ball z = parameter_on(arc, suspect);
        const bool is_short = std::ranges::any_of(arc.differences, [&](const TaylorModel& difference) {
            return lower_size(difference.slope_at(z)) > exactly(256 * (suspect.high - suspect.low) * arc.radius);
        });
        const std::size_t known = places.size();
        if (!is_short && enclose_cuts(tube, suspect, arc.error / 16, places))
            continue;
        places.resize(known);
        Short<Interval<BigFloat>>& place = places.emplace_back();
        for (const TaylorModel& x : arc.u)
            place.push_back(to_interval(x.range_on(z)));
        for (const std::size_t i : tube.course().dependent)
            place[i] += Interval<BigFloat>(-distance, distance);
    }
    return true;
}

} // namespace capvol
