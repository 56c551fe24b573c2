#include "cap/arguments.hpp"

#include "capvol/ball.hpp"
#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "number/quote.hpp"

namespace capvol {

Vector shares_for(const Vector& alpha, std::size_t measure_count) {
    if (alpha.size() > 1 && alpha.size() != measure_count)
        throw BadInput("alpha has " + counted(alpha.size(), "number") + " for " + counted(measure_count, "measure") +
                       ": give one, or one for each measure");
    for (const Rational& share : alpha)
        if (share <= 0 || share >= 1)
            throw BadInput("alpha must be strictly between 0 and 1, not " + quote(share.to_string()));
    return alpha.size() == measure_count ? alpha : Vector(measure_count, alpha.empty() ? Rational(1, 2) : alpha[0]);
}

void require_normal(VectorView u, std::size_t dimension) {
    if (u.size() != dimension)
        throw BadInput("the normal has " + counted(u.size(), "coordinate") + ", but the dimension is " +
                       std::to_string(dimension));
    if (is_zero(u))
        throw BadInput("the normal must not be zero");
}

void require_hyperplane(VectorView hyperplane, std::size_t dimension) {
    if (hyperplane.size() != dimension + 1)
        throw BadInput("a hyperplane (u, t) in dimension " + std::to_string(dimension) + " has " +
                       counted(dimension + 1, "coordinate") + ", not " + std::to_string(hyperplane.size()));
}

void require_precision(long bits) {
    if (bits < 1 || bits > bits_for_digits(limits::digits))
        throw BadInput("the precision must be between 1 bit and the limit of " + std::to_string(limits::digits) +
                       " digits");
}

} // namespace capvol
