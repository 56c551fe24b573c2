#pragma once

#include "number/cone.hpp"
#include "search/box.hpp"

#include <array>

/// The subdivision of all directions into boxes. Their coordinates are exact.
namespace capvol {

using DirectionCell = Directions<double>;

/// The 2d faces of the cube.
std::vector<DirectionCell> all_directions(std::size_t dimension);

std::vector<Short<double>> corners_of(const Short<double>& center, const Short<double>& radius);

/// Across its longest side.
std::array<DirectionCell, 2> halves_of(const DirectionCell& box);

/// Boxes of the subdivision that hold these. They are as small as they can be if they are to be about `wanted`.
std::vector<DirectionCell> coarsened(std::vector<DirectionCell> boxes, std::size_t wanted);

/// A few dozen directions that are spread over the sphere, or in a high dimension about 2 d^2.
std::vector<Short<double>> spread_directions(std::size_t dimension);

/// The vectors x for which `to_box` * x is in the box. Its walls have labels from `first_label` on.
Cone cone_over(const DirectionCell& box, const Matrix& to_box, std::size_t first_label);

/// The largest difference of two coordinates.
template <class Real>
Real distance(const Short<Real>& a, const Short<Real>& b) {
    Real largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        largest = std::max<Real>(largest, abs(a[i] - b[i]));
    return largest;
}

} // namespace capvol
