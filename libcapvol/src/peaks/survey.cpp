#include "peaks/survey.hpp"

#include "number/parallel.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

/// Limits and new stations count between batches, whose size is fixed so that threads do not change the result.
constexpr std::size_t boxes_per_batch = 512;
constexpr double least_radius = 0x1p-30;
/// For a tie: 100,000 facets, whose shadows must fit in memory.
constexpr std::size_t most_exact_work = 100'000'000;
/// Each may take all the work that a problem is allowed.
constexpr std::size_t most_unsolved_ties = 2;

Directions<double> all_reached_by(const Station& station) {
    return cube_around(station.reach.center, station.reach.axis, power_of_two_above(wider * station.radius()));
}

/// A region stands only for its directions within its chart, and a station may reach beyond that.
bool is_small(const Station& station) {
    const Directions<double> box = all_reached_by(station);
    const auto is_in_the_chart = [](double center, double radius) { return radius == 0 || abs(center) + radius < 1; };
    return station.radius() < 0x1p-9 && !station.exact && std::ranges::equal(box.center, box.radius, is_in_the_chart);
}

bool may_meet(const Directions<double>& box, const Hull& suspects, bool oriented) {
    const Region region(box, {});
    return std::ranges::any_of(suspects, [&](const Block& u) { return region.may_hold(u, oriented); });
}

} // namespace

Survey::Survey(Terrain& terrain, Wedge wedge, bool oriented, unsigned threads, Deadline deadline, SolveTie solve_tie,
               FindSingularCut find_singular_cut)
    : terrain_(terrain), wedge_(std::move(wedge)), oriented_(oriented), threads_(threads_for(threads)),
      deadline_(std::move(deadline)), tree_(terrain.dimension(), oriented), simple_cuts_(terrain, deadline_),
      rosettes_(terrain, deadline_), solve_tie_(std::move(solve_tie)),
      find_singular_cut_(std::move(find_singular_cut)) {
    for (const Directions<double>& chart : tree_.charts())
        open_.push_back({static_cast<BoxTree::Node>(open_.size()), terrain_.examiner().fresh_box(chart)});
}

std::vector<Region> Survey::remaining() const {
    std::vector<Region> regions;
    regions.reserve(open_.size());
    for (const Open& open : open_)
        regions.emplace_back(open.box.directions, terrain_.examiner().placed(open.box));
    return regions;
}

void Survey::confine_peaks_to(Hull suspects) {
    suspects_ = std::move(suspects);
    has_divided_ = true;
    work_in_vain_ = 0; // the few boxes that are left would never earn another guess
    std::erase_if(open_, [&](const Open& open) { return is_beyond_suspicion(open.box.directions); });
}

void Survey::add_junction(Station station) {
    dimension_ = std::max(dimension_, 0);
    stations_.push_back(std::move(station));
    std::erase_if(open_, [&](const Open& open) { return is_reached(open.box.directions); });
}

std::vector<Region> Survey::small_reaches() {
    std::vector<Region> regions;
    for (const Station& station : stations_) {
        deadline_.check();
        if (const std::optional<Box<double>> box =
                is_small(station) ? inspect(terrain_, all_reached_by(station), scratch_) : std::nullopt)
            regions.emplace_back(box->directions, terrain_.examiner().placed(*box));
    }
    return regions;
}

void Survey::keep_small_stations_near(const Hull& suspects) {
    has_divided_ = true;
    std::erase_if(stations_, [&](const Station& station) {
        return is_small(station) && !may_meet(all_reached_by(station), suspects, oriented_);
    });
}

bool Survey::withdraw(const std::vector<Station>& unwanted) {
    const auto is_kept = [&](const Station& station) {
        return std::ranges::none_of(unwanted, [&](const Station& other) {
            return other.reach.center == station.reach.center && other.reach.radius == station.reach.radius;
        });
    };
    const auto tail = std::stable_partition(stations_.begin(), stations_.end(), is_kept);
    const std::vector<Station> gone(tail, stations_.end());
    stations_.erase(tail, stations_.end());
    tree_.visit_all([&](BoxTree::Node node, const Directions<double>& leaf) {
        const auto reaches_it = [&](const Station& station) { return station.reaches(block_of(leaf), oriented_); };
        if (std::ranges::any_of(gone, reaches_it) && !is_reached(leaf))
            if (std::optional<Box<double>> box = inspect(terrain_, leaf, scratch_))
                open_.push_back({node, std::move(*box)});
    });
    return !gone.empty();
}

bool Survey::is_beyond_suspicion(const Directions<double>& box) const {
    return suspects_ && !may_meet(box, *suspects_, oriented_);
}

