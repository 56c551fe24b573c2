#pragma once

#include "capvol/algebraic.hpp"
#include "capvol/error.hpp"
#include "capvol/formula.hpp"
#include "capvol/measure.hpp"

#include <memory>
#include <optional>
#include <vector>

namespace capvol {

/// Balls around a hyperplane <normal, x> = offset whose normal has length 1.
struct HyperplaneBalls {
    std::vector<Ball> normal;
    Ball offset;
};

/// A cut's exact coordinates, in two forms. Each gives (u_1, ..., u_d, t) up to a positive factor.
struct ExactCut {
    /// A number z that generates the field of the ratios of the coordinates.
    RealAlgebraic generator;
    /// Coordinate i is the polynomial `parametrisation[i]` at z. Its coefficients are integers.
    std::vector<Vector> parametrisation;
    /// Each coordinate with its own minimal polynomial, scaled so that one of the normal is 1 or -1.
    std::vector<RealAlgebraic> coordinates;

    std::size_t degree() const { return generator.degree(); }
};

class CutData;

/// A hyperplane that is proved to cut off the wanted share of each measure, on the side <normal, x> <= offset.
/// Copies share what has been computed, and threads may share a cut.
class CAPVOL_API Cut {
public:
    /// For the library itself.
    Cut(std::shared_ptr<CutData> data, bool reversed) : data_(std::move(data)), reversed_(reversed) {}

    /// Each ball has `bits` correct bits, or contains zero and is far narrower than 2^-bits of the input's size.
    HyperplaneBalls enclose(long bits, const Deadline& deadline = {}) const;

    /// Verified by substitution. Throws `Undecided` at once, with an estimate, if the degree would be above
    /// `limits::exact_degree`.
    ExactCut exact(const Deadline& deadline = {}) const;

private:
    std::shared_ptr<CutData> data_;
    bool reversed_;
};

struct CutOptions {
    /// One share, or one for each measure, strictly between 0 and 1. Empty means 1/2.
    Vector alpha = {};
    /// When every share is 1/2, count (u,t) and (-u,-t) as two cuts.
    bool oriented = false;
    /// 0 for one per core. The answer is the same for any number.
    unsigned threads = 0;
    /// A time limit replaces the default limit on work.
    Deadline deadline = {};
    /// Make use of copies and of symmetric or separated measures. The answer is the same without, only slower.
    bool shortcuts = true;
};

struct CutSetData;

/// All cuts of some measures: a closed semialgebraic set of hyperplanes.
class CAPVOL_API CutSet {
public:
    /// For the library itself.
    explicit CutSet(std::shared_ptr<const CutSetData> data) : data_(std::move(data)) {}

    /// Whether (u,t) and (-u,-t) count as different, also for the components.
    bool is_oriented() const;

    std::size_t ambient_dimension() const;

    /// From -1, if there is no cut, to the dimension of the space.
    int dimension() const;
    bool is_empty() const { return dimension() < 0; }
    bool is_finite() const { return dimension() <= 0; }

    /// The number of connected components, if it is determined.
    std::optional<std::size_t> components() const;

    /// All cuts if the set is finite. Otherwise at least one in each component, and just one if their number is
    /// determined. They are sorted by their normals.
    const std::vector<Cut>& cuts() const;

    /// A quantifier-free formula in (u_1, ..., u_d, t) that holds just at the cuts and their positive multiples.
    /// It is built when it is asked for. Throws `Undecided` if its polynomials pass the limits.
    Formula description(const Deadline& deadline = {}) const;

    /// Whether the hyperplane (u_1, ..., u_d, t) is a cut, exactly. `u` need not have length 1.
    bool contains(const Vector& hyperplane) const;
    /// The same for coordinates that are polynomials in an algebraic number, as in `ExactCut`.
    bool contains(const RealAlgebraic& generator, const std::vector<Vector>& parametrisation,
                  const Deadline& deadline = {}) const;

private:
    std::shared_ptr<const CutSetData> data_;
};

/// The normals center + s_1 edges[0] + s_2 edges[1] + ... with all s_i in [-1, 1], and their positive multiples.
struct DirectionBox {
    Vector center;
    std::vector<Vector> edges;
};

/// The set of cuts could not be determined. The message says why.
class CAPVOL_API UndecidedCuts : public Undecided {
public:
    UndecidedCuts(const std::string& message, std::vector<Cut> proved, bool oriented,
                  std::vector<DirectionBox> remaining)
        : Undecided(message), proved_(std::move(proved)), oriented_(oriented), remaining_(std::move(remaining)) {}

    /// The isolated cuts that were proved. With fewer measures than dimensions: some cuts on smooth families.
    const std::vector<Cut>& proved() const { return proved_; }
    bool is_oriented() const { return oriented_; }

    /// Every cut that is not accounted for has its normal, or unless `is_oriented` its opposite, in one of these.
    const std::vector<DirectionBox>& remaining() const { return remaining_; }

private:
    std::vector<Cut> proved_;
    bool oriented_;
    std::vector<DirectionBox> remaining_;
};

/// Every hyperplane that cuts off the share `options.alpha[i]` of `measures[i]`, for all i at once.
/// Throws `BadInput`, `UndecidedCuts` or `Interrupted`.
///
///     const CutSet found = ham_sandwich_cuts({triangle, square}, {.alpha = {Rational(1, 2), Rational(1, 4)}});
///     for (const Cut& cut : found.cuts())
///         std::cout << cut.enclose(100).offset.decimal(25) << '\n';
CAPVOL_API CutSet ham_sandwich_cuts(const std::vector<Measure>& measures, const CutOptions& options = {});

/// Whether the hyperplane (u_1, ..., u_d, t) is a cut, exactly and without a search.
CAPVOL_API bool is_cut(const std::vector<Measure>& measures, const Vector& hyperplane, const Vector& alpha = {});

} // namespace capvol
