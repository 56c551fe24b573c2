#include "measure/boundary.hpp"

#include "number/powers.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The least common multiple of some integers, given up once it is much longer than the longest of them.
class ShortMultiple {
public:
    void include(const fmpz* integer) {
        constexpr flint_bitcnt_t slack = 128;
        if (given_up_ || fmpz_divisible(fmpq_numref(multiple_.get()), integer) != 0)
            return;
        fmpz_lcm(fmpq_numref(multiple_.get()), fmpq_numref(multiple_.get()), integer);
        longest_ = std::max(longest_, fmpz_bits(integer));
        given_up_ = fmpz_bits(fmpq_numref(multiple_.get())) > 2 * longest_ + slack;
    }
    Rational or_one() const { return given_up_ ? 1 : multiple_; }

private:
    Rational multiple_ = 1;
    flint_bitcnt_t longest_ = 0;
    bool given_up_ = false;
};

Matrix edges_of(const Simplex& simplex) {
    Matrix edges;
    for (std::size_t k = 1; k < simplex.size(); ++k)
        edges.push_back(difference(simplex[k], simplex[0]));
    return edges;
}

} // namespace

Rational normal_component(const Simplex& simplex, std::size_t axis) {
    const auto edge = [&](std::size_t k, std::size_t i) { return simplex[k][i] - simplex[0][i]; };
    if (simplex.size() == 1)
        return 1;
    if (simplex.size() == 2)
        return axis == 0 ? edge(1, 1) : -edge(1, 0);
    if (simplex.size() == 3) {
        const std::size_t i = (axis + 1) % 3;
        const std::size_t j = (axis + 2) % 3;
        return edge(1, i) * edge(2, j) - edge(1, j) * edge(2, i);
    }
    Matrix rows = edges_of(simplex);
    rows.insert(rows.begin(), unit_vector(simplex.size(), axis));
    return determinant(rows);
}

Vector normal_of(const Simplex& simplex) {
    if (simplex.size() > 3)
        return cross_product(edges_of(simplex));
    Vector normal;
    normal.reserve(simplex.size());
    for (std::size_t axis = 0; axis < simplex.size(); ++axis)
        normal.push_back(normal_component(simplex, axis));
    return normal;
}

Boundary::Boundary(std::size_t dimension, std::vector<Point> points)
    : dimension_(dimension), source_dimension_(dimension), corners_per_facet_(dimension),
      auxiliary_(points.size(), false) {
    ShortMultiple multiple;
    for (const Point& point : points)
        for (const Rational& x : point)
            multiple.include(fmpq_denref(x.get()));
    scale_ = multiple.or_one();
    coordinates_.reserve(points.size() * dimension);
    for (Point& point : points)
        for (Rational& x : point)
            coordinates_.push_back(std::move(x *= scale_));
}

Boundary Boundary::joined(const std::vector<Boundary>& parts) {
    Boundary sum(parts[0].dimension(), {});
    ShortMultiple multiple;
    for (const Boundary& part : parts)
        multiple.include(fmpq_numref(part.scale_.get()));
    sum.scale_ = multiple.or_one();
    for (const Boundary& part : parts) {
        const auto first_point = static_cast<Index>(sum.point_count());
        const Rational factor = sum.scale_ / part.scale_;
        for (const Rational& x : part.coordinates_)
            sum.coordinates_.push_back(x * factor);
        for (const Index corner : part.corners_)
            sum.corners_.push_back(first_point + corner);
        sum.auxiliary_.insert(sum.auxiliary_.end(), part.auxiliary_.begin(), part.auxiliary_.end());
        sum.reversed_.insert(sum.reversed_.end(), part.reversed_.begin(), part.reversed_.end());
    }
    return sum;
}

long Boundary::height() const {
    long longest = scale_.height();
    for (const Rational& x : coordinates_)
        longest = std::max(longest, x.height());
    return longest;
}

std::vector<Point> Boundary::points_in_order() const {
    std::vector<Index> next(point_count());
    for (std::size_t edge = 0; dimension_ == 2 && edge < facet_count(); ++edge)
        next[corners(edge)[reversed_[edge] ? 1 : 0]] = corners(edge)[reversed_[edge] ? 0 : 1];
    std::vector<Point> points;
    for (Index i = 0; points.size() < point_count(); i = dimension_ == 2 ? next[i] : i + 1)
        points.push_back(true_point(i));
    return points;
}

