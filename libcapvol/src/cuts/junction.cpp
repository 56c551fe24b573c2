#include "cuts/junction.hpp"

#include "cuts/cone_filter.hpp"
#include "cuts/solved_cells.hpp"
#include "number/simplest.hpp"
#include "peaks/wedge.hpp"

// Take the nearness to the cut's direction as the height, and a round cap of directions about it. Each component of the
// cuts in that cap has a nearest one, which is a peak of the whole set. So if the cap has no peak in another direction,
// all its cuts are connected to those of that one direction, and these form an interval.

namespace capvol {
namespace {

class Junction {
public:
    Junction(Vector cut, CellMemory& memory, Terrain& terrain)
        : cut_(std::move(cut)), memory_(memory), terrain_(terrain),
          top_(product(terrain.frame()->on_normals, VectorView(cut_).first(terrain.dimension()))),
          box_(charted(middle_of(enclosing(scaled(top_, 1 / largest_entry(top_)))), first_radius_)),
          across_(kernel({Vector(cut_.begin(), cut_.end() - 1)}, top_.size())), through_(kernel({cut_}, cut_.size())) {}

    std::optional<Station> prove(int dimension, Budget& budget) {
        const CutProblem& problem = memory_.problem();
        const Frame& frame = *terrain_.frame();
        const std::vector<Region> regions = regions_around();
        refuse_hopeless_sizes(problem, {frame, regions, dimension, false}, budget);
        const Arrangement& arrangement = *memory_.arrangement();
        signs_ = arrangement.signs_at(cut_);
        for (Cell& cell :
             cells_meeting(arrangement, frame, regions, true, budget, sieve_by_signs(problem, arrangement, budget)))
            add(std::move(cell));
        Hull boxes;
        Suspects suspects(regions, frame, true, true, boxes, budget);
        const PeakContext context{problem,          height_forms(), dimension, vertex_heights(arrangement),
                                  suspects.focus(), budget};
        while (!waiting_.empty()) {
            const Cell place = std::move(waiting_.back());
            waiting_.pop_back();
            for (Cone& part : filter_.narrow_down(place, context, suspects, most_halvings_))
                add({place.signs, std::move(part)});
            suspects.keep_rest();
            if (radius_without(boxes) < least_radius_)
                return std::nullopt;
        }
        // In a chart, the cap around a cube of radius s lies in one of radius 1.1 d s, and the wider box is an eighth
        // more.
        const double reach =
            power_of_two_above(radius_without(boxes) / (1.3 * static_cast<double>(terrain_.dimension()))) / 2;
        return Station{cube_around(box_.center, box_.axis, reach), 0x1p-48, 0, dimension, AlgebraicPoint(cut_)};
    }

private:
    /// A region stands only for its directions within its chart.
    std::vector<Region> regions_around() const {
        const Block all = on_unit_cube(block_of(box_));
        std::vector<Region> regions;
        Terrain::Scratch scratch;
        for (Directions<double> part : charts_of(all.size(), true)) {
            if (part.misses(all))
                continue;
            double radius = 0;
            for (std::size_t i = 0; i < all.size(); ++i) {
                part.center[i] = i == part.axis ? part.center[i] : all[i].middle();
                radius = std::max(radius, i == part.axis ? 0 : (all[i] - part.center[i]).magnitude());
            }
            if (const auto box =
                    inspect(terrain_, cube_around(part.center, part.axis, power_of_two_above(radius)), scratch))
                regions.emplace_back(box->directions, terrain_.examiner().placed(*box));
        }
        return regions;
    }

    Polynomials height_forms() const {
        const Matrix& to_frame = terrain_.frame()->on_normals;
        return height_forms_for(product(transposed(to_frame), top_), composed(transposed(to_frame), to_frame));
    }

    /// The cut becomes a corner, around which the subdivision halves angles. Cones of just its direction are left out.
    void add(Cell place) {
        const Matrix rays = place.cone.directions();
        const auto has_its_direction = [&](VectorView ray) {
            return is_zero(product(across_, ray.first(top_.size())));
        };
        if (std::ranges::all_of(rays, has_its_direction) || !seen_.insert(place.cone.ray_set()).second)
            return;
        const bool may_hold_it = std::ranges::equal(signs_, place.signs, [](int a, int b) { return a == 0 || a == b; });
        if (may_hold_it && std::ranges::find(rays, cut_) == rays.end()) {
            for (const Vector& form : through_) {
                if (!place.cone.is_crossed_by(form))
                    continue;
                for (Cone& part : place.cone.split_by(form))
                    add({place.signs, std::move(part)});
                return;
            }
        }
        waiting_.push_back(std::move(place));
    }

    /// That of a cube in the first box, which misses these directions.
    double radius_without(const Hull& boxes) const {
        double radius = first_radius_;
        for (const Block& normals : boxes) {
            const std::optional<Block> in_chart = box_.in_chart(normals, true);
            double distance = 0;
            for (std::size_t i = 0; in_chart && i < normals.size(); ++i) {
                const Interval<double> step = (*in_chart)[i] - box_.center[i];
                distance = std::max({distance, step.low, -step.high});
            }
            radius = std::min(radius, distance);
        }
        return radius;
    }

    static constexpr double first_radius_ = 0x1p-4;
    static constexpr double least_radius_ = 0x1p-14;
    static constexpr std::size_t most_halvings_ = 6000;

    Vector cut_;
    CellMemory& memory_;
    Terrain& terrain_;
    /// The cut's normal in the frame.
    Vector top_;
    Directions<double> box_;
    /// The linear forms that vanish at the cut's normal, and at the cut.
    Matrix across_, through_;
    Signs signs_;
    ConeFilter filter_;
    std::vector<Cell> waiting_;
    std::set<std::set<Vector>> seen_;
};

} // namespace

std::optional<Station> Junctions::at(const Vector& hyperplane, int dimension) {
    constexpr double allowance_of_one = 1.5e7;
    const Vector cut = primitive(hyperplane);
    if (allowance_ <= 0 || !tried_.emplace(cut, dimension).second || !memory_.problem().is_cut(cut))
        return std::nullopt;
    std::optional<Station> station;
    Budget budget(allowance_of_one, deadline_);
    try {
        station = Junction(cut, memory_, terrain_).prove(std::max(dimension, 0), budget);
    } catch (const Undecided&) { // the survey or the algebra may do without, and they see it if the time is up
    }
    allowance_ -= budget.spent();
    return station;
}

} // namespace capvol
