#pragma once

#include "cap/cap_tree.hpp"
#include "search/certificate.hpp"

#include <array>

namespace capvol {

enum class Verdict {
    empty,
    one_cut,
    /// With fewer measures than dimensions: the cuts of the box lie on one graph.
    patch,
    split,
    /// Smaller boxes would not help at this precision.
    stalled,
};

/// Over the fixed coordinates of the certificate's wider box, its cuts are the graph of a continuous function.
/// That box is longer than the searched one in the dependent coordinates, so that the graph stays inside.
template <class Real>
struct Patch {
    Directions<Real> core;
    Certificate<Real> certificate;
    /// A step of 1 in fixed coordinate j moves each dependent one by at most slopes[j].
    Short<Real> slopes;
};

/// Decides single boxes, in `double` or `BigFloat`. Threads may share one examiner.
template <class Real>
class Examiner {
public:
    using Scratch = typename CapTree<Real>::Scratch;

    struct Outcome {
        Verdict verdict = Verdict::split;
        std::optional<Certificate<Real>> certificate = {};
        Short<Real> slopes = {};
    };

    explicit Examiner(const Frame& frame);

    /// Whether `Real` leaves enough bits to tell the measures' quantiles apart.
    bool has_enough_bits() const;

    /// A box with the bounds that hold for any directions.
    Box<Real> fresh_box(Directions<Real> directions) const;

    /// Tightens the bounds of `box`, and judges it. The result depends on nothing but the box.
    Outcome examine(Box<Real>& box, Scratch& scratch) const;

    /// The bounds of `box` in the frame's coordinates.
    QuantileBounds<Real> placed(const Box<Real>& box) const;

    /// The certificate with its nearest sample moved to the cut that has the fixed coordinates of `u`.
    Certificate<Real> converged(Certificate<Real> certificate, const Short<Real>& u, Scratch& scratch) const;

    /// The halves inherit the bounds, since their wider boxes lie in that of `box`.
    static std::array<Box<Real>, 2> halves(Box<Real> box);

private:
    void locate(std::size_t measure, Box<Real>& box, const Real& tolerance, Scratch& scratch) const;
    void tighten(std::size_t measure, Box<Real>& box, Scratch& scratch) const;
    /// Only in doubles.
    void tighten_by_curvature(std::size_t measure, Box<Real>& box, Scratch& scratch) const;
    std::optional<Certificate<Real>> certify(const Box<Real>& box, const QuantileBounds<Real>& placed,
                                             Scratch& scratch) const;
    std::optional<Outcome> certify_patch(const Box<Real>& box, const QuantileBounds<Real>& placed,
                                         Scratch& scratch) const;
    bool is_stalled(Box<Real>& box, QuantileBounds<Real>& placed, Scratch& scratch) const;

    std::vector<CapTree<Real>> trees_;
    std::vector<Placement<Real>> placements_;
    long crowding_bits_ = 0;
    /// Up to this radius, boxes are tried with `compare_tangents`.
    double tangent_radius_ = 0;
};

extern template class Examiner<double>;
extern template class Examiner<BigFloat>;

} // namespace capvol
