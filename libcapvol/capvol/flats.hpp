#pragma once

#include "capvol/depth.hpp"
#include "capvol/floating_body.hpp"

#include <variant>

namespace capvol {

/// A flat that is proved to be deep: a rational one, or a hyperplane that halves all measures and is not rational.
using DeepFlat = std::variant<Flat, Cut>;

struct FlatBalls {
    std::vector<Ball> point;
    std::vector<std::vector<Ball>> directions;
};

/// A cut as a flat: its point that is nearest to the origin, and directions along it. `bits` is as for `Cut::enclose`.
CAPVOL_API FlatBalls enclose_as_flat(const Cut& cut, long bits, const Deadline& deadline = {});

/// The deep flats of one direction.
struct ParallelFlats {
    /// Its coordinates are those of the point where a flat meets the span of `axes`.
    FloatingBody region;
    /// Counted from 0. They are the first axes that complete the direction to a basis.
    std::vector<std::size_t> axes;
};

/// The flats of one dimension whose depth is at least alpha[i] for each measure i.
class CAPVOL_API DeepFlats {
public:
    /// `alpha` is one level or one for each measure. Empty means 1/(d + 1 - dimension). Throws `BadInput`.
    DeepFlats(std::vector<Measure> measures, std::size_t dimension, const Vector& alpha = {});

    std::size_t flat_dimension() const { return dimension_; }
    const Vector& alpha() const { return alpha_; }

    /// Exactly.
    bool contains(const Flat& flat, const Deadline& deadline = {}) const;

    /// A member, or nothing if it is proved that there is none. Throws `Undecided`.
    std::optional<DeepFlat> sample(const Deadline& deadline = {}) const;

    /// A formula for the flats on which the coordinates `chart`, by default the last ones, are free parameters. With k
    /// other coordinates, its variables are those k of each direction whose `chart` part is a unit vector, and then
    /// those k of the point whose `chart` part is zero. For points it is the description of their region.
    Formula description(const std::vector<std::size_t>& chart = {}, const Deadline& deadline = {}) const;
    /// "m1", "m2", ..., then "p1", "p2", ...
    std::vector<std::string> chart_variables() const;

    ParallelFlats with_direction(const std::vector<Vector>& directions, const Deadline& deadline = {}) const;

private:
    std::vector<Measure> measures_;
    std::size_t dimension_;
    Vector alpha_;
};

/// For k <= d measures, a flat of dimension k - 1 that has a depth of at least 1/(d - k + 2) for each.
/// Throws `BadInput` or `Undecided`.
CAPVOL_API DeepFlat center_transversal(const std::vector<Measure>& measures, const Deadline& deadline = {});

} // namespace capvol
