#pragma once

#include "capvol/rational.hpp"

#include <optional>
#include <span>
#include <vector>

/// Exact linear algebra over Q.
namespace capvol {

using VectorView = std::span<const Rational>;
/// A list of rows.
using Matrix = std::vector<Vector>;

Rational dot(VectorView a, VectorView b);
Vector difference(VectorView a, VectorView b);
Vector scaled(VectorView v, const Rational& factor);
Matrix times(Matrix rows, const Rational& factor);
/// Adds factor * v to `sum`.
void add_multiple(Vector& sum, VectorView v, const Rational& factor);
Vector unit_vector(std::size_t size, std::size_t axis);
bool is_zero(VectorView v);
/// Whether some are not zero, and no two have opposite signs.
bool have_one_sign(VectorView entries);
/// `v` with one more entry.
Vector extended(VectorView v, const Rational& last);
/// "(1, 2/3)", with long numbers shown as decimals.
std::string to_string(VectorView v);

/// The positive multiple of `v` whose entries are coprime integers. Zero stays zero.
Vector primitive(Vector v);

Matrix identity(std::size_t size);
Vector product(const Matrix& m, VectorView v);
/// The matrix of the map `inner` followed by `outer`.
Matrix composed(const Matrix& outer, const Matrix& inner);
Matrix transposed(const Matrix& m);
Rational determinant(const Matrix& square);
std::optional<Matrix> inverse(const Matrix& square);
std::size_t rank(const Matrix& m);

/// A basis of primitive integer vectors, for the vectors of length `size` that are orthogonal to all `rows`.
Matrix kernel(const Matrix& rows, std::size_t size);

/// The vector N with <N, x> = det(x, rows...), for one row less than their length.
Vector cross_product(const Matrix& rows);

/// Replaces independent rows by a basis of their span that has the unit matrix in some columns, and returns those.
/// Each pivot is the largest entry of its row, which keeps the other entries small.
std::vector<std::size_t> reduce_by_largest_pivots(Matrix& rows);

/// The span of the vectors that were added so far.
class Span {
public:
    /// Returns whether `v` made the span larger.
    bool add(Vector v);
    std::size_t dimension() const { return rows_.size(); }

private:
    Matrix rows_;
    std::vector<std::size_t> pivots_;
};

/// The indices of a largest affinely independent subset, each as early as it can be.
std::vector<std::size_t> affine_basis(const std::vector<Point>& points);

} // namespace capvol
