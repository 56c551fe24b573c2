#include "peaks/terrain.hpp"

#include "search/slabs.hpp"

namespace capvol {

Block form_of(const Block& point, const Short<double>& origin, std::size_t axis) {
    Block form;
    for (std::size_t i = 0; i < point.size(); ++i)
        if (i != axis)
            form.push_back(-point[i] + origin[i]);
    form.emplace_back(1);
    return form;
}

Terrain::Terrain(const std::vector<Measure>& measures, const Vector& alpha, Pivots pivots,
                 std::shared_ptr<const Frame> frame, const Deadline& deadline,
                 const std::shared_ptr<const Examiner<double>>& examiner)
    : frame_(std::move(frame)), examiner_(examiner ? examiner : std::make_shared<const Examiner<double>>(*frame_)),
      placements_(placements_of<double>(*frame_)), pivots_(std::move(pivots)) {
    for (std::size_t m = 0; m < measures.size(); ++m) {
        supports_.emplace_back(measures[m], alpha[m], *frame_, deadline);
        has_split_slices_ = has_split_slices_ || (supports_[m].may_have_gaps() && !placements_[m].has_pivot());
    }
}

std::optional<Point> Terrain::pivot(std::size_t measure) const {
    return pivots_.contains(measure) ? std::optional(pivots_.at(measure)) : std::nullopt;
}

Slab<double> Terrain::slab_of_cuts(const Directions<double>& box, const QuantileBounds<double>& placed) {
    const auto straying = [&](const QuantileBound<double>& bound) { return stray(box, bound); };
    Slab<double> slab = slab_around(box, *std::ranges::min_element(placed, {}, straying));
    Interval<double> offset = Interval<double>::around(slab.t, slab.thickness);
    for (const QuantileBound<double>& bound : placed) {
        const double drift = drift_from(slab, bound);
        offset = intersection(offset, bound.offset + Interval<double>(-drift, drift));
    }
    if (offset.low <= offset.high) {
        slab.t = offset.middle();
        slab.thickness = (offset - slab.t).magnitude();
    }
    return slab;
}

View Terrain::view(const Directions<double>& box, const QuantileBounds<double>& placed, const Slab<double>& slab,
                   bool by_edges) const {
    View view{{}, {}, static_cast<int>(dimension())};
    for (std::size_t m = 0; m < placed.size(); ++m) {
        const bool may_have_gaps = supports_[m].may_have_gaps() && !placements_[m].has_pivot();
        Hull hull =
            placed[m].single && !(by_edges && may_have_gaps) ? Hull{placed[m].gradient} : supports_[m].slices(slab);
        if (hull.empty())
            continue;
        for (Block& point : hull)
            point = form_of(point, slab.shear, box.axis);
        view.rows.push_back(std::move(hull));
        view.measures.push_back(m);
        view.most_dimensions -= placed[m].single || !may_have_gaps ? 1 : 0;
    }
    return view;
}

std::vector<Blur> Terrain::blur(View& view, const Box<double>& box, const Short<double>& shear) const {
    const std::size_t axis = box.directions.axis;
    std::vector<Blur> blurs(view.rows.size());
    for (std::size_t row = 0; row < blurs.size(); ++row) {
        const std::size_t m = view.measures[row];
        const ConvexBound* convex = box.convex_bound(m);
        if (convex == nullptr)
            continue;
        const Interval<double> size = placements_[m].size() / wider;
        const Interval<double> scale = size * size * convex->bending.scale;
        const QuadraticForm& variance = convex->bending.ellipsoid;
        Block middle;
        for (std::size_t i = 0; i < variance.size(); ++i)
            middle.push_back(placements_[m].coordinate(i, convex->centroid[i]) + size * convex->bending.drift[i]);
        view.rows[row] = {form_of(middle, shear, axis)};
        for (std::size_t i = 0; i < variance.size(); ++i) {
            if (i == axis)
                continue;
            Block& entries = blurs[row].emplace_back();
            for (std::size_t j = 0; j < variance.size(); ++j)
                if (j != axis)
                    entries.push_back(scale * variance[i][j]);
        }
    }
    return blurs;
}

Level Terrain::sharpened(std::size_t measure, const Short<double>& u, Level level, double tolerance, Scratch& scratch) {
    Support& support = supports_[measure];
    if (level.offset.width() <= 4 * tolerance)
        return level;
    if (!(level.gap = support.gap_at(u, level.offset.middle()))) {
        const auto cap = [&](double t) {
            scratch.work += support.exact_work();
            return support.exact_cap(u, t);
        };
        Quantile<double> exact = enclose_quantile<double>(cap, level.offset, level.offset.middle(), tolerance);
        level = {exact.offset, std::move(exact.centroid), support.gap_at(u, exact.offset.middle())};
    }
    if (level.gap)
        level.offset = {level.gap->low.low, level.gap->high.high};
    return level;
}

Level Terrain::level(std::size_t measure, const Short<double>& u, double guess, double tolerance, Scratch& scratch) {
    const Placement<double>& placement = placements_[measure];
    const Quantile<double> unit =
        examiner_->quantile_at(measure, u, placement.unit_offset(u, guess).middle(), tolerance, scratch);
    Level level{placement.offset(u, unit.offset), {}, {}};
    for (std::size_t i = 0; i < u.size(); ++i)
        level.centroid.push_back(placement.coordinate(i, unit.centroid[i]).middle());
    return placement.has_pivot() ? level : sharpened(measure, u, std::move(level), tolerance, scratch);
}

void Terrain::sharpen_offsets(Box<double>& box, Scratch& scratch) {
    const Short<double>& u = box.directions.center;
    const QuantileBounds<double> placed = examiner_->placed(box);
    for (std::size_t m = 0; m < placed.size(); ++m) {
        if (placed[m].single)
            continue;
        const Level level = sharpened(m, u, {placed[m].offset, {}, {}}, stray(box.directions, placed[m]) / 4, scratch);
        Interval<double>& offset = box.quantiles[m].offset;
        offset = intersection(offset, placements_[m].unit_offset(u, level.offset));
    }
}

/// The first bounds are vague, and each round starts from those of the last.
bool Terrain::is_emptied(Box<double>& box, Scratch& scratch) {
    if (examiner_->is_emptied_by_slabs(box, scratch))
        return true;
    sharpen_offsets(box, scratch);
    const bool is_worth_hessians = dimension() < 4 || std::ranges::max(box.directions.radius) <= 0x1p-8;
    return examiner_->is_emptied_by_slabs(box, scratch) || examiner_->is_emptied_by_corners(box, scratch) ||
           (is_worth_hessians && examiner_->is_emptied_by_hessians(box, scratch));
}

bool Terrain::is_in_gap(std::size_t measure, const Slab<double>& slab) {
    return supports_[measure].slices(slab).empty() && supports_[measure].gap_at(slab.u, slab.t);
}

std::optional<double> Terrain::offset_within_gaps(const Box<double>& box) {
    if (std::ranges::any_of(box.quantiles, &QuantileBound<double>::single))
        return std::nullopt;
    Slab<double> slab = slab_of_cuts(box.directions, examiner_->placed(box));
    const double step = power_of_two_above(slab.thickness / 16); // a short offset gives a short sample
    slab.t = std::round(slab.t / step) * step;
    slab.thickness = 0;
    for (std::size_t m = 0; m < supports_.size(); ++m)
        if (!is_in_gap(m, slab))
            return std::nullopt;
    return slab.t;
}

} // namespace capvol
