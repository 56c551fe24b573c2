#pragma once

#include "capvol/formula.hpp"
#include "capvol/measure.hpp"

namespace capvol {

/// Two convex polytopes, by their vertices, that a convex set is proved to lie between. In the plane the vertices run
/// counterclockwise.
struct Approximation {
    std::vector<Point> inner;
    std::vector<Point> outer;
    /// Bounds on the set's volume. For a full-dimensional set they are the volumes of the two.
    Rational low;
    Rational high;
};

struct FloatingBodyData;

/// The points that have at least a given depth, for one measure or for each of several: a compact convex set.
/// Copies share what has been computed, and threads may share a body. Each function may throw `Undecided`.
///
///     const FloatingBody body = floating_body(triangle, Rational(1, 3));
///     std::cout << body.description().to_string({"x", "y"});
class CAPVOL_API FloatingBody {
public:
    /// For the library itself.
    explicit FloatingBody(std::shared_ptr<FloatingBodyData> data) : data_(std::move(data)) {}

    std::size_t ambient_dimension() const;

    /// Exactly.
    bool contains(const Point& point, const Deadline& deadline = {}) const;

    /// From -1, if it is empty, to the dimension of the space.
    int dimension(const Deadline& deadline = {}) const;
    bool is_empty(const Deadline& deadline = {}) const;
    /// With short coordinates. On the line the only point may be irrational: then this throws `Undecided`.
    std::optional<Point> some_point(const Deadline& deadline = {}) const;

    /// With high - low <= tolerance * high, for a tolerance between 0 and 1.
    Approximation approximate(const Rational& tolerance, const Deadline& deadline = {}) const;
    /// A tolerance that takes moments in this dimension.
    Rational usual_tolerance() const;

    /// A formula in (x_1, ..., x_d) that holds just on the body: quantifier-free if such a one is proved within the
    /// limits, and otherwise `quantified_description`.
    Formula description(const Deadline& deadline = {}) const;
    /// It says that the point is in no halfspace (u, t) with a smaller share.
    Formula quantified_description(const Deadline& deadline = {}) const;

    /// Irreducible polynomials whose zeros hold the boundary of a full-dimensional body. Some may miss it.
    std::vector<Polynomial> boundary_polynomials(const Deadline& deadline = {}) const;

private:
    std::shared_ptr<FloatingBodyData> data_;
};

/// The points of depth at least `alpha`, which is strictly between 0 and 1, and 1/(d+1) by default. Throws `BadInput`.
CAPVOL_API FloatingBody floating_body(const Measure& measure, const std::optional<Rational>& alpha = std::nullopt);

} // namespace capvol
