#pragma once

#include "measure/ridges.hpp"
#include "search/examiner.hpp"
#include "search/isolated_cut.hpp"
#include "search/region.hpp"

namespace capvol {

/// The patches that the search proved, for fewer measures than dimensions. Each is connected and not empty.
/// Those in doubles have the first numbers.
class Atlas {
public:
    Atlas(std::shared_ptr<const Frame> frame, bool oriented) : frame_(std::move(frame)), oriented_(oriented) {}

    /// The examiner has proved it, at the working precision.
    template <class Real>
    void add(Patch<Real> patch, const std::shared_ptr<Examiner<Real>>& examiner) {
        Layer<Real>& layer = std::get<Layer<Real>>(layers_);
        layer.patches.push_back(std::move(patch));
        if (RealTraits<Real>::bits() > layer.bits) {
            layer.bits = RealTraits<Real>::bits();
            layer.examiner = examiner;
        }
    }

    std::size_t size() const { return coarse().patches.size() + fine().patches.size(); }

    /// Joins patches that are proved to share a cut. Returns whether it also proved that those left apart have no
    /// cut in common in their searched boxes, so that no more of them are connected within the atlas.
    bool join(DisjointSets& sets, const Deadline& deadline) const;

    /// Patches that hold the cut with a normal in `u`, in the frame's coordinates. If `u` is narrow, they include
    /// those in whose searched box it lies.
    std::vector<std::size_t> holding(const Short<Interval<BigFloat>>& u) const;

    IsolatedCut sample(std::size_t patch) const;

    /// The searched boxes, or none if some need more bits than a double has.
    std::vector<Directions<double>> cores() const;

    /// Covers the patches' cuts with regions, which are halved a few times until `is_small` says that they are.
    std::vector<Region> cover(const std::function<bool(const Region&)>& is_small, const Deadline& deadline) const;

private:
    template <class Real>
    struct Layer {
        std::vector<Patch<Real>> patches;
        /// The most precise one of those that proved them. A certificate serves it as well as its own.
        std::shared_ptr<const Examiner<Real>> examiner;
        long bits = 0;
    };

    const Layer<double>& coarse() const { return std::get<0>(layers_); }
    const Layer<BigFloat>& fine() const { return std::get<1>(layers_); }
    /// `visit` gets each patch, its layer and its number, at the layer's precision.
    template <class Visit>
    void visit_patches(const Visit& visit) const;
    Patch<BigFloat> as_fine(std::size_t patch) const;

    std::shared_ptr<const Frame> frame_;
    bool oriented_;
    std::tuple<Layer<double>, Layer<BigFloat>> layers_;
};

} // namespace capvol
