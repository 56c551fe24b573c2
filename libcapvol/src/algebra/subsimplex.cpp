#include "algebra/subsimplex.hpp"

#include "number/simplest.hpp"

#include <bit>

namespace capvol {
namespace {

template <class List>
double length_of(const List& v) {
    return std::max(std::sqrt(dot(v.data(), v.data(), v.size())), 0x1p-200);
}

/// Takes the part along `points[chosen]` out of all points, and returns the sizes of those parts.
template <class List>
Short<double> project_out(std::vector<List>& points, std::size_t chosen) {
    const List axis = points[chosen];
    const double length = length_of(axis);
    Short<double> parts;
    for (List& point : points) {
        parts.push_back(dot(point.data(), axis.data(), axis.size()) / length);
        for (std::size_t i = 0; i < axis.size(); ++i)
            point[i] -= parts.back() * axis[i] / length;
    }
    return parts;
}

Matrix with_largest_entry_one(const Matrix& rows) {
    Rational largest;
    for (const Vector& row : rows)
        largest = std::max(largest, largest_entry(row));
    return largest.is_zero() ? rows : times(rows, 1 / largest);
}

/// Whole factors keep their numbers short.
Matrix of_about_one_size(Matrix corners, const Matrix& gauge) {
    Vector sizes;
    for (const Vector& corner : corners)
        sizes.push_back(largest_entry(product(gauge, corner)));
    for (std::size_t i = 0; i < corners.size(); ++i)
        corners[i] = scaled(corners[i], (std::ranges::max(sizes) / sizes[i]).rounded(0));
    return corners;
}

} // namespace

Subsimplex::Subsimplex(Matrix corners, const Matrix& gauge, const Matrix& view)
    : corners_(of_about_one_size(std::move(corners), gauge)), places_(size()), on_walls_(whole() + 1) {
    std::vector<std::vector<double>> measured;
    for (const Vector& values : with_largest_entry_one(composed(corners_, transposed(gauge))))
        std::ranges::transform(values, std::back_inserter(measured.emplace_back()), &Rational::to_double);
    for (std::size_t axis = 0; axis < size(); ++axis) {
        const Short<double> parts = project_out(measured, axis);
        for (std::size_t i = 0; i < size(); ++i)
            places_[i].push_back(parts[i]);
    }
    if (!view.empty())
        for (const Vector& image : with_largest_entry_one(composed(corners_, transposed(view))))
            viewed_.push_back(enclosing(image));
}

Subsimplex Subsimplex::on_rays(const Cone& cone, const std::vector<std::size_t>& rays, const Matrix& gauge,
                               const Matrix& view, const IsOnAWall& is_on_a_wall) {
    Matrix corners;
    // A face of a larger cone lies whole in its other walls.
    std::vector<std::vector<std::size_t>> walls_by_face{cone.facets()};
    for (const std::size_t ray : rays) {
        corners.push_back(cone.rays()[ray].direction);
        walls_by_face.resize(2 * walls_by_face.size());
        for (std::size_t face = 0, half = walls_by_face.size() / 2; face < half; ++face)
            std::ranges::set_intersection(walls_by_face[face], cone.rays()[ray].walls,
                                          std::back_inserter(walls_by_face[half + face]));
    }
    Subsimplex simplex(std::move(corners), gauge, view);
    for (Variables face = 1; face <= simplex.whole(); ++face)
        simplex.on_walls_[face] =
            (is_on_a_wall ? is_on_a_wall(walls_by_face[face]) : !walls_by_face[face].empty()) ? 1 : 0;
    return simplex;
}

Matrix Subsimplex::corners(const Matrix& forms) const {
    Matrix images = forms.empty() ? corners_ : composed(corners_, transposed(forms));
    Vector entries{1};
    for (const Vector& image : images)
        entries.insert(entries.end(), image.begin(), image.end());
    return times(std::move(images), primitive(std::move(entries))[0]);
}

std::vector<Variables> Subsimplex::faces_on_walls() const {
    std::vector<Variables> faces;
    for (Variables face = whole(); face > 0; --face)
        if (is_on_a_wall(face))
            faces.push_back(face);
    return faces;
}

Subsimplex Subsimplex::with_corner(std::size_t corner, const Vector& weights) const {
    Subsimplex part = *this;
    std::ranges::fill(part.corners_[corner], 0);
    std::ranges::fill(part.places_[corner], 0);
    if (!viewed_.empty())
        std::ranges::fill(part.viewed_[corner], Interval<double>());
    Variables support = 0;
    for (std::size_t other = 0; other < size(); ++other) {
        if (weights[other].is_zero())
            continue;
        support |= 1U << other;
        add_multiple(part.corners_[corner], corners_[other], weights[other]);
        const auto weight = Interval<double>::around(weights[other]);
        for (std::size_t i = 0; i < size(); ++i)
            part.places_[corner][i] += weight.middle() * places_[other][i];
        if (!viewed_.empty())
            add_scaled(part.viewed_[corner], viewed_[other], weight);
    }
    for (Variables face = 1; face <= whole(); ++face)
        if (has_variable(face, corner))
            part.on_walls_[face] = on_walls_[face | support];
    return part;
}

Subsimplex Subsimplex::halved(std::size_t corner, std::size_t other) const {
    Vector weights(size());
    weights[corner] = weights[other] = Rational(1, 2);
    return with_corner(corner, weights);
}

std::vector<Short<double>> Subsimplex::without(Variables face) const {
    std::vector<Short<double>> points = places_;
    for (std::size_t corner = 0; corner < size(); ++corner)
        if (has_variable(face, corner))
            project_out(points, corner);
    return points;
}

Subsimplex::Edge Subsimplex::longest_edge(Variables seen_from) const {
    std::vector<Short<double>> points = without(seen_from);
    for (Short<double>& point : points)
        for (const double length = length_of(point); double& x : point)
            x /= length;
    Edge longest{0, 0, 0};
    for (std::size_t to = 1; to < size(); ++to) {
        for (std::size_t from = 0; from < to; ++from) {
            Short<double> step = points[to];
            for (std::size_t i = 0; i < size(); ++i)
                step[i] -= points[from][i];
            if (!has_variable(seen_from, from) && !has_variable(seen_from, to) && length_of(step) > longest.length)
                longest = {from, to, length_of(step)};
        }
    }
    return longest;
}

Short<double> Subsimplex::distances(Variables face) const {
    Short<double> lengths;
    for (const Short<double>& point : without(face))
        lengths.push_back(has_variable(face, lengths.size()) ? 0 : length_of(point));
    for (const double largest = std::ranges::max(lengths); double& length : lengths)
        length /= largest;
    return lengths;
}

std::optional<Vector> Subsimplex::simple_point(const Matrix& gauge) const {
    Span span;
    Matrix coordinates;
    for (const Vector& row : composed(gauge, transposed(corners_)))
        if (span.add(row))
            coordinates.push_back(row);
    const long bits = std::max(-std::ilogb(longest_edge(0).length) - 3, 1);
    const Vector simple = simple_direction(product(coordinates, Vector(size(), 1)), bits);
    Vector weights = product(inverse(coordinates).value(), simple);
    if (std::ranges::min(weights) < 0 || std::ranges::count(weights, 0) + 1 >= std::ssize(weights))
        return std::nullopt;
    return weights;
}

} // namespace capvol