bool Survey::is_reached(const Directions<double>& box) const {
    const Block directions = block_of(box);
    return std::ranges::any_of(stations_, [&](const Station& station) {
        return station.most_dimensions <= dimension_ && station.reaches(directions, oriented_);
    });
}

/// A station is kept if it reaches the box or proves a greater dimension. It reaches far beyond, so few are needed.
void Survey::try_station(const Directions<double>& box, const Finding& finding) {
    constexpr double largest_radius = 0.25;
    const double radius = std::ranges::max(box.radius);
    const bool may_be_larger = finding.most_dimensions > dimension_;
    const double wanted =
        may_be_larger || !finding.stretch ? radius / 256 : power_of_two_above(6 * radius * *finding.stretch);
    if (wanted > largest_radius)
        return;
    const double farthest = may_be_larger ? 1 : 8 * radius;
    std::optional<NearCut> near = approach_cut(terrain_, wedge_.inward(box), farthest, scratch_);
    if (near && !wedge_.surrounds({near->u.begin(), near->u.end()}))
        near = approach_cut(terrain_, wedge_.inward(cube_around(near->u, near->axis, radius)), farthest, scratch_);
    if (!near ||
        (!may_be_larger && !cube_around(near->u, near->axis, 4 * radius).surrounds_direction(block_of(box), true)))
        return;
    if (!ties_.empty() && near->error * near->sensitivity > wanted / 8)
        near = approach_closely(terrain_, *near, wanted / 64, farthest, scratch_);
    std::optional<Station> station = near ? station_at(terrain_, *near, wanted, scratch_) : std::nullopt;
    if (station && wedge_.surrounds(station->direction()) &&
        (station->least_dimensions > dimension_ ||
         (station->most_dimensions <= dimension_ && station->reaches(block_of(box), oriented_)))) {
        dimension_ = std::max(dimension_, station->least_dimensions);
        stations_.push_back(std::move(*station));
    }
}

void Survey::try_apex(const Box<double>& box) {
    const Directions<double>& directions = box.directions;
    const Slab<double> slab = Terrain::slab_of_cuts(directions, terrain_.examiner().placed(box));
    const double radius = std::max(std::ranges::max(directions.radius), slab.thickness);
    std::optional<Station> station;
    if (const std::optional<SimpleCut> cut = simple_cuts_.near(directions.center, slab.t, radius, scratch_)) {
        if (wedge_.holds(cut->point()))
            station = station_at_apex(terrain_, *cut, scratch_, deadline_);
    } else if (radius <= 0x1p-18) { // the boxes that stay open around a singular cut are some dozens wide
        const auto singular = find_singular_cut_({directions.center, directions.axis, slab.t, 64 * radius}, scratch_);
        if (singular && wedge_.holds(singular->cut))
            station = station_at_apex(terrain_, *singular, scratch_, deadline_);
    }
    if (station) {
        dimension_ = std::max(dimension_, 0);
        stations_.push_back(std::move(*station));
        singular_boxes_ = 0; // symmetry mostly makes more of them
    }
}

/// A quick look, since a cut that is accurate enough to show a tie takes exact arithmetic.
bool Survey::may_lead_to_a_singular_cut(const Directions<double>& box) {
    constexpr double radius = 0x1p-11;
    if (terrain_.has_split_slices())
        return true;
    const std::optional<NearCut> near = approach_cut(terrain_, cube_around(box.center, box.axis, radius), 1, scratch_);
    if (!near)
        return false;
    const std::optional<Box<double>> around = inspect(terrain_, cube_around(near->u, near->axis, radius), scratch_);
    return around && !judge(*around).has_independent_rows();
}

/// A tie that saves nothing is wanted only where other cuts cross it.
void Survey::try_tie(const Directions<double>& box, const Short<double>& start) {
    const std::size_t exact_work = terrain_.exact_work();
    if (exact_work > most_exact_work || unsolved_ties_ == most_unsolved_ties)
        return;
    if (std::ranges::max(box.radius) > largest_radius_for_crossings_ && !may_lead_to_a_singular_cut(box))
        return;
    const std::optional<NearCut> near = approach_cut(terrain_, cube_around(start, box.axis, 0x1p-22), 1, scratch_);
    if (!near)
        return;
    scratch_.work += exact_work;
    Matrix basis = directions_keeping_coincidences(terrain_, *near);
    if (basis.empty() || tried_ties_.contains(basis))
        return;
    Tie tie(basis, terrain_, deadline_);
    const bool may_be_crossed = tie.excess() == 0 && tie.normals().size() == 1;
    if (may_be_crossed && (std::ranges::max(box.radius) > largest_radius_for_crossings_ || !tie.spanning(box)))
        return;
    tried_ties_.insert(std::move(basis));
    if (tie.excess() > 0 || may_be_crossed)
        add_tie(std::move(tie));
}

