#pragma once

#include "measure/ridges.hpp"
#include "search/examiner.hpp"
#include "search/isolated_cut.hpp"
#include "search/region.hpp"

namespace capvol {

/// The patches that the search proved, for fewer measures than dimensions. Each is connected and not empty.
class Atlas {
public:
    virtual ~Atlas() = default;

    virtual std::size_t size() const = 0;

    /// Joins patches that are proved to share a cut. Returns whether it also proved that those left apart have no
    /// cut in common in their searched boxes, so that no more of them are connected within the atlas.
    virtual bool join(DisjointSets& sets, const Deadline& deadline) const = 0;

    /// Patches that hold the cut with a normal in `u`, in the frame's coordinates. If `u` is narrow, they include
    /// those in whose searched box it lies.
    virtual std::vector<std::size_t> holding(const Short<Interval<BigFloat>>& u) const = 0;

    virtual IsolatedCut sample(std::size_t patch) const = 0;

    /// The searched boxes, or none if they need more bits than a double has.
    virtual std::vector<Directions<double>> cores() const = 0;

    /// Covers the patches' cuts with regions, which are halved a few times until `is_small` says that they are.
    virtual std::vector<Region> cover(const std::function<bool(const Region&)>& is_small,
                                      const Deadline& deadline) const = 0;
};

template <class Real>
class AtlasOf final : public Atlas {
public:
    AtlasOf(std::shared_ptr<const Frame> frame, std::shared_ptr<const Examiner<Real>> examiner, bool oriented)
        : frame_(std::move(frame)), examiner_(std::move(examiner)), oriented_(oriented),
          bits_(RealTraits<Real>::bits()) {}

    void add(Patch<Real> patch) { patches_.push_back(std::move(patch)); }

    std::size_t size() const override { return patches_.size(); }
    bool join(DisjointSets& sets, const Deadline& deadline) const override;
    std::vector<std::size_t> holding(const Short<Interval<BigFloat>>& u) const override;
    IsolatedCut sample(std::size_t patch) const override;
    std::vector<Directions<double>> cores() const override;
    std::vector<Region> cover(const std::function<bool(const Region&)>& is_small,
                              const Deadline& deadline) const override;

private:
    using Scratch = typename Examiner<Real>::Scratch;

    std::optional<bool> meet(const Patch<Real>& a, const Patch<Real>& b, int sign, Scratch& scratch) const;

    std::shared_ptr<const Frame> frame_;
    std::shared_ptr<const Examiner<Real>> examiner_;
    bool oriented_;
    long bits_;
    std::vector<Patch<Real>> patches_;
};

extern template class AtlasOf<double>;
extern template class AtlasOf<BigFloat>;

} // namespace capvol
