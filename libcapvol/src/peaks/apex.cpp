#include "peaks/apex.hpp"

#include "measure/measure_data.hpp"
#include "number/simplest.hpp"
#include "peaks/sector_cap.hpp"

// Write the hyperplanes near the cut p as p + s w. Where the gradients at p are dependent, a combination of the
// equations without a linear term replaces one of them. In each sector of motions w, every equation then has a row that
// encloses positive multiples of its gradients. If a row is nonzero on w, the equation grows from p on, and there is no
// cut. If the rows and w are independent, each cut has cuts beside it that are nearer to p. So if one of the two holds
// in all sectors, all cuts in a ball around p are connected to it.
//
// If just the offset of p is irrational, the combination must lack its linear term on all parallel hyperplanes nearby.
// On an axis of symmetry it does, if the measures have the same shadow there.

namespace capvol {
namespace {

/// The caps whose equations count. For each, the combination that replaces it if it has one.
struct Equations {
    std::vector<SectorCap> caps;
    std::vector<SingularCut::Relation> combinations;
};

class Apex {
public:
    Apex(Equations equations, std::size_t dimension, std::size_t& work, const Deadline& deadline)
        : dimension_(dimension), work_(work), limit_(work + 100'000'000), deadline_(deadline),
          caps_(std::move(equations.caps)), combinations_(std::move(equations.combinations)) {}

    /// A bound on the dimension of the cuts in the ball, if they are all connected to p.
    std::optional<int> most_dimensions() {
        std::vector<Directions<double>> regular;
        if (!sweep(charts_of(dimension_, true), &regular))
            return std::nullopt;
        return sweep(std::move(regular), nullptr) ? 0 : static_cast<int>(dimension_ - caps_.size());
    }

private:
    std::optional<Block> row_of(std::size_t m, const Block& w) {
        if (combinations_[m].empty())
            return caps_[m].slopes(w, work_);
        Block row(dimension_);
        for (const auto& [owner, factor] : combinations_[m]) {
            const std::optional<Block> bends = caps_[owner].bends(w, work_);
            if (!bends)
                return std::nullopt;
            add_scaled(row, *bends, factor);
        }
        return row;
    }

    /// Whether the sectors have no cuts, or none but regular ones if there is a list for those.
    bool sweep(std::vector<Directions<double>> sectors, std::vector<Directions<double>>* regular) {
        constexpr double narrowest = 0x1p-14;
        while (!sectors.empty()) {
            Directions<double> sector = std::move(sectors.back());
            sectors.pop_back();
            if (is_settled(sector, regular))
                continue;
            deadline_.check();
            const std::size_t widest = sector.widest();
            if (sector.radius[widest] < narrowest || work_ > limit_)
                return false;
            sector.center[widest] -= sector.radius[widest] /= 2;
            sectors.push_back(sector);
            sector.center[widest] += 2 * sector.radius[widest];
            sectors.push_back(std::move(sector));
        }
        return true;
    }

    bool is_settled(const Directions<double>& sector, std::vector<Directions<double>>* regular) {
        work_ += 200;
        const Block w = sector.wide_ranges();
        std::vector<Hull> rows{{w}};
        for (std::size_t m = 0; m < caps_.size(); ++m) {
            std::optional<Block> row = row_of(m, w);
            if (row && value_of(*row, w).excludes_zero())
                return true;
            if (row)
                rows.push_back({with_size_near_one(std::move(*row))});
        }
        if (regular == nullptr || rows.size() <= caps_.size() || !are_independent(rows))
            return false;
        regular->push_back(sector);
        return true;
    }

