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
// If the offset of p is irrational, the combination must lack its linear term on all parallel hyperplanes nearby. On an
// axis of symmetry it does, if the measures have the same shadow there.

namespace capvol {
namespace {

class Apex {
public:
    Apex(const Terrain& terrain, const Matrix& p, std::size_t axis, double radius, std::size_t& work,
         const Deadline& deadline)
        : dimension_(terrain.dimension()), work_(work), limit_(work + 100'000'000), deadline_(deadline) {
        const Frame& frame = *terrain.frame();
        for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
            deadline.check();
            const Boundary& chain = terrain.support(m).measure().data().boundary;
            const std::optional<Point> pivot = terrain.pivot(m);
            SectorCap cap = pivot ? SectorCap(*pivot, frame, axis) : SectorCap(chain, frame, p, axis, radius);
            work_ += 5000 * chain.facet_count() * p.size();
            if (!cap.is_constant())
                caps_.push_back(std::move(cap));
        }
        choose_combinations();
    }

    bool may_be_regular() const {
        return caps_.size() <= dimension_ &&
               std::ranges::all_of(combinations_, [](const auto& c) { return c.empty(); });
    }

    /// A bound on the dimension of the cuts in the ball, if they are all connected to p.
    std::optional<int> most_dimensions() {
        std::vector<Directions<double>> regular;
        if (!sweep(charts_of(dimension_, true), &regular))
            return std::nullopt;
        return sweep(std::move(regular), nullptr) ? 0 : static_cast<int>(dimension_ - caps_.size());
    }

private:
    void choose_combinations() {
        Matrix independent;
        std::vector<std::size_t> owners;
        combinations_.resize(caps_.size());
        for (std::size_t m = 0; m < caps_.size(); ++m) {
            if (!caps_[m].gradient())
                continue;
            independent.push_back(*caps_[m].gradient());
            owners.push_back(m);
            const Matrix relations = kernel(transposed(independent), independent.size());
            if (relations.empty())
                continue;
            const Block factors = enclosing(scaled(relations[0], 1 / largest_entry(relations[0])));
            for (std::size_t i = 0; i < owners.size(); ++i)
                if (!relations[0][i].is_zero())
                    combinations_[m].emplace_back(owners[i], factors[i]);
            independent.pop_back();
            owners.pop_back();
        }
    }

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
    /// For each cap whose gradient depends on those before it: the caps and factors of the combination.
    std::vector<std::vector<std::pair<std::size_t, Interval<double>>>> combinations_;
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

} // namespace

Matrix stand_ins_for(SimpleCut cut, const Rational& unit, const Terrain& terrain) {
    RealAlgebraic& offset = cut.offset;
    std::size_t steps = 0;
    long bits = DBL_MANT_DIG;
    for (std::size_t m = 0; m < terrain.measure_count() && offset.degree() > 1; ++m) {
        const Boundary& chain = terrain.support(m).measure().data().boundary;
        steps = std::max(steps, chain.corners_per_facet());
        for (std::size_t point = 0; point < chain.point_count(); ++point) {
            const Rational level = dot(cut.normal, chain.true_point(point));
            while ((offset.lower() <= level && level <= offset.upper()) ||
                   offset.upper() - offset.lower() > unit * Rational::from_double(DBL_EPSILON))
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
    Vector normal = product(frame.on_normals, cut.normal);
    const std::size_t axis =
        std::ranges::max_element(normal, {}, [](const Rational& x) { return abs(x); }) - normal.begin();
    const Matrix p = stand_ins_for(cut, abs(normal[axis]), terrain);
    normal = scaled(normal, 1 / abs(normal[axis]));
    const Interval<double> t = hull(Interval<double>::around(p.front().back() - dot(normal, frame.origin)),
                                    Interval<double>::around(p.back().back() - dot(normal, frame.origin)));
    Short<double> u;
    for (const Rational& x : normal)
        u.push_back(x.to_double());
    for (const double radius : {0x1p-9, 0x1p-12, 0x1p-15, 0x1p-18, 0x1p-21}) {
        Apex apex(terrain, p, axis, radius, scratch.work, deadline);
        if (cut.offset.degree() > 1 && apex.may_be_regular()) // an ordinary station is better for the count
            return std::nullopt;
        const std::optional<int> most = apex.most_dimensions();
        for (int shrink = 4; most && shrink <= 32; shrink *= 2)
            if (Directions<double> reach = cube_around(u, axis, radius / shrink);
                stays_in_ball(terrain, reach, t, radius, scratch))
                return Station{std::move(reach), DBL_EPSILON, 0, *most, cut};
    }
    return std::nullopt;
}

} // namespace capvol
