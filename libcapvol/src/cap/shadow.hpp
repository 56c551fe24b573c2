#pragma once

#include "capvol/deadline.hpp"
#include "measure/boundary.hpp"

#include <map>
#include <optional>

namespace capvol {

/// The image of a measure, with the mass 1, under the linear map with some independent rows. It decides the shares of
/// all caps whose normals those rows span.
class Shadow {
public:
    Shadow(const Boundary& chain, const Matrix& rows);

    /// These are exact, but may miss an equality if there are many facets.
    bool equals(const Shadow& other, const Deadline& deadline) const;
    std::optional<Point> center_of_symmetry(const Deadline& deadline) const;

private:
    Shadow() = default;

    /// The derivative of the image along one vector: a weight for each sorted list of corners.
    std::map<Matrix, Rational> terms_;
};

} // namespace capvol