bool Survey::try_tie_across(const Matrix& normals) {
    const bool is_proper = !normals.empty() && normals.size() < terrain_.dimension();
    if (!is_proper || terrain_.exact_work() > most_exact_work || !tried_normals_.insert(normals).second)
        return false;
    const std::size_t known = ties_.size();
    if (Tie tie(kernel(normals, terrain_.dimension()), terrain_, deadline_); tie.excess() + std::ssize(normals) > 0)
        add_tie(std::move(tie), true);
    return ties_.size() > known;
}

void Survey::try_ties_at_stations() {
    constexpr std::size_t most_looks = 200;
    if (terrain_.measure_count() != 2 || terrain_.dimension() < 3 || ties_.empty() ||
        terrain_.exact_work() > most_exact_work / most_looks)
        return;
    for (std::size_t i = 0; i < stations_.size(); i += stations_.size() / most_looks + 1) {
        deadline_.check();
        const Directions<double> start = cube_around(stations_[i].reach.center, stations_[i].reach.axis, 0x1p-22);
        const std::optional<NearCut> near = approach_cut(terrain_, start, 1, scratch_);
        const Matrix basis = near ? directions_keeping_coincidences(terrain_, *near) : Matrix();
        if (basis.size() + 1 == terrain_.dimension())
            try_tie_across(kernel(basis, terrain_.dimension()));
    }
}

/// Returns whether its cuts are accounted for.
bool Survey::add_tie(Tie tie, bool is_optional) {
    const auto is_covered = [&](const Tie& known) { return known.excess() >= tie.excess() && known.holds(tie); };
    if (std::ranges::any_of(ties_, is_covered))
        return true;
    std::size_t& unsolved = is_optional ? unsolved_optional_ties_ : unsolved_ties_;
    const std::optional<int> dimension = unsolved < most_unsolved_ties ? solve_tie_(tie, is_optional) : std::nullopt;
    if (!dimension) {
        unsolved = std::min(unsolved + 1, most_unsolved_ties);
        return false;
    }
    dimension_ = std::max(dimension_, *dimension);
    ties_.push_back(std::move(tie));
    return true;
}

/// Regular cuts are counted best without their ties.
void Survey::try_dividing(const Directions<double>& box) {
    if (!undivided_)
        undivided_ = divided_pairs(terrain_, deadline_);
    const auto pair = std::ranges::find_if(
        *undivided_, [&](const DividedPair& one) { return one.seems_singular_near(box, terrain_, scratch_); });
    if (pair == undivided_->end())
        return;
    const auto is_added = [&](const DividedPair::Divisor& divisor) {
        return add_tie({kernel({divisor.along}, divisor.along.size()), terrain_, deadline_});
    };
    if (std::ranges::all_of(pair->divisors, is_added))
        divided_.push_back(std::move(*pair));
    undivided_->erase(pair);
}

/// Attempts that find nothing may take just a share of the work.
void Survey::guess(const std::function<void()>& attempt) {
    constexpr std::size_t free_work = 30'000'000;
    if (work_in_vain_ > free_work + work_ / 4)
        return;
    const std::size_t found = stations_.size() + ties_.size();
    const std::size_t before = scratch_.work;
    attempt();
    work_in_vain_ += stations_.size() + ties_.size() == found ? scratch_.work - before : 0;
}

/// Singular cuts keep many boxes open, so some of them are enough.
void Survey::guess_the_singularity(const Box<double>& box) {
    constexpr std::size_t most_side_steps = 32;
    const Directions<double>& directions = box.directions;
    const double radius = std::ranges::max(directions.radius);
    if (radius > 0x1p-4)
        return;
    if (takes_all_steps_ && radius <= 0x1p-7) // where mirrors meet on a tie, all its cuts are singular
        try_tie_across(wedge_.roots_near(directions));
    const std::size_t place = singular_boxes_++;
    if (place % 32 == 0) {
        terrain_.look_for_overlaps(directions.center, terrain_.examiner().placed(box)[0].offset.middle(), scratch_);
        guess([&] { try_dividing(directions); });
        rosettes_.look_near(box, [&](const Vector& normal) {
            return add_tie({kernel({normal}, normal.size()), terrain_, deadline_}, true);
        });
    }
    if (place % 128 == 0) {
        guess([&] { try_tie(directions, directions.center); });
        if (radius <= 0x1p-9)
            guess([&] { try_apex(box); });
    } else if (place % 8 == 1 && radius <= largest_radius_for_crossings_ && side_steps_ < most_side_steps &&
               std::ranges::none_of(ties_, [&](const Tie& tie) { return tie.spanning(directions).has_value(); })) {
        // Where other cuts cross a tie, Newton's method ends accurately on it only from farther away.
        Short<double> start = directions.center;
        ++side_steps_;
        for (std::size_t i = 0; i < start.size(); ++i)
            start[i] += i == directions.axis ? 0 : std::sin(static_cast<double>(side_steps_ * (i * i + 2))) / 128;
        try_tie(directions, start);
    }
}

