#include "peaks/terrain.hpp"

#include "search/frame_slabs.hpp"

namespace capvol {

Terrain::Terrain(const std::vector<Measure>& measures, const Vector& alpha, Pivots pivots,
                 std::shared_ptr<const Frame> frame, const Deadline& deadline,
                 const std::shared_ptr<const Examiner<double>>& examiner)
    : frame_(std::move(frame)), examiner_(examiner ? examiner : std::make_shared<const Examiner<double>>(*frame_)),
      placements_(placements_of<double>(*frame_)), pivots_(std::move(pivots)), overlaps_(*frame_, deadline) {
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
        view.most_dimensions -= lowers_the_dimension(m, placed[m], slab) ? 1 : 0;
    }
    return view;
}

bool Terrain::focus_on_cuts(QuantileBounds<double>& placed, const Directions<double>& box, const Slab<double>& slab,
                            Scratch& scratch) const {
    bool is_sharper = false;
    for (std::size_t m = 0; m < placed.size(); ++m) {
        const double before = stray(box, placed[m]);
        if (before < 3 * slab.thickness)
            continue;
        const Slab<double> unit = with_margin(in_unit_coordinates(slab, placements_[m]));
        const CapTree<double>& tree = examiner_->tree(m);
        std::optional<Block> centroids =
            suits_corners(box) ? tree.centroids_by_corners(unit, scratch) : tree.centroids(unit, scratch);
        if (!centroids)
            continue;
        for (std::size_t i = 0; i < centroids->size(); ++i)
            (*centroids)[i] = placements_[m].coordinate(i, (*centroids)[i]);
        placed[m].narrow(*centroids);
        is_sharper = is_sharper || stray(box, placed[m]) < 0.75 * before;
    }
    return is_sharper;
}

bool Terrain::lowers_the_dimension(std::size_t measure, const QuantileBound<double>& placed,
                                   const Slab<double>& slab) const {
    return placed.single || placements_[measure].has_pivot() || !supports_[measure].may_meet_a_gap(slab);
}

/// A leader with just one quantile keeps Newton's flow in the slab, and bounds the tilt.
bool Terrain::take_differences(View& view, std::size_t axis, const QuantileBounds<double>& placed,
                               const Slab<double>& slab, Scratch& scratch) const {
    const auto may_lead = [&](std::size_t m) { return placed[m].single; };
    for (std::size_t row = view.rows.size(); row-- > 0;) {
        const std::size_t m = view.measures[row];
        std::optional<Difference> difference = overlaps_.sharpest(m, may_lead, slab, axis, scratch);
        if (!difference)
            continue;
        view.most_dimensions += (lowers_the_dimension(m, placed[m], slab) ? 1 : 0) - (difference->is_regular ? 1 : 0);
        view.rows[row] = difference->row;
        if (difference->row.empty()) {
            view.rows.erase(view.rows.begin() + static_cast<long>(row));
            view.measures.erase(view.measures.begin() + static_cast<long>(row));
        }
        Interval<double> tilt;
        for (std::size_t i = 0; i < slab.shear.size(); ++i)
            tilt += i == axis ? 0 : (placed[difference->leader].gradient[i] - slab.shear[i]).magnitude();
        view.tilt = std::max(view.tilt, tilt.high);
        view.differences.push_back(std::move(*difference));
    }
    return !view.differences.empty();
}

