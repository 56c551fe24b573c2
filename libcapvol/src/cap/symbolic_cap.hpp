#pragma once

#include "cap/flux.hpp"
#include "cap/linear_fraction.hpp"
#include "capvol/measure.hpp"

#include <memory>
#include <mutex>

namespace capvol {

/// Which points of a measure's boundary are strictly inside the cap of the hyperplane (u, t).
std::vector<Side> sides_at(const Boundary& boundary, VectorView hyperplane);

/// The number of different directions among the edges from inside the cap to outside, times one more than the degree
/// of the density.
std::size_t estimated_cap_degree(const Boundary& boundary, const std::vector<Side>& sides);

/// A measure's cap as a rational function of (u, t). Results are remembered, and threads may share the object.
class SymbolicCap {
public:
    explicit SymbolicCap(Measure measure) : measure_(std::move(measure)) {}

    const Boundary& boundary() const;

    /// The function wherever exactly the points `Side::inside_cap` have <u,x> < t. No denominator vanishes there.
    std::shared_ptr<const LinearFraction> on(const std::vector<Side>& sides, const Deadline& deadline) const;
    bool remembers(const std::vector<Side>& sides) const;

    /// The numerator of that function less alpha * mass, with coprime integer coefficients.
    Polynomial equation(const LinearFraction& cap, const Rational& alpha) const;

private:
    LinearFraction compute(const std::vector<Side>& sides, const Deadline& deadline) const;
    const LinearFraction& facet_term(const SplitFlux::Crossed& crossed, const std::vector<Side>& sides) const;
    Polynomial height(VectorView grid_point, const Rational& weight) const;

    Measure measure_;
    mutable std::mutex mutex_;
    mutable std::map<std::vector<Side>, std::shared_ptr<const LinearFraction>> functions_;
    /// By facet, and which of its corners are in the cap.
    mutable std::map<std::pair<Index, unsigned>, LinearFraction> facet_terms_;
};

} // namespace capvol
