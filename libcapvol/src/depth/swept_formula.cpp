#include "algebra/plane_curves.hpp"
#include "depth/formulas.hpp"
#include "number/real_signs.hpp"

#include <numeric>

// A vertical line sweeps over the region. Between two events, its lower and its upper boundary each follow one branch
// of one curve, on which the curve's derivatives in y keep their signs. Curves are homogeneous in (w, x, y), after a
// shear that gives each a term in y alone.

namespace capvol {
namespace {

using Relation = Formula::Relation;

constexpr const char* too_large = "the curves of the boundary have a degree";

/// A part of the rim between an inner and an outer polygon, which holds the boundary.
struct RimPiece {
    /// As rays with w = 1.
    Matrix corners;
    RootInterval abscissae;
};

struct Curve {
    /// The polynomial, then its derivatives in y down to a constant.
    Polynomials derivatives;
    /// The pieces of the rim that it may meet.
    std::vector<std::size_t> near;
};

/// A branch, and the side of it that the region is on. The signs of the derivatives tell the branch (Thom's lemma).
struct Branch {
    std::size_t curve;
    std::vector<int> signs;
    bool operator==(const Branch&) const = default;
};

/// On a closed convex quadrilateral.
bool may_vanish_on(const Polynomial& p, const Matrix& c) {
    const auto misses = [&](const Matrix& triangle) {
        return std::ranges::none_of(triangle, [&](const Vector& corner) { return p(corner).is_zero(); }) &&
               surely_keeps_its_sign(p, triangle);
    };
    return !misses({c[0], c[1], c[2]}) || !misses({c[0], c[2], c[3]});
}

int sign_at(const Univariate& p, const RealAlgebraic& y) {
    const AlgebraicPoint point(y, {Rational(1), p});
    return point.sign_of(Vector{0, 1});
}

class Sweep {
public:
    Sweep(DeepRegion& region, Budget& budget) : region_(region), budget_(budget) {
        const Polynomials candidates = boundary_polynomials(region, budget);
        const auto is_level = [&](const Polynomial& p) { return homogenised(p, p.degree())({shear_, 1, 0}).is_zero(); };
        while (std::ranges::any_of(candidates, is_level))
            shear_ = shear_ > 0 ? -shear_ : 1 - shear_;
        cover_the_boundary();
        for (const Polynomial& p : candidates)
            add_curve(in_basis(homogenised(p, p.degree()), {{0, 0, 1}, {1, 0, 0}, {shear_, 1, 0}}));
    }

    Formula run() {
        const std::vector<RealAlgebraic> events = find_events();
        std::array<std::vector<std::pair<std::size_t, Branch>>, 2> stretches; // each from the event where it starts
        std::size_t end = 0;
        for (std::size_t i = 0; i + 1 < events.size(); ++i) {
            budget_.deadline().report("formula: slab " + std::to_string(i + 1) + " of " +
                                      std::to_string(events.size() - 1));
            RealAlgebraic left = events[i];
            RealAlgebraic right = events[i + 1];
            const std::optional<std::array<Branch, 2>> branches = branches_at(simple_between(left, right));
            for (std::size_t side = 0; branches && side < 2; ++side)
                if (stretches.at(side).empty() || stretches.at(side).back().second != branches->at(side))
                    stretches.at(side).emplace_back(i, branches->at(side));
            end = branches ? i + 1 : end;
        }
        const auto past = [&](std::size_t event, int sign, bool is_strict) {
            return beyond(Polynomial::linear_form({1, -shear_}), events[event], sign, is_strict);
        };
        std::vector<Formula> parts{past(stretches[0].at(0).first, 1, false), past(end, -1, false)};
        for (std::size_t side = 0; side < 2; ++side) {
            for (auto stretch = stretches.at(side).begin(); stretch != stretches.at(side).end(); ++stretch) {
                std::vector<Formula> either{beside(stretch->second, side == 0 ? 1 : -1)};
                if (stretch != stretches.at(side).begin())
                    either.push_back(past(stretch->first, -1, true));
                if (stretch + 1 != stretches.at(side).end())
                    either.push_back(past((stretch + 1)->first, 1, true));
                parts.push_back(Formula::any_of(std::move(either)));
                if (const Polynomial p = unsheared(curves_[stretch->second.curve].derivatives[0]);
                    !has_factor(bounding_, p))
                    bounding_.push_back(p);
            }
        }
        return Formula::all_of(std::move(parts));
    }

    /// The curves that `run` found on the boundary, in (x_1, x_2).
    const Polynomials& bounding_curves() const { return bounding_; }
    const std::vector<Point>& outer() const { return outer_; }

private:
    Polynomial unsheared(const Polynomial& p) const {
        return primitive(
            composed(p, {Polynomial(2, 1), Polynomial::linear_form({1, -shear_}), Polynomial::variable(2, 1)}));
    }

