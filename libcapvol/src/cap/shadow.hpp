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
    static bool cancel(const std::vector<const Shadow*>& shadows, const Vector& factors, const Deadline& deadline);
    bool equals(const Shadow& other, const Deadline& deadline) const {
        return cancel({this, &other}, {1, -1}, deadline);
    }
    std::optional<Point> center_of_symmetry(const Deadline& deadline) const;

private:
    Shadow() = default;

    /// Of the image, along one vector.
    SimplexSum derivative_;
};

} // namespace capvol
