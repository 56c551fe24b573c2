#include "search/frame.hpp"

#include "measure/measure_data.hpp"
#include "number/powers.hpp"
#include "number/simplest.hpp"

#include <algorithm>
#include <cmath>

namespace capvol {
namespace {

/// Evenly spaced points of a boundary, and enough others to span the space.
std::vector<Point> sample_of(const Boundary& boundary) {
    constexpr std::size_t wanted = 128;
    std::vector<Point> sample;
    for (std::size_t i = 0; i < boundary.point_count(); i += boundary.point_count() / wanted + 1)
        sample.push_back(boundary.true_point(i));
    Span span;
    for (const Point& point : sample)
        if (span.dimension() < boundary.dimension())
            span.add(difference(point, sample[0]));
    for (std::size_t i = 0; span.dimension() < boundary.dimension(); ++i)
        if (span.add(difference(boundary.true_point(i), sample[0])))
            sample.push_back(boundary.true_point(i));
    return sample;
}

/// Each sample weighs the same, whatever its size.
Matrix covariance_of(const std::vector<std::vector<Point>>& samples) {
    const Point& base = samples[0][0];
    const std::size_t d = base.size();
    Vector mean(d);
    Matrix covariance(d, Vector(d));
    for (const std::vector<Point>& sample : samples) {
        Vector sum(d);
        Matrix squares(d, Vector(d));
        for (const Point& point : sample) {
            const Vector x = difference(point, base);
            add_multiple(sum, x, 1);
            for (std::size_t i = 0; i < d; ++i)
                add_multiple(squares[i], x, x[i]);
        }
        const Rational weight = 1 / Rational(sample.size() * samples.size());
        add_multiple(mean, sum, weight);
        for (std::size_t i = 0; i < d; ++i)
            add_multiple(covariance[i], squares[i], weight);
    }
    for (std::size_t i = 0; i < d; ++i)
        add_multiple(covariance[i], mean, -mean[i]);
    return covariance;
}

Rational rough_inverse_root(const Rational& x) {
    const long half_magnitude = binary_magnitude(x) / 2;
    return Rational::from_double(1 / std::sqrt(x.shifted(-2 * half_magnitude).to_double())).shifted(-half_magnitude);
}

/// A short matrix L for which L * covariance * L^T is near the identity: Gram-Schmidt, then rounding.
Matrix whitening(const Matrix& covariance) {
    constexpr long kept_bits = 6;
    const std::size_t d = covariance.size();
    Matrix orthogonal;
    Vector variances;
    Matrix result;
    for (std::size_t i = 0; i < d; ++i) {
        Vector row = unit_vector(d, i);
        for (std::size_t j = 0; j < i; ++j)
            add_multiple(row, orthogonal[j], -dot(covariance[i], orthogonal[j]) / variances[j]);
        variances.push_back(dot(covariance[i], row));
        result.push_back(scaled(row, rough_inverse_root(variances[i])));
        orthogonal.push_back(std::move(row));
        for (std::size_t j = 0; j <= i; ++j)
            result[i][j] = rounded_to_power_of_two(result[i][j], -kept_bits - binary_magnitude(covariance[j][j]) / 2);
    }
    return result;
}

/// A short point near the middle of the box around `points`.
Vector middle_of(const std::vector<Point>& points) {
    constexpr long kept_bits = 4;
    Vector middle;
    for (const Vector& values : transposed(points)) {
        const auto [low, high] = std::minmax_element(values.begin(), values.end());
        const long finest = binary_magnitude(*high - *low) - kept_bits;
        const bool on_grid = low->is_integer() && high->is_integer();
        middle.push_back(rounded_to_power_of_two((*low + *high) / 2, on_grid ? std::max(finest, 0L) : finest));
    }
    return middle;
}

/// Places a measure by the map x -> linear * x, which is taken as a multiple of an integer matrix.
PlacedMeasure placed(const Measure& measure, std::vector<Point> sample, const Matrix& linear, const Rational& alpha) {
    Rational unit;
    for (const Vector& row : linear)
        for (const Rational& x : row)
            fmpq_gcd(unit.get(), unit.get(), x.get());
    Matrix integral;
    for (const Vector& row : linear)
        integral.push_back(scaled(row, 1 / unit));

    const Boundary& boundary = measure.data().simplest(measure.data().boundary);
    for (Point& point : sample)
        point = scaled(product(integral, point), boundary.scale());
    const Vector middle = middle_of(sample);
    Boundary image = boundary.transformed(integral, middle);
    long bits = std::numeric_limits<long>::min();
    for (std::size_t i = 0; i < image.point_count(); ++i)
        for (const Rational& x : image.grid_point(i))
            if (!x.is_zero())
                bits = std::max(bits, binary_magnitude(x));
    Rational volume =
        measure.mass() * determinant(integral) * power(boundary.scale(), static_cast<long>(boundary.dimension()));
    if (boundary.is_weighted()) { // a mean density near 1 in the unit cube stays in range
        const Rational factor =
            Rational(1).shifted(bits * static_cast<long>(boundary.dimension()) - binary_magnitude(volume));
        image.multiply_weights(factor);
        volume *= factor;
    }
    const Rational grid_unit = unit / boundary.scale();
    return {{std::move(image), bits, std::move(volume), alpha, measure.data().is_log_concave},
            scaled(middle, grid_unit),
            grid_unit.shifted(bits)};
}

} // namespace

Frame::Frame(const std::vector<Measure>& measures, const Vector& alpha, const Pivots& pivots) {
    std::vector<std::vector<Point>> samples;
    samples.reserve(measures.size());
    for (const Measure& measure : measures)
        samples.push_back(sample_of(measure.data().boundary));
    linear = whitening(covariance_of(samples));
    on_normals = transposed(inverse(linear).value());

    origin.resize(dimension());
    for (std::size_t i = 0; i < measures.size(); ++i) {
        this->measures.push_back(placed(measures[i], std::move(samples[i]), linear, alpha[i]));
        add_multiple(origin, this->measures[i].center, 1 / Rational(measures.size()));
    }
    for (PlacedMeasure& measure : this->measures)
        measure.center = difference(measure.center, origin);
    for (const auto& [index, pivot] : pivots)
        this->measures[index].pivot = unit_point(this->measures[index], pivot);
}

Point Frame::unit_point(const PlacedMeasure& measure, const Point& x) const {
    return scaled(difference(difference(product(linear, x), origin), measure.center), 1 / measure.size);
}

PlacedMeasure Frame::place(const Measure& measure, const Rational& alpha) const {
    PlacedMeasure result = placed(measure, sample_of(measure.data().boundary), linear, alpha);
    result.center = difference(result.center, origin);
    return result;
}

Short<Interval<double>> Frame::enclose(const Point& x) const {
    Short<Interval<double>> result;
    for (const Rational& y : difference(product(linear, x), origin))
        result.push_back(Interval<double>::around(y));
    return result;
}

Vector Frame::hyperplane_in_input(const Short<double>& u, double t) const {
    Vector normal;
    for (const double x : u)
        normal.push_back(to_rational(x));
    return extended(product(transposed(linear), normal), to_rational(t) + dot(normal, origin));
}

Short<Interval<BigFloat>> Frame::normal_in_frame(const Balls& u) const {
    Short<Interval<BigFloat>> result;
    for (const Ball& x : product(on_normals, u))
        result.push_back(to_interval(x));
    return result;
}

Matrix Frame::on_hyperplanes() const {
    Matrix rows;
    for (const Vector& row : on_normals)
        rows.push_back(extended(row, 0));
    rows.push_back(extended(product(transposed(on_normals), scaled(origin, -1)), 1));
    return rows;
}

} // namespace capvol
