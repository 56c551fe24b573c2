#include "capvol/halves.hpp"

#include "cap/arguments.hpp"
#include "capvol/error.hpp"
#include "measure/clipping.hpp"

namespace capvol {

std::vector<Piece> clipped_support(const Measure& measure, const Vector& u, const Rational& t) {
    const std::size_t d = measure.dimension();
    require_normal(u, d);
    if (d != 2 && d != 3)
        throw BadInput("halves are made in dimension 2 or 3, not " + std::to_string(d));
    OpenSurface surface(measure.boundary(), u, t);
    return d == 2 ? std::move(surface).closed_rings() : std::move(surface).closed_mesh();
}

} // namespace capvol
