#pragma once

#include "capvol/deadline.hpp"
#include "capvol/polynomial.hpp"

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace capvol {

/// The convex hull of some points.
struct ConvexHull {
    std::vector<Point> vertices;
};

/// A bounded polyhedron. The row (b, a_1, ..., a_d) stands for b + <a,x> >= 0.
struct Inequalities {
    std::vector<Vector> rows;
};

/// An outline in the plane, then its holes. Each ring may run either way and may repeat points in a row.
struct Polygon {
    std::vector<std::vector<Point>> rings;
};

/// A closed surface in space. Faces list indices into `vertices`, from 0, and may run either way. A face with more
/// than three vertices is the fan of triangles from its first. A shell inside an odd number of others is a cavity.
struct Mesh {
    std::vector<Point> vertices;
    std::vector<std::vector<std::size_t>> faces;
};

using Shape = std::variant<ConvexHull, Inequalities, Polygon, Mesh>;

struct Piece {
    Shape shape;
    /// Where the piece came from, such as a file, for messages.
    std::string source = {};
    /// A polynomial in the coordinates that is nowhere negative on the piece. Without one, the density is 1.
    std::optional<Polynomial> density = {};
};

/// Reads a polynomial such as "1 + x1*x2^2/3", in x1, x2, ... or in x, y and z. Throws `BadInput`.
CAPVOL_API Polynomial parse_density(std::string_view text);

struct MeasureOptions {
    std::string name = {};
    /// Round the input to this many decimals first.
    std::optional<int> round = {};
    /// Test that no ring or mesh crosses itself. Without the test, the caller vouches for it.
    bool check = true;
    Deadline deadline = {};
};

struct MeasureData;

/// The volume, or a piecewise polynomial density, on a union of full-dimensional rational polytopes. Immutable, and
/// cheap to copy.
///
///     const Measure triangle = Measure::convex_hull({{-1, -1}, {2, -1}, {-1, 2}});
///     triangle.cap({2, 3}, -1);     // 4/3
class CAPVOL_API Measure {
public:
    /// The union of the pieces, which may touch, and overlap if their densities are equal. Throws `BadInput` with the
    /// piece and the cause, or `Undecided` if the sign of a density is out of reach.
    explicit Measure(std::vector<Piece> pieces, const MeasureOptions& options = {});

    /// The convex hull of `vertices`.
    static Measure convex_hull(std::vector<Point> vertices, const MeasureOptions& options = {});

    const std::string& name() const;
    std::size_t dimension() const;
    const Rational& mass() const;

    /// The mass of the halfspace <u,x> <= t, for any nonzero `u`.
    Rational cap(const Vector& u, const Rational& t) const;

    /// The support's boundary as a mesh of simplices: `dimension()` indices a face, ordered so that an outer normal
    /// followed by the edges from the first vertex is a positive basis. In dimension 1 the faces are the end
    /// points of the intervals.
    Mesh boundary() const;

    /// For the library itself.
    const MeasureData& data() const { return *data_; }
    static Measure from_data(MeasureData data);

private:
    Measure() = default;

    std::shared_ptr<const MeasureData> data_;
};

} // namespace capvol