void Terrain::look_for_overlaps(const Short<double>& u, double guess, Scratch& scratch) {
    constexpr double tolerance = 0x1p-34;
    std::vector<Level> levels;
    for (std::size_t follower = 0; follower < supports_.size(); ++follower) {
        const Level& own = levels.emplace_back(rough_level(follower, u, guess, tolerance, scratch));
        for (std::size_t leader = 0; leader < follower; ++leader) {
            const auto are_near = [](double a, double b) { return abs(a - b) < 0x1p-20; };
            if (!own.offset.misses(levels[leader].offset) && own.offset.width() < 0x1p-20 &&
                std::ranges::equal(own.centroid, levels[leader].centroid, are_near))
                overlaps_.try_pair(supports_, pivots_, leader, follower, u, own.offset.middle(), scratch);
        }
    }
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

Level Terrain::rough_level(std::size_t measure, const Short<double>& u, double guess, double tolerance,
                           Scratch& scratch) const {
    const Placement<double>& placement = placements_[measure];
    const Quantile<double> unit =
        examiner_->quantile_at(measure, u, placement.unit_offset(u, guess).middle(), tolerance, scratch);
    Level level{placement.offset(u, unit.offset), {}, {}};
    for (std::size_t i = 0; i < u.size(); ++i)
        level.centroid.push_back(placement.coordinate(i, unit.centroid[i]).middle());
    return level;
}

Level Terrain::level(std::size_t measure, const Short<double>& u, double guess, double tolerance, Scratch& scratch) {
    Level level = rough_level(measure, u, guess, tolerance, scratch);
    return placements_[measure].has_pivot() ? level : sharpened(measure, u, std::move(level), tolerance, scratch);
}

void Terrain::sharpen_offsets(Box<double>& box, Scratch& scratch) {
    const Short<double>& u = box.directions.center;
    const QuantileBounds<double> placed = examiner_->placed(box);
    for (std::size_t m = 0; m < placed.size(); ++m) {
        // An edge shows that a quantile is single even where its slices are too small for the bounds.
        if (placed[m].single && (!supports_[m].may_have_gaps() || placements_[m].has_pivot()))
            continue;
        const Level level = sharpened(m, u, {placed[m].offset, {}, {}}, stray(box.directions, placed[m]) / 4, scratch);
        Interval<double>& offset = box.quantiles[m].offset;
        offset = intersection(offset, placements_[m].unit_offset(u, level.offset));
    }
}

/// Far pieces make the first bound wide, and so the slab too thick for a centroid, even if it meets just one piece.
/// Returns whether the slab has become much thinner.
bool Terrain::narrow_by_edges(std::size_t measure, Box<double>& box, Scratch& scratch) const {
    const Placement<double>& placement = placements_[measure];
    QuantileBound<double>& bound = box.quantiles[measure];
    if (!supports_[measure].may_have_gaps() || width_of({bound.gradient}) < 0.0625 * static_cast<double>(dimension()))
        return false;
    scratch.work += supports_[measure].edge_count();
    const Slab<double> slab = slab_around(box.directions, placement.bound(box.directions.center, bound));
    bound.single = bound.single || supports_[measure].is_crossed(slab);
    const Hull points = supports_[measure].slices(slab);
    const double before = stray(box.directions, bound);
    for (std::size_t i = 0; i < dimension() && !points.empty(); ++i) {
        const Interval<double> range = range_of(points, i);
        bound.gradient[i] = intersection(
            bound.gradient[i], hull(placement.unit_coordinate(i, range.low), placement.unit_coordinate(i, range.high)));
    }
    return stray(box.directions, bound) < 0.6 * before;
}

bool Terrain::is_emptied_by_slabs(Box<double>& box, Scratch& scratch) const {
    for (bool is_thinner = true; is_thinner;) {
        if (examiner_->is_emptied_by_slabs(box, scratch))
            return true;
        is_thinner = false;
        for (std::size_t m = 0; m < supports_.size(); ++m)
            is_thinner = narrow_by_edges(m, box, scratch) || is_thinner;
    }
    return false;
}

/// The first bounds are vague, and each round starts from those of the last.
bool Terrain::is_emptied(Box<double>& box, Scratch& scratch) {
    if (is_emptied_by_slabs(box, scratch))
        return true;
    sharpen_offsets(box, scratch);
    const bool is_worth_hessians = dimension() < 4 || std::ranges::max(box.directions.radius) <= 0x1p-8;
    return examiner_->is_emptied_by_slabs(box, scratch) || is_emptied_by_differences(box, scratch) ||
           examiner_->is_emptied_by_corners(box, scratch) ||
           (is_worth_hessians && examiner_->is_emptied_by_hessians(box, scratch));
}

bool Terrain::is_emptied_by_differences(const Box<double>& box, Scratch& scratch) const {
    return !overlaps_.empty() &&
           overlaps_.rule_out(slab_of_cuts(box.directions, examiner_->placed(box)), box.directions.axis, scratch);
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

std::size_t Terrain::exact_work() const {
    std::size_t work = 0;
    for (const Support& one : supports_)
        work += one.exact_work();
    return work;
}

} // namespace capvol
