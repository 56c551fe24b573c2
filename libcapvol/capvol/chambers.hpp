#pragma once

#include "capvol/algebraic.hpp"
#include "capvol/measure.hpp"
#include "capvol/polynomial.hpp"

#include <memory>
#include <optional>

/// A hyperplane is the vector (u_1, ..., u_d, t), up to a positive factor, and polynomials have those variables.
namespace capvol {

class Arrangement;
class ChamberWalk;
class Cone;

/// The mass of the cap <u,x> <= t on one chamber, as a reduced fraction. Both parts are homogeneous.
struct CapFunction {
    Polynomial numerator;
    /// A product of linear forms in u. It is positive inside the chamber, and may vanish on its border.
    Polynomial denominator;
};

/// The equations cap = alpha * mass on one chamber, with the denominators cleared.
struct CutSystem {
    /// One for each measure, with coprime integer coefficients. It is zero if the whole chamber satisfies it.
    std::vector<Polynomial> equations;
    /// The different linear factors of the denominators. A solution in the chamber at which none vanishes is a cut.
    std::vector<Polynomial> denominators;
};

/// A full-dimensional cone of hyperplanes that all have the same vertices on each side.
class CAPVOL_API Chamber {
public:
    /// For the library itself.
    Chamber(std::shared_ptr<const Arrangement> arrangement, const Cone& cone);

    /// The walls, without redundancy: the chamber is where <row, (u,t)> >= 0 for every row. Entries are integers.
    std::vector<Vector> inequalities() const;
    /// The vertex of the arrangement that gives each wall, by its index.
    std::vector<std::size_t> wall_vertices() const;
    std::vector<Vector> rays() const;
    Vector interior_point() const;

    /// The chamber across each wall, in the order of `inequalities()`.
    std::vector<Chamber> neighbours() const;

    /// For each vertex of the arrangement, whether it is in the cap.
    std::vector<bool> vertices_in_cap() const;

    /// Whether the closed chamber has the hyperplane.
    bool contains(const Vector& hyperplane) const;

    /// Throws `Undecided` if the fraction would pass `limits::polynomial_terms`.
    CapFunction cap_function(std::size_t measure, const Deadline& deadline = {}) const;

    /// `alpha` is as for `ham_sandwich_cuts`.
    CutSystem cut_system(const Vector& alpha = {}, const Deadline& deadline = {}) const;

    bool operator==(const Chamber& other) const { return vertices_in_cap() == other.vertices_in_cap(); }

private:
    std::shared_ptr<const Arrangement> arrangement_;
    std::shared_ptr<const Cone> cone_;
};

/// Chambers, found one at a time and in a fixed order. Copies share their position.
///
///     for (Chambers all = arrangement.chambers(); const std::optional<Chamber> chamber = all.next();)
class CAPVOL_API Chambers {
public:
    /// For the library itself.
    Chambers(std::shared_ptr<const Arrangement> arrangement, std::shared_ptr<ChamberWalk> walk)
        : arrangement_(std::move(arrangement)), walk_(std::move(walk)) {}

    std::optional<Chamber> next(const Deadline& deadline = {});

private:
    std::shared_ptr<const Arrangement> arrangement_;
    std::shared_ptr<ChamberWalk> walk_;
};

/// The hyperplanes <u,v> = t in (u,t), for all vertices v of some measures. On each chamber of this arrangement,
/// each measure's cap is one rational function.
class CAPVOL_API SlicingArrangement {
public:
    explicit SlicingArrangement(const std::vector<Measure>& measures);

    const std::vector<Point>& vertices() const;

    Chambers chambers() const;

    /// The chambers that meet the inside of the box low <= (u,t) <= high.
    Chambers chambers_meeting_box(const Vector& low, const Vector& high) const;

    /// The chambers whose closure meets the quantile locus cap = alpha[i] * mass of every measure. A chamber is left
    /// out only if it is proved to miss a locus, so one that misses it very narrowly may be listed.
    Chambers chambers_meeting_loci(const Vector& alpha = {}) const;

    /// The chamber of a hyperplane. Vertices on the hyperplane count as outside the cap, and so no denominator of
    /// that chamber vanishes there.
    Chamber chamber_at(const Vector& hyperplane) const;

private:
    std::shared_ptr<const Arrangement> arrangement_;
};

/// The offsets t at which the cap <u,x> <= t holds a given share.
/// A single point, unless a gap in the support has exactly that share below it.
struct QuantileInterval {
    RealAlgebraic low;
    RealAlgebraic high;
};

/// For any nonzero `u`, which is not normalised.
CAPVOL_API QuantileInterval quantile(const Measure& measure, const Vector& u, const Rational& alpha,
                                     const Deadline& deadline = {});

} // namespace capvol
