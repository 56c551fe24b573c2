#include "capvol/error.hpp"
#include "depth/deep_region.hpp"
#include "measure/shapes.hpp"
#include "number/powers.hpp"
#include "number/simplest.hpp"

#include <map>
#include <set>

// An outer polytope is cut down until, shrunk a little towards a point inside, all its vertices are deep.

namespace capvol {
namespace {

/// Throws `Undecided` for a hull that is too large.
Boundary hull_of(std::vector<Point> points, const Deadline& deadline) {
    try {
        return boundary_of(ConvexHull{std::move(points)}, {.deadline = deadline});
    } catch (const BadInput& error) {
        throw Undecided(std::string("the polytopes for this tolerance are too large: ") + error.what());
    }
}

void require_moderate_tolerance(const Rational& tolerance, std::size_t d) {
    const double facets = std::pow(static_cast<double>(d) / tolerance.to_double(), static_cast<double>(d - 1) / 2) *
                          std::ldexp(1.0, static_cast<int>(d));
    if (facets > (d <= 3 ? 1e6 : 4e3))
        throw Undecided("the polytopes for this tolerance would have too many vertices: give a larger tolerance, or a "
                        "time limit");
}

/// The x with <pole, x - center> <= 1 for all poles.
class Polytope {
public:
    explicit Polytope(Point center) : center_(std::move(center)) {}

    const Point& center() const { return center_; }

    /// After `round_poles`, the bound is weakened a little so that its pole is short.
    const Vector& add(const Vector& bound) {
        Vector pole = scaled(VectorView(bound).first(center_.size()), (slack_ - 1) / dot(bound, extended(center_, 1)));
        for (std::size_t i = 0; i < pole_grid_.size(); ++i)
            pole[i] = rounded_to_power_of_two(pole[i], pole_grid_[i]);
        return poles_.emplace_back(std::move(pole));
    }

    /// On the polytope, rounding then changes the product with a pole by less than `slack`.
    void round_poles(const Rational& slack, const Deadline& deadline) {
        const std::set<Vector> corners = vertices(deadline);
        pole_grid_ = grid_for({corners.begin(), corners.end()}, slack);
        slack_ = slack;
        for (const Vector& pole : std::exchange(poles_, {}))
            add(extended(scaled(pole, -1), 1 + dot(pole, center_)));
    }

    /// From the center. They are the facets of the hull of the poles.
    std::set<Vector> vertices(const Deadline& deadline) {
        const Boundary hull = hull_of(std::move(poles_), deadline);
        poles_ = hull.points_in_order();
        std::set<Vector> found;
        for (std::size_t facet = 0; facet < hull.facet_count(); ++facet) {
            const Vector normal = hull.normal(facet);
            found.insert(scaled(normal, hull.scale() / dot(normal, hull.simplex(facet)[0])));
        }
        return found;
    }

    /// For each axis an exponent, such that rounding to those powers of two moves a point by a vector that lies in
    /// `share` times the polytope, and so does its opposite.
    std::vector<long> grid(const Rational& share) const { return grid_for(poles_, share); }

    /// Near center + factor * vertex.
    Point rounded(const Vector& vertex, const Rational& factor, const std::vector<long>& grid) const {
        Point point = center_;
        add_multiple(point, vertex, factor);
        for (std::size_t i = 0; i < point.size(); ++i)
            point[i] = rounded_to_power_of_two(point[i], grid[i]);
        return point;
    }

private:
    /// Rounding a vector to these powers of two changes its product with each of the rows by less than `change`.
    static std::vector<long> grid_for(const Matrix& rows, const Rational& change) {
        std::vector<long> exponents;
        for (const Vector& column : transposed(rows))
            exponents.push_back(binary_magnitude(change / (largest_entry(column) * rows[0].size())) - 2);
        return exponents;
    }