    /// The outer polygon is shrunk until its corners are deep. Long edges are divided.
    void cover_the_boundary() {
        constexpr long least_pieces = 96;
        const Approximation polygons = approximate(region_, Rational(1, 100), budget_.deadline());
        outer_ = polygons.outer;
        Point center(2);
        for (const Point& corner : polygons.inner)
            add_multiple(center, corner, 1);
        center = scaled(center, 1 / Rational(polygons.inner.size()));
        const auto toward = [](const Point& from, const Point& to, const Rational& share) {
            Point point = from;
            add_multiple(point, difference(to, from), share);
            return point;
        };
        Rational gap(1, 128);
        while (!std::ranges::all_of(
            outer_, [&](const Point& x) { return region_.contains(toward(x, center, gap), budget_.deadline()); }))
            gap *= 2;
        const long parts = least_pieces / static_cast<long>(outer_.size()) + 1;
        for (std::size_t i = 0; i < outer_.size(); ++i) {
            for (long part = 0; part < parts; ++part) {
                const Point a = toward(outer_[i], outer_[(i + 1) % outer_.size()], Rational(part, parts));
                const Point b = toward(outer_[i], outer_[(i + 1) % outer_.size()], Rational(part + 1, parts));
                Matrix corners;
                for (const Point& x : {a, b, toward(b, center, gap), toward(a, center, gap)})
                    corners.push_back({1, x[0] - shear_ * x[1], x[1]});
                const Vector abscissae = transposed(corners)[1];
                rim_.push_back({std::move(corners), {std::ranges::min(abscissae), std::ranges::max(abscissae)}});
            }
        }
        ordinates_ = short_range_around(transposed(outer_)[1]);
    }

    /// A short box around some pieces.
    Matrix box_around(std::span<const std::size_t> pieces) const {
        Matrix corners;
        for (const std::size_t piece : pieces)
            corners.insert(corners.end(), rim_[piece].corners.begin(), rim_[piece].corners.end());
        const Matrix values = transposed(corners);
        const RootInterval x = short_range_around(values[1]);
        const RootInterval y = short_range_around(values[2]);
        return {{1, x.low, y.low}, {1, x.high, y.low}, {1, x.high, y.high}, {1, x.low, y.high}};
    }

    std::vector<std::size_t> pieces_met(const Polynomial& p, std::span<const std::size_t> among) const {
        budget_.spend(200 + 4 * std::pow(static_cast<double>(p.degree()), 3), too_large);
        if (among.empty() || !may_vanish_on(p, box_around(among)))
            return {};
        if (among.size() == 1)
            return may_vanish_on(p, rim_[among[0]].corners) ? std::vector{among[0]} : std::vector<std::size_t>();
        std::vector<std::size_t> met = pieces_met(p, among.first(among.size() / 2));
        std::ranges::copy(pieces_met(p, among.subspan(among.size() / 2)), std::back_inserter(met));
        return met;
    }

    void add_curve(const Polynomial& p) {
        std::vector<std::size_t> all(rim_.size());
        std::iota(all.begin(), all.end(), 0);
        Curve curve{{p}, pieces_met(p, all)};
        while (!curve.derivatives.back().is_constant())
            curve.derivatives.push_back(primitive(derivative(curve.derivatives.back(), 2)));
        if (!curve.near.empty())
            curves_.push_back(std::move(curve));
    }

    void add_crossings(const Polynomial& f, const Polynomial& g, const std::vector<std::size_t>& pieces,
                       std::vector<RealAlgebraic>& events) const {
        if (pieces.empty())
            return;
        budget_.spend(1000 + 2 * std::pow(static_cast<double>(f.degree() * g.degree()), 3), too_large);
        std::vector<RootInterval> ranges;
        ranges.reserve(pieces.size());
        for (const std::size_t piece : pieces)
            ranges.push_back(rim_[piece].abscissae);
        const Univariate crossings = squarefree_part(resultant_in_y(f, g, budget_.deadline()));
        std::vector<RootInterval> roots = isolate_roots(crossings, std::ranges::min(ranges, {}, &RootInterval::low).low,
                                                        std::ranges::max(ranges, {}, &RootInterval::high).high);
        for (RealAlgebraic& x : as_algebraic(crossings, roots))
            if (std::ranges::any_of(ranges,
                                    [&](const RootInterval& range) { return x >= range.low && x <= range.high; }))
                events.push_back(std::move(x));
    }

