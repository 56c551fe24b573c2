#include "depth/quotient.hpp"

#include "measure/projection.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

void require_length(const std::string& name, const Vector& v, std::size_t dimension) {
    if (v.size() != dimension)
        throw BadInput(name + " has " + counted(v.size(), "coordinate") + ", but the dimension is " +
                       std::to_string(dimension));
}

} // namespace

Quotient::Quotient(const Matrix& directions, std::size_t dimension) {
    Span span;
    for (const Vector& direction : directions) {
        const std::string name = "direction " + std::to_string(span.dimension() + 1);
        require_length(name, direction, dimension);
        if (!span.add(direction))
            throw BadInput(name + (is_zero(direction) ? " is zero" : " depends linearly on those before it"));
    }
    if (directions.size() == dimension)
        throw BadInput("the directions span the whole space: a flat has at most " +
                       counted(dimension - 1, "direction"));
    Matrix basis;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        if (span.add(unit_vector(dimension, axis))) {
            axes.push_back(axis);
            basis.push_back(unit_vector(dimension, axis));
        }
    }
    basis.insert(basis.end(), directions.begin(), directions.end());
    rows = transposed(inverse(basis).value());
    rows.resize(axes.size());
}

Measure Quotient::image_of(const Measure& measure, const Deadline& deadline) const {
    return rows.size() == measure.dimension() ? measure : projected(measure, rows, deadline);
}

void require_point(const Point& point, std::size_t dimension) { require_length("the point", point, dimension); }

} // namespace capvol