    Point center_;
    Matrix poles_;
    Rational slack_;
    std::vector<long> pole_grid_;
};

/// Cuts until every vertex has a deep point near it, and gives each with that point.
std::map<Vector, Point> refine(DeepRegion& region, Polytope& outer, const Rational& gap, const Rational& rounding,
                               const Deadline& deadline) {
    const std::size_t d = outer.center().size();
    std::map<Vector, Point> accepted;
    for (;;) {
        const std::set<Vector> vertices = outer.vertices(deadline);
        deadline.report("floating body: " + std::to_string(vertices.size()) + " vertices");
        std::erase_if(accepted, [&](const auto& entry) { return !vertices.contains(entry.first); });
        if (accepted.size() == vertices.size())
            return accepted;
        const std::vector<long> grid = outer.grid(rounding);
        const Rational size = largest_entry(*vertices.begin());
        std::vector<Short<double>> new_poles;
        for (const Vector& vertex : vertices) {
            // From space on, one cut takes away several vertices.
            const Short<double> roughly = nearest<double>(scaled(vertex, 1 / size));
            const auto cuts_it = [&](const Short<double>& pole) { return dot(pole.data(), roughly.data(), d) > 1; };
            if (accepted.contains(vertex) || (d > 2 && std::ranges::any_of(new_poles, cuts_it)))
                continue;
            Point near = outer.rounded(vertex, 1 - gap, grid);
            if (const auto bound = region.separate(near, outer.rounded(vertex, 1, grid), deadline))
                new_poles.push_back(nearest<double>(scaled(outer.add(*bound), size)));
            else
                accepted.emplace(vertex, std::move(near));
        }
    }
}

Approximation without_volume(DeepRegion& region, const Deadline& deadline) {
    const std::vector<Point>& simplex = region.simplex(deadline);
    if (const std::optional<RealAlgebraic>& point = region.irrational_point(deadline)) {
        const Ball around = point->enclose(128);
        return {{}, {Point{around.lower()}, Point{around.upper()}}, 0, 0};
    }
    if (simplex.size() <= 1)
        return {simplex, simplex, 0, 0};
    const std::size_t d = region.ambient_dimension();
    Matrix box = region.bounds();
    box.resize(2 * d);
    for (Vector& row : box)
        std::rotate(row.begin(), row.end() - 1, row.end());
    return {simplex, boundary_of(Inequalities{std::move(box)}, {}).points_in_order(), 0, 0};
}

} // namespace

/// Scaled by 1 + r and then rounded by less than r times itself, a polytope still holds the original.
Approximation approximate(DeepRegion& region, const Rational& tolerance, const Deadline& deadline) {
    if (tolerance <= 0 || tolerance >= 1)
        throw BadInput("the tolerance must be strictly between 0 and 1");
    const std::size_t d = region.ambient_dimension();
    if (region.dimension(deadline) < static_cast<int>(d))
        return without_volume(region, deadline);
    if (!deadline.has_time_limit())
        require_moderate_tolerance(tolerance, d);
    Point center(d);
    for (const Point& corner : region.simplex(deadline))
        add_multiple(center, corner, 1 / Rational(d + 1));
    Polytope outer(std::move(center));
    for (const Vector& bound : region.bounds())
        outer.add(bound);
    const double widest = -std::expm1(std::log1p(-tolerance.to_double()) / static_cast<double>(d));
    for (Rational gap = std::max(tolerance / d, to_rational(widest)) * Rational(9, 10);; gap /= 2) {
        gap = simplest_in(gap * Rational(99, 100), gap);
        const Rational rounding = gap / 32;
        outer.round_poles(rounding, deadline);
        std::vector<Point> inside;
        std::vector<Point> outside;
        const std::map<Vector, Point> accepted = refine(region, outer, gap, rounding, deadline);
        const std::vector<long> grid = outer.grid(rounding);
        for (const auto& [vertex, near] : accepted) {
            inside.push_back(near);
            outside.push_back(outer.rounded(vertex, 1 + rounding, grid));
        }
        const Boundary low = hull_of(std::move(inside), deadline);
        const Boundary high = hull_of(std::move(outside), deadline);
        if (low.volume() >= (1 - tolerance) * high.volume())
            return {low.points_in_order(), high.points_in_order(), low.volume(), high.volume()};
    }
}

} // namespace capvol
