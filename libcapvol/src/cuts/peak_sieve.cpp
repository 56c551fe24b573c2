#include "cuts/peak_sieve.hpp"

#include "cuts/turns.hpp"
#include "number/quote.hpp"

namespace capvol {

/// After a pass, a thorough one follows for the boxes that stay small. While they are few, the survey is far cheaper.
Obstacle PeakSieve::advance_survey(const Effort& effort) {
    constexpr double radius_of_a_thorough_pass = 0x1p-11;
    constexpr double radius_after_it = 0x1p-17;
    const std::size_t few_boxes = frame_.dimension() < 4 ? 1000 : 8000;
    constexpr double allowance_per_work = 0.5;
    for (;;) {
        Effort step = effort;
        step.work = std::min(effort.work, next_turn_);
        step.work_while_gaining = std::min(effort.work_while_gaining, next_turn_);
        if (has_passed_)
            step.radius = has_been_thorough_ ? radius_after_it : radius_of_a_thorough_pass;
        Obstacle obstacle = survey_.advance(step);
        if (obstacle == Obstacle::precision && has_passed_ &&
            survey_.advance({few_boxes, effort.bits, survey_.work() + next_turn_, effort.radius}) == Obstacle::none)
            return Obstacle::none;
        if (obstacle == Obstacle::precision && step.radius == radius_of_a_thorough_pass) {
            sift_thoroughly();
        } else if (obstacle == Obstacle::work && survey_.work() > next_turn_) {
            if (!survey_.is_nearly_done())
                sift(allowance_per_work * static_cast<double>(next_turn_), false);
            next_turn_ *= 2;
        } else {
            return obstacle;
        }
    }
}

void PeakSieve::sift_thoroughly() {
    has_been_thorough_ = true;
    sift(2 * usual_algebra, true);
}

bool PeakSieve::sift(double allowance, bool is_thorough) {
    const std::vector<Region> regions = survey_.remaining();
    if (regions.empty())
        return true;
    std::optional<Hull> suspects = pass_over(regions, allowance, is_thorough);
    if (suspects) {
        survey_.confine_peaks_to(std::move(*suspects));
        most_halvings_ *= frame_.dimension() >= 4 || !has_passed_ ? 2 : 1; // in space the algebra is quicker than more
        has_passed_ = true;
        try_junctions();
    }
    return suspects.has_value();
}

/// Beside a singular cut the survey plants rows of stations where it cannot see a slope. Each would need a trail.
void PeakSieve::thin_out_stations() {
    constexpr std::size_t few = 8;
    const std::vector<Region> reaches = survey_.small_reaches();
    if (reaches.size() <= few)
        return;
    forget_the_cones();
    if (const std::optional<Hull> suspects = pass_over(reaches, usual_algebra / 3, false))
        survey_.keep_small_stations_near(*suspects);
}

std::optional<Hull> PeakSieve::pass_over(const std::vector<Region>& regions, double allowance, bool is_thorough) {
    try {
        Budget budget(allowance, deadline_);
        if (!has_listed_)
            list_cells(regions, budget);
        survey_.take_all_steps();
        while (!go_on(regions, budget, is_thorough)) {
            for (Suspect& suspect : std::exchange(taken_, {}))
                waiting_.push_back(std::move(suspect.place));
            suspects_.clear();
        }
    } catch (const Undecided&) { // the cones that are done stay done
        deadline_.check();
        return std::nullopt;
    }
    constexpr std::size_t most_suspects = 2000; // each box is compared with all
    if (suspects_.size() > most_suspects)
        suspects_ = {block_around(suspects_)};
    for (Suspect& suspect : std::exchange(taken_, {})) {
        if (suspect.cuts)
            parts_.add_cells(*suspect.cuts);
        else
            waiting_.push_back(std::move(suspect.place));
    }
    return std::exchange(suspects_, {});
}

void PeakSieve::forget_the_cones() {
    has_listed_ = has_passed_ = false;
    waiting_.clear();
    taken_.clear();
    seen_.clear();
    suspects_.clear();
}

std::vector<Cone> PeakSieve::cones_left() const {
    std::vector<Cone> cones;
    for (const Cell& place : waiting_)
        cones.push_back(place.cone);
    for (const Suspect& suspect : taken_)
        cones.push_back(suspect.place.cone);
    return cones;
}

void PeakSieve::list_cells(const std::vector<Region>& regions, Budget& budget) {
    const CutProblem& problem = memory_.problem();
    refuse_hopeless_sizes(problem, {frame_, regions, survey_.dimension(), false}, budget);
    const Arrangement& arrangement = *memory_.arrangement();
    const CellSieve sieve = sieve_by_signs(problem, arrangement, budget);
    for (Cell& cell : cells_meeting(arrangement, frame_, regions, survey_.tree().is_oriented(), budget, sieve)) {
        budget.spend(200 * static_cast<double>(1 + mirrors_.generators.size()), too_many_cells);
        add(std::move(cell));
    }
    has_listed_ = true;
}

/// Just its parts in the wedge. That also makes corners of the cuts that the mirrors keep, which are often singular.
void PeakSieve::add(Cell place) {
    for (const Reflection& mirror : mirrors_.generators) {
        const Vector root = extended(mirror.root, 0);
        const auto [is_in_front, is_behind] = place.cone.takes_signs(root);
        if (is_behind && is_in_front)
            for (Cone& part : place.cone.split_by(root))
                add({place.signs, std::move(part)});
        if (is_behind)
            return;
    }
    if (seen_.insert(place.cone.ray_set()).second)
        waiting_.push_front(std::move(place));
}

/// False if it has stopped at a new tie, which may clear the cones that are taken.
bool PeakSieve::go_on(const std::vector<Region>& regions, Budget& budget, bool is_thorough) {
    for (const Tie& tie : survey_.ties())
        if (tie.normals().size() == 1)
            filter_.add_plane(tie.normals()[0]);
    Suspects suspects(regions, frame_, survey_.tree().is_oriented(), is_thorough, suspects_, budget);
    const PeakContext context{memory_.problem(),   survey_.wedge().height_forms(),
                              survey_.dimension(), vertex_heights(*memory_.arrangement()),
                              suspects.focus(),    budget};
    while (!waiting_.empty()) {
        budget.deadline().report("looking for peaks in " + counted(waiting_.size(), "cone"));
        const Cell place = waiting_.front();
        std::vector<Cone> parts = is_on_a_tie(place.cone)
                                      ? std::vector<Cone>()
                                      : filter_.narrow_down(place, context, suspects, most_halvings_);
        const bool is_stubborn = suspects.rest() == Suspects::Rest::large_simplices;
        const auto is_a_new_tie = [&](const Vector& plane) {
            return survey_.try_tie_across({Vector(plane.begin(), plane.end() - 1)});
        };
        if (is_stubborn && std::ranges::any_of(filter_.planes(), is_a_new_tie))
            return false;
        if (suspects.rest() != Suspects::Rest::nothing)
            taken_.push_back({place, is_stubborn ? solved(place.cone, regions, budget) : std::nullopt});
        if (is_stubborn && taken_.back().cuts)
            suspects.drop_rest();
        suspects.keep_rest();
        waiting_.pop_front();
        for (Cone& part : parts)
            add({place.signs, std::move(part)});
    }
    return true;
}

bool PeakSieve::is_on_a_tie(const Cone& cone) const {
    return std::ranges::any_of(survey_.ties(), [&](const Tie& tie) {
        return std::ranges::all_of(cone.rays(), [&](const Cone::Ray& ray) { return tie.holds(ray.direction); });
    });
}

/// A single hyperplane that a pass has left is mostly a singular cut.
void PeakSieve::try_junctions() {
    for (Cell& place : std::exchange(waiting_, {})) {
        const bool is_single = place.cone.dimension() == 1;
        if (auto station =
                is_single ? junctions_.at(place.cone.rays()[0].direction, survey_.dimension()) : std::nullopt)
            survey_.add_junction(std::move(*station));
        else
            waiting_.push_back(std::move(place));
    }
}

/// For a cone with whole curves of singular cuts. Its samples mostly cost the count, so regular ones wait for a
/// station.
std::optional<PieceGraph> PeakSieve::solved(const Cone& cone, const std::vector<Region>& regions, Budget& budget) {
    constexpr double allowance = 2e7;
    const CutProblem& problem = memory_.problem();
    const bool lacks_a_family = problem.measures.size() < problem.dimension &&
                                std::cmp_less(survey_.dimension(), problem.dimension - problem.measures.size());
    if (lacks_a_family || refused_.contains(cone.ray_set()))
        return std::nullopt;
    budget.spend(allowance, too_many_cells);
    try {
        Budget own(allowance, deadline_);
        return solve_cones({cone}, memory_, {frame_, regions, survey_.dimension(), false}, survey_.tree().is_oriented(),
                           own);
    } catch (const Undecided&) { // it stays with the survey
        refused_.insert(cone.ray_set());
        return std::nullopt;
    }
}

} // namespace capvol
