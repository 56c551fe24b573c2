#include "depth/formulas.hpp"

// In a convex polygon, a point's shallowest chord has it as its midpoint, and can be taken to end on two edges that
// converge on the cap's side. The triangle between their lines and the chord has an area that is quadratic in the
// point.

namespace capvol {
namespace {

using Relation = Formula::Relation;

Rational cross(const Vector& a, const Vector& b) { return a[0] * b[1] - a[1] * b[0]; }

/// Counterclockwise, with indices that may go round up to twice.
class Ring {
public:
    explicit Ring(const Boundary& hull) : corners_(hull.points_in_order()), swept_{0} {
        for (std::size_t i = 0; i < 2 * size(); ++i)
            swept_.push_back(swept_.back() + cross((*this)[i], (*this)[i + 1]));
    }

    std::size_t size() const { return corners_.size(); }
    const Point& operator[](std::size_t i) const { return corners_[i % size()]; }
    Vector edge(std::size_t i) const { return difference((*this)[i + 1], (*this)[i]); }

    /// Of the polygon with the corners from `first` to `last`.
    Rational area(std::size_t first, std::size_t last) const {
        return (swept_[last] - swept_[first] + cross((*this)[last], (*this)[first])) / 2;
    }

    /// Positive on the left of the chord.
    Polynomial left_of(std::size_t from, std::size_t to) const {
        const Vector along = difference((*this)[to], (*this)[from]);
        return affine_form({-along[1], along[0], -cross(along, (*this)[from])});
    }

private:
    std::vector<Point> corners_;
    Vector swept_;
};

/// The chord with a given midpoint between the lines of edges i and j cuts off at least `area`, unless it falls short
/// of one of the edges. Past their far ends the cap is smaller than the triangle says, so the condition is still
/// needed.
Formula chord_condition(const Ring& ring, std::size_t i, std::size_t j, const Rational& area) {
    const Polynomial first = ring.left_of(i, i + 1);
    const Polynomial second = ring.left_of(j, j + 1);
    const Rational turn = cross(ring.edge(i), ring.edge(j));
    const Rational near_first = second(ring[i + 1]);
    const Rational near_second = first(ring[j]);
    const Rational outside = near_first * near_second / (2 * turn) - ring.area(i + 1, j);
    std::vector<Formula> either{
        Formula::atom(first * second * (2 / turn) - Polynomial(2, outside + area), Relation::at_least)};
    if (j != i + 1) {
        either.push_back(Formula::atom(Polynomial(2, near_first) - second * 2, Relation::above));
        either.push_back(Formula::atom(Polynomial(2, near_second) - first * 2, Relation::above));
    }
    return Formula::any_of(std::move(either));
}

} // namespace

/// The longest chord from a corner with too small a cap stands for all pairs of edges within that cap. If those chords
/// are the edges, they need not be stated: the conics give neighbouring edges the same sign, and no point is outside
/// all.
std::optional<Formula> convex_polygon_formula(const Measure& measure, const Rational& alpha, const Deadline& deadline) {
    const std::optional<Boundary> hull = as_convex_body(measure, deadline);
    if (!hull)
        return std::nullopt;
    const Ring ring(*hull);
    const Rational area = alpha * hull->volume();
    std::vector<Formula> conics;
    std::vector<Formula> chords;
    bool are_edges = true;
    for (std::size_t i = 0, last = 0; i < ring.size(); ++i) {
        deadline.check();
        for (last = std::max(last, i + 1); ring.area(i, last + 1) < area;)
            ++last;
        chords.push_back(Formula::atom(ring.left_of(i, last), Relation::above));
        are_edges = are_edges && last == i + 1;
        for (std::size_t j = last; ring.area(i + 1, j) < area; ++j)
            if (cross(ring.edge(i), ring.edge(j)) > 0)
                conics.push_back(chord_condition(ring, i, j, area));
    }
    if (!are_edges)
        conics.insert(conics.end(), chords.begin(), chords.end());
    return Formula::all_of(std::move(conics));
}

} // namespace capvol