    std::size_t dimension_;
    std::size_t& work_;
    std::size_t limit_;
    const Deadline& deadline_;
    std::vector<SectorCap> caps_;
    std::vector<SingularCut::Relation> combinations_;
};

/// Whether all cuts over the wider box are nearer than `radius` to a hyperplane near its center, with the offset t.
bool stays_in_ball(Terrain& terrain, const Directions<double>& box, const Interval<double>& t, double radius,
                   Terrain::Scratch& scratch) {
    const std::optional<Box<double>> bounds = inspect(terrain, box, scratch);
    if (!bounds)
        return false;
    const Slab<double> slab = Terrain::slab_of_cuts(box, terrain.examiner().placed(*bounds));
    Interval<double> rise = Interval<double>::around(slab.t, slab.thickness) - t;
    Short<double> step;
    for (std::size_t i = 0; i < slab.radius.size(); ++i) {
        rise += Interval<double>(-slab.radius[i], slab.radius[i]) * slab.shear[i];
        step.push_back(round_up(slab.radius[i] + DBL_EPSILON));
    }
    step.push_back(rise.magnitude());
    return squared_norm(step).high < radius * radius;
}

/// A cut, scaled so that the largest coordinate of its normal in the frame is 1 or -1.
class Site {
public:
    Site(Terrain& terrain, AlgebraicPoint cut)
        : terrain_(terrain), cut_(std::move(cut)), heights_(terrain.measure_count()) {
        constexpr long bits = 128;
        const WorkingPrecision precision(bits);
        const Balls in_frame = cut_.mapped(terrain.frame()->on_hyperplanes()).enclose(bits);
        axis_ = largest_index(std::span(in_frame).first(terrain.dimension()));
        const Ball unit = in_frame[axis_].certain_sign() > 0 ? in_frame[axis_] : -in_frame[axis_];
        for (const Ball& x : in_frame)
            u_.push_back((x / unit).midpoint().to_double());
        u_.pop_back();
        t_ = in_doubles(to_interval(in_frame.back() / unit));
        const Vector scale = extended(terrain.frame()->on_normals[axis_], 0);
        for (std::size_t m = 0; m < heights_.size(); ++m) {
            const Boundary& chain = terrain.support(m).measure().data().boundary;
            for (std::size_t point = 0; point < chain.point_count() && !terrain.pivot(m); ++point) {
                const AlgebraicPoint pair = cut_.mapped({extended(scaled(chain.true_point(point), -1), 1), scale});
                const Balls balls = pair.enclose(bits);
                const Ball height = balls[0] / balls[1] * to_ball(Rational(balls[1].certain_sign()));
                heights_[m].push_back({in_doubles(to_interval(height)), pair.coordinates()[0].is_zero()});
            }
        }
    }

    std::size_t axis() const { return axis_; }

    SectorCap cap(std::size_t measure, double radius, Terrain::Scratch& scratch) const {
        const Boundary& chain = terrain_.support(measure).measure().data().boundary;
        const std::optional<Point> pivot = terrain_.pivot(measure);
        scratch.work += 2000 * chain.facet_count();
        return pivot ? SectorCap(*pivot, *terrain_.frame(), axis_)
                     : SectorCap(chain, *terrain_.frame(), heights_[measure], axis_, radius);
    }

