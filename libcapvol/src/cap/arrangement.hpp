#pragma once

#include "cap/symbolic_cap.hpp"
#include "number/cone.hpp"

#include <deque>
#include <functional>

namespace capvol {

/// The sign of h = t - <u,v> at each vertex of an arrangement: 1 inside the cap, 0 on the hyperplane, -1 outside.
using Signs = std::vector<signed char>;

/// A positive multiple of h at a point, as a linear form in (u, t).
Vector form_through(const Point& point);

/// The slicing arrangement. A cone's wall has the index of its vertex as its label.
class Arrangement {
public:
    explicit Arrangement(const std::vector<Measure>& measures);

    std::size_t dimension() const { return vertices_[0].size(); }
    const std::vector<Measure>& measures() const { return measures_; }

    /// All different, measure by measure. The first d+1 are affinely independent.
    const std::vector<Point>& vertices() const { return vertices_; }
    /// How many vertices the measures up to this one have together.
    std::size_t vertices_through(std::size_t measure) const { return vertex_counts_[measure]; }

    /// A positive multiple of h at a vertex, as a linear form in (u, t).
    const Vector& form(std::size_t vertex) const { return forms_[vertex]; }
    const Matrix& forms() const { return forms_; }

    Signs signs_at(VectorView hyperplane) const;

    /// The closure of the cell with these signs, which must exist.
    Cone cell(const Signs& signs) const;
    /// The cone on which the first d+1 vertices have these signs, not all of them zero.
    Cone orthant(const Signs& signs) const;

    const SymbolicCap& symbolic(std::size_t measure) const { return caps_[measure]; }

    /// The cap function that holds at this hyperplane, and on its whole cell.
    std::shared_ptr<const LinearFraction> cap_at(std::size_t measure, VectorView hyperplane,
                                                 const Deadline& deadline) const;

private:
    std::vector<Measure> measures_;
    std::vector<Point> vertices_;
    std::vector<std::size_t> vertex_counts_;
    Matrix forms_;
    /// The basis that is dual to the first d+1 forms.
    Matrix dual_basis_;
    std::deque<SymbolicCap> caps_;
};

/// A depth-first walk that splits the cones by one vertex after another.
class ChamberWalk {
public:
    /// Whether to go on into a cone in which the first `fixed` vertices have fixed signs.
    using Filter = std::function<bool(const Cone& cone, std::size_t fixed, const Deadline& deadline)>;

    /// `region` is a cone over a polytope of hyperplanes: only chambers that meet its inside are found.
    ChamberWalk(const Arrangement& arrangement, Filter filter, const std::optional<Cone>& region = std::nullopt);

    std::optional<Cone> next(const Deadline& deadline);

private:
    struct Branch {
        Cone cone;
        std::optional<Cone> region;
        std::size_t fixed;
    };

    bool restrict_region(Branch& branch, std::size_t vertex, int sign) const;

    const Arrangement& arrangement_;
    Filter filter_;
    std::vector<Branch> pending_;
};

} // namespace capvol
