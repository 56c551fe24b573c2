#include "cuts/surveyed_chambers.hpp"

#include "number/quote.hpp"
#include "peaks/station.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// How many chambers a formula has room for, if their equations are as long as those at one cut. This throws
/// `Undecided` where even those are too long.
std::size_t chambers_that_fit(const Arrangement& arrangement, CutData& cut, const Deadline& deadline) {
    constexpr std::size_t most_terms = 100'000'000;
    Vector hyperplane;
    for (const Ball& x : cut.enclose(64, deadline))
        hyperplane.push_back(x.midpoint());
    std::size_t terms = 1;
    for (std::size_t m = 0; m < arrangement.measures().size(); ++m)
        terms += arrangement.cap_at(m, hyperplane, deadline)->numerator().terms().size();
    return std::min(most_terms / terms, most_described_chambers);
}

class ChamberSieve {
public:
    ChamberSieve(Terrain& terrain, const Arrangement& arrangement, bool is_symmetric, std::size_t most_chambers,
                 const Deadline& deadline)
        : terrain_(terrain), arrangement_(arrangement), sides_(arrangement, *terrain.frame()),
          is_symmetric_(is_symmetric), most_chambers_(most_chambers), budget_(1e9, deadline) {}

    ChamberList run(const std::vector<Directions<double>>& boxes) {
        const std::size_t allowance = 100'000'000 + 10'000 * boxes.size();
        std::deque<Box<double>> open;
        for (const Directions<double>& box : boxes)
            open.push_back(terrain_.examiner().fresh_box(box));
        std::vector<Region> in_doubt;
        for (; !open.empty(); open.pop_front()) {
            budget_.deadline().report("description: " + counted(met_.size(), "chamber") + " met");
            budget_.deadline().check();
            Box<double>& box = open.front();
            if (terrain_.is_emptied(box, scratch_) || adds_nothing(region_of(box)))
                continue;
            if (scratch_.work > allowance || std::ranges::max(box.directions.radius) < 0x1p-12) {
                in_doubt.push_back(region_of(box));
                continue;
            }
            look_for_a_cut(box.directions);
            for (Box<double>& half : Examiner<double>::halves(std::move(box)))
                open.push_back(std::move(half));
        }
        return {std::move(met_), chambers_of(in_doubt)};
    }

private:
    Region region_of(const Box<double>& box) const { return {box.directions, terrain_.examiner().placed(box)}; }

    std::set<Signs> chambers_of(const std::vector<Region>& regions) {
        return chambers_meeting(arrangement_, *terrain_.frame(), regions, is_symmetric_, most_chambers_, budget_);
    }

    bool adds_nothing(const Region& region) {
        constexpr long most_vertices_in_doubt = 3; // with more, the cells cost more than the halves
        const Signs pattern = sides_(region);
        if (std::ranges::count(pattern, 0) > most_vertices_in_doubt)
            return false;
        const auto [known, is_new] = by_pattern_.try_emplace(pattern);
        if (is_new)
            known->second = chambers_of({region});
        std::erase_if(known->second, [&](const Signs& chamber) { return met_.contains(chamber); });
        return known->second.empty();
    }

    void look_for_a_cut(const Directions<double>& start) {
        const std::optional<NearCut> near = approach_cut(terrain_, start, 8 * std::ranges::max(start.radius), scratch_);
        if (!near)
            return;
        const double radius = std::ranges::max(start.radius) / 256;
        const std::optional<Box<double>> box = inspect(terrain_, cube_around(near->u, near->axis, radius), scratch_);
        const Signs signs = box ? sides_(region_of(*box)) : Signs{0};
        if (std::ranges::count(signs, 0) != 0 || met_.contains(signs))
            return;
        if (station_at(terrain_, *near, radius, scratch_))
            met_.merge(half_open_chambers(signs, is_symmetric_));
        else
            terrain_.look_for_overlaps(near->u, near->t, scratch_);
    }

    Terrain& terrain_;
    const Arrangement& arrangement_;
    VertexSides sides_;
    bool is_symmetric_;
    std::size_t most_chambers_;
    Budget budget_;
    Terrain::Scratch scratch_;
    std::set<Signs> met_;
    /// The chambers that a region with these sides may meet, less some that are known to have cuts.
    std::map<Signs, std::set<Signs>> by_pattern_;
};

} // namespace

std::function<Formula(const Deadline&)> describer_over(std::vector<Directions<double>> boxes,
                                                       std::shared_ptr<const CutProblem> problem,
                                                       std::shared_ptr<const Frame> frame,
                                                       std::shared_ptr<CutData> sample) {
    return [boxes = std::move(boxes), problem = std::move(problem), frame = std::move(frame),
            sample = std::move(sample)](const Deadline& deadline) {
        const auto arrangement = problem->arrangement();
        const std::size_t most_chambers = chambers_that_fit(*arrangement, *sample, deadline);
        Terrain terrain(problem->measures, problem->alpha, problem->pivots, frame, deadline);
        ChamberList chambers =
            ChamberSieve(terrain, *arrangement, problem->is_symmetric(), most_chambers, deadline).run(boxes);
        return describe_chambers(*problem, arrangement, std::move(chambers), deadline);
    };
}

} // namespace capvol
