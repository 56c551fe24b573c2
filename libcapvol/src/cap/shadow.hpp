#pragma once

#include "cap/simplex_sum.hpp"
#include "measure/boundary.hpp"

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

    /// Of the image, along one vector.
    SimplexSum derivative_;
};

} // namespace capvol
