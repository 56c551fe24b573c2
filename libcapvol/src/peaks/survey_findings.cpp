#include "peaks/bending.hpp"
#include "peaks/survey.hpp"
#include "search/frame_slabs.hpp"

// What a survey can tell of one box, with the ties and overlaps that it knows. Threads may do this side by side.

namespace capvol {
namespace {

constexpr std::size_t work_of_a_view = 1000;
constexpr double largest_radius_worth_hessians = 0x1p-7;

} // namespace

bool Survey::is_a_slope(View& view, const Directions<double>& box, const std::vector<Blur>& blurs) const {
    view.rows.push_back({wedge_.height_row(box)});
    const bool result = are_independent(view.rows, blurs);
    view.rows.pop_back();
    return result;
}

Survey::Finding Survey::judge(const Box<double>& box, Terrain::Scratch* differences) const {
    const QuantileBounds<double> placed = terrain_.examiner().placed(box);
    const Slab<double> slab = Terrain::slab_of_cuts(box.directions, placed);
    Finding finding;
    for (const bool by_edges : {false, true}) {
        if (by_edges && !terrain_.has_split_slices())
            break;
        View view = terrain_.view(box.directions, placed, slab, by_edges);
        if (differences != nullptr && !terrain_.take_differences(view, box.directions.axis, placed, slab, *differences))
            break;
        const std::optional<double> stretch = stretch_of(view);
        if (!stretch)
            continue;
        if (is_a_slope(view, box.directions))
            return {Finding::slope, stretch, view.most_dimensions};
        if (!finding.stretch || *stretch < *finding.stretch)
            finding = {Finding::unclear, stretch, view.most_dimensions};
    }
    return finding;
}

std::optional<Survey::Finding> Survey::judge_near_the_cuts(const Box<double>& box, Terrain::Scratch& scratch) const {
    if (terrain_.measure_count() >= terrain_.dimension())
        return std::nullopt;
    QuantileBounds<double> placed = terrain_.examiner().placed(box);
    const Slab<double> slab = Terrain::slab_of_cuts(box.directions, placed);
    if (!terrain_.focus_on_cuts(placed, box.directions, slab, scratch))
        return std::nullopt;
    View view = terrain_.view(box.directions, placed, slab, false);
    return is_a_slope(view, box.directions) ? std::optional(Finding{Finding::slope, {}, view.most_dimensions})
                                            : std::nullopt;
}

std::optional<Survey::Finding> Survey::judge_by_convexity(const Box<double>& box) const {
    const QuantileBounds<double> placed = terrain_.examiner().placed(box);
    const Slab<double> slab = Terrain::slab_of_cuts(box.directions, placed);
    View view = terrain_.view(box.directions, placed, slab, false);
    if (view.most_dimensions > dimension_ && !all_single(placed)) // the slabs may yet show that there is no gap
        return std::nullopt;
    const std::vector<Blur> blurs = terrain_.blur(view, box, slab.shear);
    return is_a_slope(view, box.directions, blurs) ? std::optional(Finding{Finding::slope, {}, view.most_dimensions})
                                                   : std::nullopt;
}

/// Cuts on the tie need no station, so it is enough that the others have no peak.
std::optional<Survey::Finding> Survey::judge_beside(const Tie& tie, const Box<double>& box,
                                                    Terrain::Scratch& scratch) const {
    const std::optional<Directions<double>> around = tie.spanning(box.directions);
    if (!around)
        return std::nullopt;
    const Examiner<double>& examiner = terrain_.examiner();
    Box<double> larger = around->radius == box.directions.radius ? box : examiner.fresh_box(*around);
    const bool is_small = std::ranges::max(box.directions.radius) <= largest_radius_worth_hessians;
    if (examiner.is_emptied_by_slabs(larger, scratch) || examiner.is_emptied_by_slabs(larger, scratch) ||
        examiner.is_emptied_by_corners(larger, scratch) ||
        (is_small && examiner.is_emptied_by_hessians(larger, scratch)))
        return Finding{Finding::empty};
    const QuantileBounds<double> placed = examiner.placed(larger);
    if (tie.holds_all_cuts(*around, placed) ||
        (is_small && wedge_.has_face(tie.basis()) && tie.is_only_touched(larger, terrain_, scratch)))
        return Finding{Finding::on_tie};
    if (std::ranges::max(box.directions.radius) > largest_radius_for_crossings_)
        return std::nullopt;
    View view = terrain_.view(*around, placed, Terrain::slab_of_cuts(*around, placed), false);
    if (!tie.divide(view, larger, terrain_, scratch))
        return std::nullopt;
    return is_a_slope(view, box.directions) ? std::optional(Finding{Finding::slope, {}, view.most_dimensions, true})
                                            : std::nullopt;
}

std::optional<Survey::Finding> Survey::judge_by_cofactors(const Box<double>& box, Terrain::Scratch& scratch) const {
    if (divided_.empty())
        return std::nullopt;
    const Directions<double>& directions = box.directions;
    const QuantileBounds<double> placed = terrain_.examiner().placed(box);
    const Slab<double> slab = Terrain::slab_of_cuts(directions, placed);
    View view = terrain_.view(directions, placed, slab, false);
    bool is_divided = false;
    for (const DividedPair& pair : divided_) {
        const auto row = std::ranges::find(view.measures, pair.follower);
        if (row == view.measures.end())
            continue;
        const auto [has_no_zero, gradient] = pair.cofactor.over(with_margin(slab), directions.axis, scratch);
        const bool may_meet_a_tie = pair.may_meet_a_tie(directions);
        if (has_no_zero)
            return Finding{may_meet_a_tie ? Finding::on_tie : Finding::empty};
        if (gradient) {
            view.rows[row - view.measures.begin()] = {with_size_near_one(*gradient)};
            is_divided = is_divided || may_meet_a_tie;
        }
    }
    return is_a_slope(view, directions) ? std::optional(Finding{Finding::slope, {}, view.most_dimensions, is_divided})
                                        : std::nullopt;
}

/// The difference is not constant, so its zeros have a lower dimension than the directions.
std::optional<Survey::Finding> Survey::judge_by_bends(const Box<double>& box, Terrain::Scratch& scratch) const {
    const int d = static_cast<int>(terrain_.dimension());
    if (terrain_.measure_count() != 2 || d < 4 || dimension_ < d - 2)
        return std::nullopt;
    const std::optional<Bends> bends = bends_between(0, 1, box, terrain_, scratch);
    const QuantileBounds<double> placed = terrain_.examiner().placed(box);
    Block gradient = placed[1].gradient;
    add_scaled(gradient, placed[0].gradient, -1);
    return bends && is_a_saddle(gradient, *bends, box.directions, wedge_)
               ? std::optional(Finding{Finding::slope, {}, d - 2, true})
               : std::nullopt;
}

Survey::Finding Survey::examine(Box<double>& box, Terrain::Scratch& scratch) const {
    constexpr double largest_radius_worth_a_view = 0x1p-3;
    const Examiner<double>& examiner = terrain_.examiner();
    const double radius = std::ranges::max(box.directions.radius);
    if (wedge_.misses(box.directions) || examiner.is_emptied_by_convexity(box, scratch))
        return {Finding::empty};
    if (!box.convex.empty() && terrain_.measure_count() < terrain_.dimension()) {
        scratch.work += work_of_a_view * terrain_.measure_count();
        if (const std::optional<Finding> finding = judge_by_convexity(box))
            return *finding;
    }
    if (terrain_.is_emptied_by_slabs(box, scratch))
        return {Finding::empty};
    if (radius > largest_radius_worth_a_view)
        return {};
    scratch.work += work_of_a_view;
    Finding finding = judge(box);
    Finding by_differences;
    if (finding.kind == Finding::unclear && !terrain_.overlaps().empty()) {
        if (terrain_.is_emptied_by_differences(box, scratch))
            return {Finding::empty};
        by_differences = judge(box, &scratch);
        if (by_differences.kind == Finding::slope && by_differences.most_dimensions <= dimension_)
            return by_differences;
    }
    if (finding.kind == Finding::unclear && suits_corners(box.directions))
        finding = examiner.is_emptied_by_corners(box, scratch) ? Finding{Finding::empty} : judge(box);
    if (finding.kind == Finding::unclear)
        finding = judge_near_the_cuts(box, scratch).value_or(finding);
    if (finding.kind == Finding::unclear)
        finding = judge_by_cofactors(box, scratch).value_or(finding);
    if (finding.kind == Finding::unclear && radius <= largest_radius_worth_hessians)
        finding = examiner.is_emptied_by_hessians(box, scratch) ? Finding{Finding::empty} : judge(box);
    for (std::size_t i = 0; i < ties_.size() && finding.kind == Finding::unclear; ++i)
        finding = judge_beside(ties_[i], box, scratch).value_or(finding);
    for (std::size_t i = 0; i < ties_.size() && radius <= largest_radius_worth_hessians; ++i)
        for (std::size_t j = 0; j < i && finding.kind == Finding::unclear; ++j)
            if (ties_[i].holds_all_cuts_with(ties_[j], box.directions, terrain_, scratch))
                finding = {Finding::on_tie};
    if (finding.kind == Finding::unclear && radius <= largest_radius_worth_hessians && takes_all_steps_)
        finding = judge_by_bends(box, scratch).value_or(finding);
    const bool is_sharper = by_differences.stretch && *by_differences.stretch < finding.stretch.value_or(DBL_MAX);
    return finding.kind == Finding::unclear && is_sharper ? by_differences : finding;
}

} // namespace capvol
