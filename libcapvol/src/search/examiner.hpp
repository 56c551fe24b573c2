#pragma once

#include "cap/sharp_cap.hpp"
#include "search/certificate.hpp"
#include "search/near_symmetry.hpp"

#include <array>
#include <memory>

namespace capvol {

/// A little more than the rounding of doubles leaves open of a quantile, in unit coordinates. For choices only.
constexpr double near_rounding = 0x1p-33;

/// Below dimension 4 the slabs are nearly as sharp as their corners, and those double with each dimension.
inline bool suits_corners(const Directions<double>& box) {
    const std::size_t d = box.center.size();
    return d >= 4 && d <= 8 && std::ranges::max(box.radius) <= (d == 4 ? 0x1p-4 : 0x1p-5);
}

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
        /// The measures that the rounding of doubles keeps from being told apart.
        Short<std::size_t> to_sharpen = {};
    };

    /// With more bits, the second derivatives that one in doubles encloses make the bounds of small boxes far sharper.
    /// The `symmetries` need that one too.
    explicit Examiner(const Frame& frame, std::shared_ptr<const Examiner<double>> in_doubles = nullptr,
                      NearSymmetries symmetries = {});

    /// Whether `Real` leaves enough bits to tell the measures' quantiles apart.
    bool has_enough_bits() const;

    /// From now on, the quantiles of this measure are placed by a `SharpCap`, which uses `BigFloat`.
    void sharpen(const Frame& frame, std::size_t measure);
    bool uses_only_doubles() const;
    /// From now on, second derivatives tighten the bounds of all small boxes. That pays near a singular cut.
    void use_curvature() { uses_curvature_ = true; }

    /// A box with the bounds that hold for any directions.
    Box<Real> fresh_box(Directions<Real> directions) const;

    /// With the bounds that slabs give, whether or not it has cuts.
    Box<Real> tight_box(Directions<Real> directions, Scratch& scratch) const;
    void tighten_by_slabs(std::size_t measure, Box<Real>& box, Scratch& scratch) const;

    /// Tightens the bounds of `box`, and judges it. The result depends only on the box and on what is sharpened.
    Outcome examine(Box<Real>& box, Scratch& scratch) const;

    /// These only tighten the bounds, and tell whether the box is then seen to have no cut. The later ones cost more.
    /// Just the second is not for doubles alone, and it includes the first.
    bool is_emptied_by_convexity(Box<Real>& box, Scratch& scratch) const;
    bool is_emptied_by_slabs(Box<Real>& box, Scratch& scratch) const;
    bool is_emptied_by_corners(Box<Real>& box, Scratch& scratch) const;
    bool is_emptied_by_hessians(Box<Real>& box, Scratch& scratch) const;

    /// For doubles: encloses minus the second derivatives of a quantile in the frame, in the form of
    /// `CapTree::hessian`.
    std::optional<std::vector<Interval<Real>>> curvature(std::size_t measure, const Box<Real>& box,
                                                         Scratch& scratch) const;

    /// In the measure's unit coordinates.
    Quantile<Real> quantile_at(std::size_t measure, const Short<Real>& u, const Real& guess, const Real& tolerance,
                               Scratch& scratch) const;

    const CapTree<Real>& tree(std::size_t measure) const { return trees_[measure]; }

    /// The bounds of `box` in the frame's coordinates.
    QuantileBounds<Real> placed(const Box<Real>& box) const;

    /// The certificate with its nearest sample moved to the cut that has the fixed coordinates of `u`.
    Certificate<Real> converged(Certificate<Real> certificate, const Short<Real>& u, Scratch& scratch) const;

    /// The halves inherit the bounds, since their wider boxes lie in that of `box`.
    static std::array<Box<Real>, 2> halves(Box<Real> box);