/// Whether a box that may have cuts needs no more work.
bool Survey::settle(Box<double>& box, const Finding& finding) {
    const auto is_done = [&] {
        return (finding.kind == Finding::slope && finding.most_dimensions <= dimension_) || is_reached(box.directions);
    };
    if (is_done())
        return true;
    terrain_.sharpen_offsets(box, scratch_);
    if (terrain_.offset_within_gaps(box)) {
        const int d = static_cast<int>(terrain_.dimension());
        const Station station{box.directions, 0, d, d};
        if (dimension_ < d || !are_independent({{wedge_.height_row(box.directions)}})) {
            if (!wedge_.surrounds(station.direction()))
                return false;
            stations_.push_back(station);
        }
        dimension_ = d;
        return true;
    }
    if (finding.has_independent_rows()) {
        // Earlier failures must not keep the last few boxes open, and the first of a batch may always be hopeless.
        if (const std::size_t place = regular_boxes_++; place == 0 || place == lucky_place_)
            try_station(box.directions, finding);
        else
            guess([&] { try_station(box.directions, finding); });
        return is_done();
    }
    guess_the_singularity(box);
    return false;
}

/// The boxes around a regular family multiply far less than a cover of it would, and in the end they dwindle.
void Survey::judge_progress() {
    constexpr double first_telling_radius = 0x1p-4;
    constexpr double least_radius_of_a_crowd = 0x1p-7;
    if (open_.empty() || std::ranges::max(open_.front().box.directions.radius) == radius_)
        return;
    radius_ /= 2;
    const int family = static_cast<int>(terrain_.dimension()) - static_cast<int>(terrain_.measure_count());
    const double growth = static_cast<double>(open_.size()) / static_cast<double>(crowds_.back());
    is_gaining_ = radius_ > first_telling_radius || is_dwindling() ||
                  (radius_ >= least_radius_of_a_crowd && growth < std::ldexp(0.7, family));
    crowds_.push_back(open_.size());
}

Obstacle Survey::advance(const Effort& effort) {
    std::vector<Terrain::Scratch> scratch(threads_);
    while (!open_.empty()) {
        deadline_.check();
        deadline_.report("surveying: " + std::to_string(tree_.size() - open_.size()) + " boxes done, " +
                         std::to_string(open_.size()) + " open");
        if (open_.size() > effort.open_boxes)
            return Obstacle::too_many_boxes;
        if (work_ > std::max(effort.work, is_gaining_ ? effort.work_while_gaining : 0))
            return Obstacle::work;
        if (std::ranges::max(open_.front().box.directions.radius) < std::max(least_radius, effort.radius))
            return Obstacle::precision;
        std::vector<Finding> findings(std::min(open_.size(), boxes_per_batch));
        parallel_for(findings.size(), threads_, [&](std::size_t index, std::size_t worker) {
            findings[index] = examine(open_[index].box, scratch[worker]);
        });
        lucky_place_ = regular_boxes_ == 0 ? 0 : tree_.size() / 2 * 40'503 % 65'537 % regular_boxes_;
        regular_boxes_ = singular_boxes_ = 0;
        for (Finding& finding : findings) {
            deadline_.check();
            Open& next = open_.front();
            if (finding.kind == Finding::unclear && rosettes_.hold_all_cuts(next.box, scratch_))
                finding = {Finding::on_tie};
            has_divided_ = has_divided_ || finding.is_divided;
            if (finding.kind == Finding::on_tie)
                boxes_on_ties_.push_back(next.box.directions);
            if (finding.kind == Finding::empty || finding.kind == Finding::on_tie) {
                tree_.drop(next.node);
            } else if (!settle(next.box, finding)) {
                BoxTree::Node child = tree_.halve(next.node);
                for (Box<double>& half : Examiner<double>::halves(std::move(next.box)))
                    if (const BoxTree::Node node = child++; !is_beyond_suspicion(half.directions))
                        open_.push_back({node, std::move(half)});
            }
            open_.pop_front();
            judge_progress();
        }
        work_ += std::exchange(scratch_.work, 0);
        for (Terrain::Scratch& one : scratch)
            work_ += std::exchange(one.work, 0);
    }
    return Obstacle::none;
}

} // namespace capvol
