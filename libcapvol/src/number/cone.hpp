#pragma once

#include "number/budget.hpp"
#include "number/linear_algebra.hpp"

#include <optional>
#include <set>
#include <utility>

namespace capvol {

/// A polyhedral cone without lines, in double description: its extreme rays, and for each the walls that it lies on.
/// A polytope is the cone over its vertices (x, 1).
class Cone {
public:
    struct Ray {
        /// Coprime integers.
        Vector direction;
        /// The labels of the walls that contain the ray, in increasing order.
        std::vector<std::size_t> walls;
    };

    /// The cone spanned by linearly independent vectors. The wall opposite `basis[i]` gets `labels[i]`.
    static Cone spanned_by(const Matrix& basis, const std::vector<std::size_t>& labels);

    /// The cone on which all of the linearly independent `forms` are at least zero.
    static Cone bounded_by(const Matrix& forms, const std::vector<std::size_t>& labels);

    /// The same for any forms that span their space, labelled by their indices, or nothing if it has a lower dimension.
    static std::optional<Cone> from_inequalities(const Matrix& forms, const Deadline& deadline);

    const std::vector<Ray>& rays() const { return rays_; }
    std::size_t dimension() const { return dimension_; }

    /// Whether `form` is positive, and whether it is negative, somewhere on the cone.
    std::pair<bool, bool> takes_signs(VectorView form) const;
    bool is_crossed_by(VectorView form) const { return takes_signs(form) == std::pair(true, true); }

    /// The part with form >= 0, or nothing if that has a lower dimension. `label` must be new to this cone.
    std::optional<Cone> clipped(VectorView form, std::size_t label) const;

    /// The part with form = 0, for a form that takes both signs. It has one dimension less.
    Cone sliced(VectorView form) const;

    /// The parts on which such a form is at least zero, zero, and at most zero.
    std::vector<Cone> split_by(VectorView form) const;

    /// The part with form = 0, for a form that has just one sign, or nothing if that is the origin.
    std::optional<Cone> face(VectorView form) const;

    /// A point of the relative interior.
    Vector interior_point() const;

    /// Those of `rays()`.
    Matrix directions() const;
    /// The same as a key, which equal cones share.
    std::set<Vector> ray_set() const;

    /// The labels of the walls that are facets, in increasing order.
    std::vector<std::size_t> facets() const;

    std::vector<Cone> facet_cones() const;
    /// All but itself and the origin, from the highest dimension down.
    std::vector<Cone> faces(Budget& budget) const;

    /// A triangulation without new rays, as lists of indices into `rays()`.
    std::vector<std::vector<std::size_t>> triangulation() const;

private:
    using Face = std::vector<std::size_t>;

    bool spans_an_edge(std::size_t a, std::size_t b, const std::vector<std::size_t>& common_walls) const;
    std::vector<std::pair<std::size_t, Face>> facets_of(const Face& face) const;
    std::vector<Face> triangulation_of(const Face& face) const;

    std::vector<Ray> rays_;
    std::size_t dimension_ = 0;
};

} // namespace capvol
