#include "cuts/solved_parts.hpp"

#include "cuts/mirror_images.hpp"

namespace capvol {

std::optional<int> SolvedParts::add_tie(const Tie& tie, const PartLimits& limits) {
    std::optional<PartOnTie> part = part_on(tie, *problem_, solve_, limits);
    if (part && part->cuts.dimension >= 0)
        on_ties_.push_back(*part);
    return part ? std::optional(part->cuts.dimension) : std::nullopt;
}

void SolvedParts::add_cells(PieceGraph& graph) {
    for (AlgebraicPoint& sample : graph.samples()) {
        cells_.samples.push_back(std::make_shared<CutData>(problem_, std::move(sample)));
        cells_.dimension = std::max(cells_.dimension, graph.dimension());
    }
}

bool SolvedParts::are_counted() const {
    return std::ranges::all_of(on_ties_, [](const PartOnTie& part) { return part.cuts.components.has_value(); });
}

bool SolvedParts::are_finite() const {
    return std::ranges::all_of(on_ties_, [](const PartOnTie& part) { return part.cuts.dimension == 0; });
}

bool SolvedParts::needs_all_directions() const {
    const auto may_be_apart = [&](const PartOnTie& part) { return part.tie.excess() > 0; };
    if (has_cuts_in_cells())
        return are_finite();
    return !on_ties_.empty() && are_counted() && (are_finite() || std::ranges::all_of(on_ties_, may_be_apart));
}

/// Each cut in the wedge is in a leaf or on a tie.
bool SolvedParts::is_on_a_tie(const Station& station) {
    if (station.exact)
        return std::ranges::any_of(survey_.ties(), [&](const Tie& tie) { return tie.holds(*station.exact); });
    bool meets_a_leaf = false;
    survey_.tree().visit_meeting(
        station.direction(), [&](BoxTree::Node /*node*/, const Directions<double>& /*leaf*/) { meets_a_leaf = true; });
    return !meets_a_leaf && !on_ties_.empty() && survey_.wedge().surrounds(station.direction());
}

/// With an excess, the tie's cuts are singular. So a leaf or a station can hold one only in a gap, at an apex, where
/// measures overlap, or if leaves were divided.
bool SolvedParts::has_no_cut_in_a_leaf(const Tie& tie) {
    const auto is_at_an_apex = [&](const Directions<double>& leaf) {
        return std::ranges::any_of(survey_.stations(), [&](const Station& station) {
            return station.exact && station.most_dimensions == 0 && station.reaches(block_of(leaf), oriented_);
        });
    };
    Terrain::Scratch scratch;
    const auto has_no_gap = [&](const Directions<double>& directions) {
        const std::optional<Box<double>> box = inspect(terrain_, directions, scratch);
        return !box || tie.is_single(box->quantiles);
    };
    const auto may_hold_one = [&](const Station& station) {
        return tie.may_meet(station.reach) &&
               (station.exact ? station.most_dimensions > 0 : !is_on_a_tie(station) && !has_no_gap(station.reach));
    };
    bool has_none = tie.excess() > 0 && !survey_.has_divided() && terrain_.overlaps().empty() &&
                    std::ranges::none_of(survey_.stations(), may_hold_one);
    survey_.tree().visit_all([&](BoxTree::Node /*node*/, const Directions<double>& leaf) {
        has_none = has_none && (!tie.may_meet(leaf) || is_at_an_apex(leaf) || has_no_gap(leaf));
    });
    return has_none;
}

/// Whether the cuts on each tie are proved to be whole components, which no other tie shares.
bool SolvedParts::are_ties_apart() {
    const auto are_several = [&](const auto& has_it) {
        return std::ranges::count_if(on_ties_, [&](const PartOnTie& part) { return has_it(part.tie); }) > 1;
    };
    const auto is_shared = [&](const Directions<double>& box) {
        return are_several([&](const Tie& tie) { return tie.may_meet(box); });
    };
    const auto is_a_shared_apex = [&](const Station& station) {
        return station.exact && are_several([&](const Tie& tie) { return tie.holds(*station.exact); });
    };
    return (on_ties_.empty() || mirrors_.is_trivial()) && std::ranges::none_of(survey_.boxes_on_ties(), is_shared) &&
           std::ranges::none_of(survey_.stations(), is_a_shared_apex) &&
           std::ranges::all_of(on_ties_, [&](const PartOnTie& part) { return has_no_cut_in_a_leaf(part.tie); });
}

/// Finitely many samples become single cuts, but not in a wedge, whose walls they would have to be placed on.
void SolvedParts::prepare_joining(Summary& summary, const Deadline& deadline) const {
    try {
        summary.to_join.connected =
            joined_ties(on_ties_, cells_.samples, *problem_, mirrors_, terrain_, solve_, deadline);
        if (!summary.to_join.connected.empty())
            summary.samples = std::ranges::find_if(on_ties_, &PartOnTie::is_one_family)->cuts.samples;
        summary.samples = distinct_cuts(summary.samples, oriented_, deadline);
        if (!are_finite() || !mirrors_.is_trivial())
            return;
        std::vector<Block> directions;
        for (const std::shared_ptr<CutData>& cut : summary.samples)
            directions.push_back(cut->direction_in(*terrain_.frame(), deadline));
        summary.to_join.single = std::move(directions);
        summary.single_cuts = std::exchange(summary.samples, {});
    } catch (const Undecided&) { // two ties share a cut whose exact coordinates are out of reach
    }
}

std::optional<SolvedParts::Summary> SolvedParts::summary(const Deadline& deadline) {
    constexpr std::size_t most_compared = 2000;
    Summary summary;
    const auto add = [&](const std::optional<CutList>& images) {
        if (images)
            summary.samples.insert(summary.samples.end(), images->begin(), images->end());
        return images && (mirrors_.is_trivial() || summary.samples.size() <= most_compared);
    };
    const auto add_with_images = [&](const std::shared_ptr<CutData>& cut) {
        return add(images_of_cut(cut, mirrors_, most_compared));
    };
    const auto add_part = [&](const PartOnTie& part) {
        return add(images_of_subspace(part.cuts.samples, part.tie.basis(), mirrors_, most_compared));
    };
    if (!std::ranges::all_of(cells_.samples, add_with_images) || !std::ranges::all_of(on_ties_, add_part))
        return std::nullopt;
    const bool are_apart = !has_cuts_in_cells() && are_ties_apart();
    if (!are_apart)
        prepare_joining(summary, deadline);
    summary.allows_a_count =
        !summary.to_join.connected.empty() || (are_counted() && (are_apart || !summary.single_cuts.empty()));
    return summary;
}

} // namespace capvol
