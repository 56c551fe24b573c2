#include "measure/projection.hpp"

#include "measure/comparison.hpp"
#include "measure/measure_data.hpp"

#include <algorithm>

namespace capvol {

/// The chain is minus the gradient of the density. The image's gradient is the image of the gradient, mapped once more.
Measure projected(const Measure& measure, const Matrix& rows, const Deadline& deadline) {
    const Boundary& chain = measure.data().boundary;
    const std::size_t d = chain.dimension();
    std::vector<Point> points;
    for (std::size_t i = 0; i < chain.point_count(); ++i)
        points.push_back(product(rows, chain.true_point(i)));
    Boundary image = Boundary(rows.size(), std::move(points)).points_for_image_of(chain);

    // A derivative of the image is one along any vector that the map takes to that axis.
    Matrix basis = rows;
    Span span;
    for (const Vector& row : rows)
        span.add(row);
    for (std::size_t axis = 0; axis < d; ++axis)
        if (span.add(unit_vector(d, axis)))
            basis.push_back(unit_vector(d, axis));
    Matrix lifts = transposed(inverse(basis).value());
    lifts.resize(rows.size());
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        deadline.check();
        if (const Vector normal = product(lifts, chain.normal(facet)); !is_zero(normal))
            image.add_weighted_facet(chain.corners(facet), normal);
    }
    MeasureData data{measure.name(), std::move(image), 0};
    data.mass = data.boundary.volume();
    data.is_uniform = false;
    data.may_have_empty_slices = measure.data().may_have_empty_slices;
    data.is_log_concave = measure.data().is_log_concave;
    data.find_center = [measure, rows](const Deadline& limit) {
        const std::optional<Point> center = known_center(measure, limit);
        return center ? std::optional(product(rows, *center)) : std::nullopt;
    };
    return Measure::from_data(std::move(data));
}

std::optional<Point> known_center(const Measure& measure, const Deadline& deadline) {
    const MeasureData& data = measure.data();
    if (data.find_center)
        return data.find_center(deadline);
    return data.is_uniform ? center_of_symmetry(data, deadline) : std::nullopt;
}

std::pair<Point, Point> bounding_box(const std::vector<Measure>& measures) {
    std::pair box(measures[0].data().boundary.true_point(0), measures[0].data().boundary.true_point(0));
    for (const Measure& measure : measures) {
        const Boundary& chain = measure.data().boundary;
        for (std::size_t axis = 0; axis < chain.dimension(); ++axis) {
            const Rational* low = &chain.grid_point(0)[axis];
            const Rational* high = low;
            for (std::size_t i = 1; i < chain.point_count(); ++i) {
                const Rational* x = &chain.grid_point(i)[axis];
                low = *x < *low ? x : low;
                high = *x > *high ? x : high;
            }
            box.first[axis] = std::min(box.first[axis], *low / chain.scale());
            box.second[axis] = std::max(box.second[axis], *high / chain.scale());
        }
    }
    return box;
}

std::vector<Point> vertices_of(const Measure& measure) {
    const Boundary& chain = measure.data().boundary;
    std::vector<Point> vertices;
    for (const Index point : chain.used_points())
        if (!chain.is_auxiliary(point))
            vertices.push_back(chain.true_point(point));
    std::sort(vertices.begin(), vertices.end());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    return vertices;
}

} // namespace capvol