    /// The abscissae of the points of the rim where a curve meets another or one of its own derivatives.
    std::vector<RealAlgebraic> find_events() const {
        std::vector<RealAlgebraic> events;
        for (auto curve = curves_.begin(); curve != curves_.end(); ++curve) {
            budget_.deadline().report("formula: the crossings of curve " + std::to_string(curve - curves_.begin() + 1) +
                                      " of " + std::to_string(curves_.size()));
            const Polynomials& own = curve->derivatives;
            for (std::size_t k = 1; k + 1 < own.size(); ++k)
                add_crossings(own[0], own[k], pieces_met(own[k], curve->near), events);
            for (auto other = curves_.begin(); other != curve; ++other) {
                std::vector<std::size_t> shared;
                std::ranges::set_intersection(curve->near, other->near, std::back_inserter(shared));
                add_crossings(own[0], other->derivatives[0], shared, events);
            }
        }
        for (RealAlgebraic& x : events)
            x.refine(64);
        std::sort(events.begin(), events.end());
        events.erase(std::unique(events.begin(), events.end()), events.end());
        return events;
    }

    /// The ordinates of the curves that may bound the region at `x`, in order.
    std::vector<std::pair<RealAlgebraic, std::size_t>> roots_at(const Rational& x) const {
        std::vector<std::pair<RealAlgebraic, std::size_t>> roots;
        const auto is_over_x = [&](std::size_t piece) {
            return rim_[piece].abscissae.low <= x && x <= rim_[piece].abscissae.high;
        };
        for (std::size_t i = 0; i < curves_.size(); ++i) {
            if (std::ranges::none_of(curves_[i].near, is_over_x))
                continue;
            budget_.spend(2000 + 10 * std::pow(static_cast<double>(curves_[i].derivatives.size()), 3), too_large);
            for (RealAlgebraic& y :
                 real_roots(at_abscissa(curves_[i].derivatives[0], x), ordinates_.low, ordinates_.high))
                roots.emplace_back(std::move(y), i);
        }
        std::sort(roots.begin(), roots.end());
        const auto are_twins = [](const auto& a, const auto& b) { return a.first == b.first; };
        roots.erase(std::unique(roots.begin(), roots.end(), are_twins), roots.end());
        return roots;
    }

    /// Below and above the region. One point between two neighbouring roots speaks for all points there.
    std::optional<std::array<Branch, 2>> branches_at(const Rational& x) {
        std::vector<std::pair<RealAlgebraic, std::size_t>> roots = roots_at(x);
        std::optional<std::size_t> first;
        std::size_t last = 0;
        for (std::size_t i = 0; i + 1 < roots.size() && (!first || last == i); ++i) {
            const Rational y = simple_between(roots[i].first, roots[i + 1].first);
            if (region_.contains({x + shear_ * y, y}, budget_.deadline())) {
                first = first.value_or(i);
                last = i + 1;
            }
        }
        if (!first)
            return std::nullopt;
        const auto branch_of = [&](std::size_t root) {
            Branch branch{roots[root].second, {}};
            for (const Polynomial& p : curves_[branch.curve].derivatives)
                branch.signs.push_back(sign_at(at_abscissa(p, x), roots[root].first));
            return branch;
        };
        return std::array{branch_of(*first), branch_of(last)};
    }

    /// That y is on the branch or above it, or with `side` -1 below. Where the higher derivatives have the branch's
    /// signs, a derivative is monotone in y, so a wrong sign of it tells the side. That stays true at the ends of a
    /// slab.
    Formula beside(const Branch& branch, int side) const {
        const Polynomials& derivatives = curves_[branch.curve].derivatives;
        const auto grows = [&](std::size_t k) {
            return Formula::atom(unsheared(derivatives[k]) * (branch.signs[k + 1] * side), Relation::at_least);
        };
        Formula formula = grows(0);
        for (std::size_t k = 1; k + 1 < derivatives.size(); ++k)
            formula = branch.signs[k] == branch.signs[k + 1] * side ? Formula::all_of({grows(k), formula})
                                                                    : Formula::any_of({grows(k), formula});
        return formula;
    }

    DeepRegion& region_;
    Budget& budget_;
    /// The sweep's x is x_1 - shear * x_2, and its y is x_2.
    Rational shear_;
    std::vector<Point> outer_;
    std::vector<RimPiece> rim_;
    RootInterval ordinates_;
    std::vector<Curve> curves_;
    Polynomials bounding_;
};

} // namespace

Formula swept_formula(DeepRegion& region, Budget& budget) {
    Sweep sweep(region, budget);
    Formula formula = sweep.run();
    return as_plain_conjunction(formula, sweep.bounding_curves(), sweep.outer(), budget.deadline()).value_or(formula);
}

} // namespace capvol