Index Boundary::add_grid_point(VectorView point, bool auxiliary) {
    coordinates_.insert(coordinates_.end(), point.begin(), point.end());
    auxiliary_.push_back(auxiliary);
    return static_cast<Index>(point_count() - 1);
}

std::vector<Index> Boundary::used_points() const {
    std::vector<char> is_used(point_count(), 0);
    for (const Index corner : corners_)
        is_used[corner] = 1;
    std::vector<Index> used;
    for (Index point = 0; point < point_count(); ++point)
        if (is_used[point] != 0)
            used.push_back(point);
    return used;
}

Simplex Boundary::simplex(std::size_t facet) const {
    Simplex result;
    for (const Index corner : corners(facet))
        result.push_back(grid_point(corner));
    return result;
}

Vector Boundary::normal(std::size_t facet) const {
    if (is_weighted())
        return {&normals_[facet * dimension_], &normals_[facet * dimension_] + dimension_};
    Vector result = normal_of(simplex(facet));
    if (reversed_[facet])
        for (Rational& x : result)
            x = -std::move(x);
    return result;
}

Rational Boundary::normal(std::size_t facet, std::size_t axis) const {
    if (is_weighted())
        return normals_[facet * dimension_ + axis];
    Rational component = normal_component(simplex(facet), axis);
    return reversed_[facet] ? -std::move(component) : std::move(component);
}

void Boundary::add_facet(std::span<const Index> corners, bool reversed) {
    corners_.insert(corners_.end(), corners.begin(), corners.end());
    reversed_.push_back(reversed);
}

Boundary Boundary::points_only() const {
    Boundary result(dimension_, {});
    result.scale_ = scale_;
    result.coordinates_ = coordinates_;
    result.auxiliary_ = auxiliary_;
    return result;
}

Boundary Boundary::weighted_points(std::size_t degree) const {
    Boundary result = points_only();
    result.corners_per_facet_ = dimension_ + degree;
    return result;
}

Boundary Boundary::points_for_image_of(const Boundary& source) const {
    Boundary result = points_only();
    result.auxiliary_ = source.auxiliary_;
    result.source_dimension_ = source.source_dimension_;
    result.corners_per_facet_ = source.corners_per_facet_;
    return result;
}

void Boundary::add_weighted_facet(std::span<const Index> corners, VectorView normal) {
    add_facet(corners);
    normals_.insert(normals_.end(), normal.begin(), normal.end());
}

void Boundary::multiply_weights(const Rational& factor) {
    for (Rational& x : normals_)
        x *= factor;
}

Boundary Boundary::transformed(const Matrix& linear, VectorView shift) const {
    Boundary image(dimension_, {});
    image.coordinates_.reserve(coordinates_.size());
    for (std::size_t i = 0; i < point_count(); ++i)
        for (std::size_t axis = 0; axis < dimension_; ++axis)
            image.coordinates_.push_back(dot(linear[axis], grid_point(i)) - shift[axis]);
    image.auxiliary_ = auxiliary_;
    image.corners_ = corners_;
    image.reversed_ = reversed_;
    image.corners_per_facet_ = corners_per_facet_;
    if (is_weighted()) {
        const Matrix on_normals = transposed(inverse(linear).value());
        for (std::size_t facet = 0; facet < facet_count(); ++facet)
            for (Rational& x : product(on_normals, normal(facet)))
                image.normals_.push_back(std::move(x));
        image.multiply_weights(determinant(linear));
    }
    return image;
}

/// The divergence theorem for the field x_0 e_0: the flux through a facet is N_0 times the mean of x_0.
Rational Boundary::volume_term(std::size_t facet) const {
    Rational sum;
    for (const Index corner : corners(facet))
        sum += grid_point(corner)[0];
    return sum * normal(facet, 0);
}

Rational Boundary::volume_unit() const { return factorial(dimension_ - 1) * corners_per_facet_; }

Rational Boundary::volume() const {
    Rational sum;
    for (std::size_t facet = 0; facet < facet_count(); ++facet)
        sum += volume_term(facet);
    return sum / (volume_unit() * power(scale_, static_cast<long>(dimension_)));
}

} // namespace capvol
