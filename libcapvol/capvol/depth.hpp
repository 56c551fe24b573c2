#pragma once

#include "capvol/cuts.hpp"

namespace capvol {

/// The points `point` + s_1 directions[0] + s_2 directions[1] + ..., for all real s.
struct Flat {
    Point point;
    /// Linearly independent, and fewer than the dimension.
    std::vector<Vector> directions = {};
};

/// A halfspace <normal, x> <= offset whose boundary holds a flat.
struct DepthWitness {
    HyperplaneBalls halfspace;
    /// Whether its share is proved to be the depth. It is false only if several halfspaces have the least share to
    /// twice the bits asked for, and their exact shares are not found quickly.
    bool attains;
};

struct DepthData;

/// The least share of a measure in a halfspace that contains a point or a flat. Nothing is computed until it is asked
/// for. Copies share what has been computed, and threads may share a depth. Each function may throw `Undecided`.
///
///     const Depth depth = halfspace_depth(triangle, {0, 0});
///     depth.is_at_least(Rational(4, 9));     // true
class CAPVOL_API Depth {
public:
    /// For the library itself.
    explicit Depth(std::shared_ptr<DepthData> data) : data_(std::move(data)) {}

    /// With `bits` correct bits.
    Ball enclose(long bits, const Deadline& deadline = {}) const;
    RealAlgebraic exact(const Deadline& deadline = {}) const;

    /// Each ball has `bits` correct bits, or contains zero and is far narrower than 2^-bits.
    DepthWitness witness(long bits, const Deadline& deadline = {}) const;
    /// A halfspace that attains the depth, in the form of an exact cut.
    ExactCut exact_witness(const Deadline& deadline = {}) const;

    /// Exactly, ties included. Far from a tie this is much faster than the digits.
    bool is_at_least(const Rational& level, const Deadline& deadline = {}) const;
    std::strong_ordering compare(const Rational& level, const Deadline& deadline = {}) const;

private:
    std::shared_ptr<DepthData> data_;
};

/// Of the flat through `point` with these directions. Throws `BadInput`.
CAPVOL_API Depth halfspace_depth(const Measure& measure, const Point& point, const std::vector<Vector>& directions = {},
                                 const Deadline& deadline = {});

/// A point with short coordinates that is proved to have a depth of at least 1/(d+1). On the line that is a
/// median, and if that is irrational this throws `Undecided`: `center_transversal` gives it as a cut.
CAPVOL_API Point centerpoint(const Measure& measure, const Deadline& deadline = {});

inline Rational usual_point_tolerance() { return {1, 1'000'000'000}; }

struct DeepestPoint {
    Point point;
    /// Of that point.
    Depth depth;
    /// No point has a greater depth than this.
    Rational depth_bound;
};

/// A point that is proved to be near one of the greatest depth: within `tolerance` times the longest side of the
/// measure's bounding box.
CAPVOL_API DeepestPoint deepest_point(const Measure& measure, const Rational& tolerance = usual_point_tolerance(),
                                      const Deadline& deadline = {});

} // namespace capvol
