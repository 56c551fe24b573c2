#include "search/isolated_cut.hpp"

#include "number/parallel.hpp"

namespace capvol {
namespace {

using Intervals = Short<Interval<BigFloat>>;

/// Contains the quantiles at all of `u`, given those at the sample.
Interval<BigFloat> quantiles_over(const Intervals& u, const Sample<BigFloat>& sample, std::size_t measure,
                                  const QuantileBound<BigFloat>& bound) {
    Interval<BigFloat> t = sample.quantiles[measure].offset;
    for (std::size_t i = 0; i < u.size(); ++i)
        t += bound.gradient[i] * (u[i] - sample.u[i]);
    return t;
}

Ball with_room(const Interval<BigFloat>& x) {
    const BigFloat room = x.width() + x.magnitude() * RealTraits<BigFloat>::epsilon() * 64;
    return to_ball(x + Interval<BigFloat>(-room, room));
}

} // namespace

IsolatedCut::IsolatedCut(std::shared_ptr<const Frame> frame, Certificate<BigFloat> certificate, long bits)
    : frame_(std::move(frame)), certificate_(std::move(certificate)), bits_(bits), anchor_(certificate_.nearest) {
    const WorkingPrecision precision(bits_);
    domain_ = certificate_.enclosure(4);
    const Directions<BigFloat>& box = certificate_.box.directions;
    for (std::size_t i = 0; i < domain_.size(); ++i)
        if (i != box.axis && !((domain_[i] - box.center[i]).magnitude() < box.radius[i]))
            is_inside_its_box_ = false;
}

void IsolatedCut::prepare_caps() {
    const WorkingPrecision precision(bits_);
    Balls u;
    for (const Interval<BigFloat>& x : domain_)
        u.push_back(with_room(x));
    std::vector<std::optional<BallCap>> caps(frame_->measures.size());
    for_each_part(caps.size(), frame_->measures[0].unit.boundary.facet_count(), [&](std::size_t m) {
        const WorkingPrecision own(bits_);
        caps[m].emplace(frame_->measures[m].unit, certificate_.box.directions.axis, u,
                        with_room(quantiles_over(domain_, anchor_, m, certificate_.box.quantiles[m])));
    });
    for (std::optional<BallCap>& cap : caps)
        caps_.push_back(std::move(*cap));
}

void IsolatedCut::refine(long bits, const Deadline& deadline) {
    if (bits > bits_ && caps_.empty())
        prepare_caps();
    const auto cap = [&](std::size_t m, const Short<BigFloat>& u, const BigFloat& t) {
        deadline.check();
        return caps_[m].at(u, t);
    };
    while (bits_ < bits) {
        const long next = std::min(bits, 4 * bits_);
        const WorkingPrecision precision(next);
        Convergence(certificate_, anchor_, domain_, placements_of<BigFloat>(*frame_), cap).run();
        bits_ = next;
    }
}

Balls IsolatedCut::enclose(long bits, const Deadline& deadline) {
    refine(bits, deadline);
    const WorkingPrecision precision(bits_);
    const Intervals u = certificate_.enclosure();
    const PlacedMeasure& first = frame_->measures[0];
    const std::size_t d = u.size();

    // <u, linear x - origin> = <u, center> + size * (the first measure's quantile in its unit coordinates)
    Balls result(d + 1);
    add_product(result[d], to_ball(quantiles_over(u, certificate_.nearest, 0, certificate_.box.quantiles[0])),
                first.size);
    for (std::size_t i = 0; i < d; ++i) {
        const Ball coordinate = to_ball(u[i]);
        add_product(result[d], coordinate, first.center[i] + frame_->origin[i]);
        for (std::size_t j = 0; j <= i; ++j)
            add_product(result[j], coordinate, frame_->linear[i][j]);
    }
    return result;
}

Matrix IsolatedCut::constraints() const {
    const Directions<BigFloat>& box = certificate_.box.directions;
    Matrix forms;
    for (std::size_t i = 0; i < box.center.size(); ++i) {
        if (i == box.axis || certificate_.contraction.is_dependent(i))
            continue;
        Vector form = frame_->on_normals[i];
        add_multiple(form, frame_->on_normals[box.axis],
                     -to_rational(certificate_.nearest.u[i]) * to_rational(box.center[box.axis]));
        forms.push_back(primitive(extended(form, 0)));
    }
    return forms;
}

bool IsolatedCut::is_only_cut_with(const Balls& u, bool oriented) const {
    const WorkingPrecision precision(std::max(bits_, WorkingPrecision::bits()));
    return certificate_.box.directions.surrounds_direction(frame_->normal_in_frame(u), oriented);
}

bool IsolatedCut::equals(IsolatedCut& other, bool oriented, const Deadline& deadline) {
    // This cut's enclosure lies strictly inside its wider box, so the other cut ends up inside that or outside this.
    for (;; other.refine(2 * other.bits_, deadline)) {
        const WorkingPrecision precision(2 * std::max(bits_, other.bits_));
        const Intervals mine = certificate_.enclosure();
        const Intervals theirs = other.certificate_.enclosure();
        const std::size_t axis = certificate_.box.directions.axis;
        const Interval<BigFloat> scale = theirs[axis] * mine[axis];
        if (oriented && scale.is_negative())
            return false;
        for (std::size_t i = 0; i < mine.size(); ++i)
            if (theirs[i].misses(mine[i] * scale))
                return false;
        if (certificate_.box.directions.surrounds_direction(theirs, oriented))
            return true;
    }
}

} // namespace capvol