    /// Tries ever smaller balls, until one serves or has no equations.
    std::optional<Station> station(const std::function<std::optional<Equations>(double radius)>& equations_in,
                                   Terrain::Scratch& scratch, const Deadline& deadline) const {
        for (const double radius : {0x1p-9, 0x1p-12, 0x1p-15, 0x1p-18, 0x1p-21}) {
            deadline.check();
            std::optional<Equations> equations = equations_in(radius);
            if (!equations)
                break;
            const std::optional<int> most =
                Apex(std::move(*equations), u_.size(), scratch.work, deadline).most_dimensions();
            for (int shrink = 4; most && shrink <= 32; shrink *= 2)
                if (Directions<double> reach = cube_around(u_, axis_, radius / shrink);
                    stays_in_ball(terrain_, reach, t_, radius, scratch))
                    return Station{std::move(reach), DBL_EPSILON, 0, *most, cut_};
        }
        return std::nullopt;
    }

private:
    Terrain& terrain_;
    AlgebraicPoint cut_;
    std::size_t axis_;
    Short<double> u_;
    Interval<double> t_;
    std::vector<std::vector<SectorCap::Height>> heights_;
};

/// For each cap that has a gradient which depends on those before it.
std::vector<SingularCut::Relation> combinations_of(const std::vector<SectorCap>& caps, const Matrix& gradients) {
    Matrix independent;
    std::vector<std::size_t> owners;
    std::vector<SingularCut::Relation> combinations(caps.size());
    for (std::size_t m = 0; m < caps.size(); ++m) {
        if (!caps[m].has_a_gradient())
            continue;
        independent.push_back(gradients[m]);
        owners.push_back(m);
        const Matrix relations = kernel(transposed(independent), independent.size());
        if (relations.empty())
            continue;
        const Block factors = enclosing(scaled(relations[0], 1 / largest_entry(relations[0])));
        for (std::size_t i = 0; i < owners.size(); ++i)
            if (!relations[0][i].is_zero())
                combinations[m].emplace_back(owners[i], factors[i]);
        independent.pop_back();
        owners.pop_back();
    }
    return combinations;
}

} // namespace

Matrix stand_ins_for(SimpleCut cut, const Rational& unit, const Terrain& terrain) {
    RealAlgebraic& offset = cut.offset;
    std::size_t steps = 0;
    long bits = DBL_MANT_DIG;
    while (offset.upper() - offset.lower() > unit * Rational::from_double(DBL_EPSILON))
        offset.refine(bits *= 2);
    for (std::size_t m = 0; m < terrain.measure_count() && offset.degree() > 1; ++m) {
        const Boundary& chain = terrain.support(m).measure().data().boundary;
        steps = std::max(steps, chain.corners_per_facet());
        for (std::size_t point = 0; point < chain.point_count(); ++point) {
            const Rational level = dot(cut.normal, chain.true_point(point));
            while (offset.lower() <= level && level <= offset.upper())
                offset.refine(bits *= 2);
        }
    }
    Matrix hyperplanes{extended(cut.normal, offset.lower())};
    for (std::size_t i = 1; i <= steps; ++i)
        hyperplanes.push_back(extended(cut.normal, offset.lower() + (offset.upper() - offset.lower()) * i / steps));
    return times(std::move(hyperplanes), 1 / unit);
}

std::optional<Station> station_at_apex(Terrain& terrain, const SimpleCut& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline) {
    const Frame& frame = *terrain.frame();
    const Site site(terrain, cut.point());
    const Matrix stand_ins = stand_ins_for(cut, abs(dot(frame.on_normals[site.axis()], cut.normal)), terrain);
    Matrix gradients;
    for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
        deadline.check();
        const Boundary& chain = terrain.support(m).measure().data().boundary;
        const std::optional<Point> pivot = terrain.pivot(m);
        scratch.work += 5000 * chain.facet_count() * stand_ins.size();
        gradients.push_back(pivot ? exact_gradients(*pivot, frame, stand_ins.size(), site.axis())
                                  : exact_gradients(chain, frame, stand_ins, site.axis()));
    }
    const auto equations_in = [&](double radius) -> std::optional<Equations> {
        Equations equations;
        Matrix kept;
        for (std::size_t m = 0; m < gradients.size(); ++m) {
            if (SectorCap cap = site.cap(m, radius, scratch); cap.is_crossed() || !is_zero(gradients[m])) {
                equations.caps.push_back(std::move(cap));
                kept.push_back(gradients[m]);
            }
        }
        equations.combinations = combinations_of(equations.caps, kept);
        const bool may_be_regular = kept.size() <= terrain.dimension() &&
                                    std::ranges::all_of(equations.combinations, &SingularCut::Relation::empty);
        // An ordinary station is better for the count.
        return cut.offset.degree() > 1 && may_be_regular ? std::nullopt : std::optional(std::move(equations));
    };
    return site.station(equations_in, scratch, deadline);
}

/// A cap's gradient is its derivative in t times a form that is linear in its centroid and 1.
std::optional<Station> station_at_apex(Terrain& terrain, const SingularCut& cut, Terrain::Scratch& scratch,
                                       const Deadline& deadline) {
    const Site site(terrain, cut.cut);
    Block rises;
    for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
        const SectorCap cap = site.cap(m, 0x1p-40, scratch);
        if (!cap.has_a_gradient())
            return std::nullopt;
        const Interval<double> rise = rises.emplace_back(cap.slopes(Block(terrain.dimension()), scratch.work).back());
        if (!(std::max(rise.low, -rise.high) > 0x1p-40))
            return std::nullopt;
    }
    std::vector<SingularCut::Relation> combinations = cut.relations;
    for (SingularCut::Relation& combination : combinations)
        for (auto& [measure, factor] : combination)
            factor = factor / rises[measure];
    const auto equations_in = [&](double radius) {
        Equations equations{{}, combinations};
        for (std::size_t m = 0; m < terrain.measure_count(); ++m)
            equations.caps.push_back(site.cap(m, radius, scratch));
        return equations;
    };
    return site.station(equations_in, scratch, deadline);
}

} // namespace capvol