private:
    SharpCap<Real> cap_of(std::size_t measure, Scratch& scratch) const {
        return {trees_[measure], precise_trees_[measure].get(), scratch};
    }
    QuantileBound<Real> first_bound(std::size_t measure, const Short<Real>& u) const;
    void locate(std::size_t measure, Box<Real>& box, const Real& tolerance, Scratch& scratch) const;
    void tighten(std::size_t measure, Box<Real>& box, Scratch& scratch) const;
    /// Renews that measure's entry of `placed`, and compares it with the others.
    bool differs_from_another(std::size_t measure, const Box<Real>& box, QuantileBounds<Real>& placed) const;
    /// It may decide the box on the way.
    std::optional<Verdict> tighten_all(Box<Real>& box, QuantileBounds<Real>& placed, Scratch& scratch) const;

    std::optional<ConvexBound> tighten_by_convexity(std::size_t measure, Box<Real>& box, Scratch& scratch) const;

    /// Whether it places the quantiles well enough for a certificate.
    bool has_a_fine_symmetry(std::size_t measure) const {
        return !symmetries_.empty() && symmetries_[measure] && symmetries_[measure]->least_useful_radius() < 0x1p-20;
    }
    /// These three are only for more bits, in rough_bounds.cpp. They are false if slabs have to do the work.
    bool tighten_by_rough_curvature(std::size_t measure, Box<Real>& box, Scratch& scratch) const;
    bool tighten_by_symmetry(std::size_t measure, const Directions<Real>& box, QuantileBound<Real>& bound,
                             Scratch& scratch) const;
    bool tighten_cheaply(std::size_t measure, Box<Real>& box, Scratch& scratch) const;

    /// These three are only for doubles, in curvature.cpp.
    std::optional<Short<Interval<Real>>> tighten_by_curvature(std::size_t measure, Box<Real>& box,
                                                              Scratch& scratch) const;
    bool is_emptied_by_the_others(Box<Real>& box, QuantileBounds<Real>& placed, double enough, Scratch& scratch) const;
    bool is_emptied_by_curvature(Box<Real>& box, QuantileBounds<Real>& placed, Scratch& scratch) const;
    double curvature_radius() const { return std::min(0x1p-8, tangent_radius_ / 8); }

    std::optional<Certificate<Real>> certify(const Box<Real>& box, const QuantileBounds<Real>& placed,
                                             Scratch& scratch) const;
    std::optional<Outcome> certify_patch(const Box<Real>& box, const QuantileBounds<Real>& placed,
                                         Scratch& scratch) const;
    bool is_stalled(Box<Real>& box, QuantileBounds<Real>& placed, Scratch& scratch) const;

    std::shared_ptr<const Examiner<double>> in_doubles_;
    NearSymmetries symmetries_;
    std::vector<CapTree<Real>> trees_;
    std::vector<std::unique_ptr<const CapTree<BigFloat>>> precise_trees_;
    std::vector<Placement<Real>> placements_;
    /// They hold for all directions, and have no offset yet.
    QuantileBounds<Real> first_bounds_;
    /// By measure, or empty if there is none.
    std::vector<std::optional<ConvexSolid>> solids_;
    bool uses_curvature_ = false;
    long crowding_bits_ = 0;
    /// Up to this radius, boxes are tried with `compare_tangents`.
    double tangent_radius_ = 0;
};

template <>
std::optional<ConvexBound> Examiner<double>::tighten_by_convexity(std::size_t measure, Box<double>& box,
                                                                  Scratch& scratch) const;
template <>
bool Examiner<double>::is_emptied_by_convexity(Box<double>& box, Scratch& scratch) const;
template <>
std::optional<Short<Interval<double>>> Examiner<double>::tighten_by_curvature(std::size_t measure, Box<double>& box,
                                                                              Scratch& scratch) const;
template <>
bool Examiner<double>::is_emptied_by_the_others(Box<double>& box, QuantileBounds<double>& placed, double enough,
                                                Scratch& scratch) const;
template <>
bool Examiner<double>::is_emptied_by_curvature(Box<double>& box, QuantileBounds<double>& placed,
                                               Scratch& scratch) const;
template <>
bool Examiner<double>::is_emptied_by_corners(Box<double>& box, Scratch& scratch) const;
template <>
bool Examiner<double>::is_emptied_by_hessians(Box<double>& box, Scratch& scratch) const;
template <>
std::optional<std::vector<Interval<double>>> Examiner<double>::curvature(std::size_t measure, const Box<double>& box,
                                                                         Scratch& scratch) const;

template <>
bool Examiner<BigFloat>::tighten_by_rough_curvature(std::size_t measure, Box<BigFloat>& box, Scratch& scratch) const;
template <>
bool Examiner<BigFloat>::tighten_by_symmetry(std::size_t measure, const Directions<BigFloat>& box,
                                             QuantileBound<BigFloat>& bound, Scratch& scratch) const;
template <>
bool Examiner<BigFloat>::tighten_cheaply(std::size_t measure, Box<BigFloat>& box, Scratch& scratch) const;

extern template class Examiner<double>;
extern template class Examiner<BigFloat>;

} // namespace capvol
