#pragma once

#include "cap/cap_tree.hpp"

namespace capvol {

constexpr long sharp_bits = 128;

/// `CapTree::at`, for one thread. Where the rounding of doubles hides the sign of the excess, one evaluation with more
/// bits and the slope give it for all offsets nearby. That places a quantile to the last bit of a double.
template <class Real>
class SharpCap {
public:
    /// Without `precise`, a tree of the same measure with `sharp_bits`, this is `tree.at`.
    SharpCap(const CapTree<Real>& tree, const CapTree<BigFloat>* precise, typename CapTree<Real>::Scratch& scratch)
        : tree_(tree), precise_(precise), scratch_(scratch) {}

    /// No more bits are used if doubles place the quantile within `tolerance`.
    CapValue<Real> operator()(const Short<Real>& u, const Real& t, const Real& tolerance = 0) {
        CapValue<Real> value = tree_.at(u, t, scratch_);
        if constexpr (std::is_same_v<Real, double>) {
            if (precise_ == nullptr || value.excess.excludes_zero() || !(value.slope > value.excess.width()))
                return value;
            const double reach = 4 * value.excess.width() / value.slope;
            if (reach <= tolerance)
                return value;
            if (u != u_ || !(Interval<double>(t) - t_).is_inside({-reach_, reach_}))
                anchor_at(u, t, reach);
            if (slope_)
                value.excess = intersection(value.excess, excess_ + *slope_ * (Interval<double>(t) - t_));
        }
        return value;
    }

    /// Narrows `centroid`, which holds the centroids of the slices at the quantiles of `u`. Those lie in `offset`.
    void narrow_centroid(const Short<double>& u, const Interval<double>& offset, Short<Interval<double>>& centroid) {
        if (precise_ == nullptr)
            return;
        const Short<BigFloat> zero(u.size());
        const Slab<BigFloat> slab{
            {u.begin(), u.end()}, offset.middle(), zero, zero, (offset - offset.middle()).magnitude()};
        const auto found = precisely([&](auto& scratch) { return precise_->centroids(slab, scratch); });
        for (std::size_t i = 0; found && i < u.size(); ++i)
            centroid[i] = intersection(centroid[i], in_doubles((*found)[i]));
    }

private:
    void anchor_at(const Short<double>& u, double t, double reach) {
        u_ = u;
        t_ = t;
        reach_ = reach;
        const Short<double> zero(u.size(), 0.0);
        slope_ = tree_.slopes({u, t, zero, zero, reach}, scratch_);
        if (!slope_)
            return;
        slope_ = *slope_ * squared_norm(u);

        excess_ = precisely([&](auto& scratch) {
            return in_doubles(precise_->at({u.begin(), u.end()}, t, scratch).excess);
        });
    }

    template <class Evaluate>
    auto precisely(const Evaluate& evaluate) {
        const WorkingPrecision precision(sharp_bits);
        CapTree<BigFloat>::Scratch scratch;
        auto result = evaluate(scratch);
        scratch_.work += cost_of_a_visit<BigFloat>() * scratch.work;
        return result;
    }

    const CapTree<Real>& tree_;
    const CapTree<BigFloat>* precise_;
    typename CapTree<Real>::Scratch& scratch_;

    /// The excess at (u_, t_), and its derivative for offsets within `reach_` of that.
    Short<double> u_;
    double t_ = 0;
    double reach_ = 0;
    Interval<double> excess_;
    std::optional<Interval<double>> slope_;
};

} // namespace capvol
