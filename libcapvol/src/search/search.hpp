#pragma once

#include "search/atlas.hpp"
#include "search/near_curves.hpp"

#include <deque>
#include <variant>

namespace capvol {

/// How far one round of the search goes.
struct Effort {
    /// Near an isolated cut few boxes are open at a time. Along a family of cuts their number doubles without end.
    std::size_t open_boxes;
    long bits;
    /// Visits to nodes and facets, over all rounds. About 10^8 make a second.
    std::size_t work;
    /// Boxes are not halved below this radius.
    double radius = 0;
    /// A survey may go on up to this much work, while it looks like coming to an end.
    std::size_t work_while_gaining = 0;
};

/// Why boxes remain.
enum class Obstacle { none, time, work, too_many_boxes, precision };

/// False only if no normal in these balls, in true coordinates, lies in one of the regions.
bool may_lie_in(const std::vector<Region>& regions, const Frame& frame, const Balls& normal, bool oriented);

/// The centers of at most this many of the regions, in true coordinates.
Matrix some_directions(const std::vector<Region>& regions, const Frame& frame, std::size_t count);

/// Subdivides the directions until each box is proved to hold no cut, one cut or one patch, first in doubles and
/// then with more bits. Unless the deadline ends it, the result does not depend on the number of threads.
class Search {
public:
    /// Unless `oriented`, only one chart of each axis is searched, and a cut stands for its reverse too.
    /// `threads` is 0 for one per core.
    Search(std::shared_ptr<const Frame> frame, bool oriented, unsigned threads, Deadline deadline);

    /// Goes on with the boxes that remain.
    Obstacle advance(const Effort& effort);

    /// Whether some of those seem to lie along nearly a curve of cuts, which is not followed yet.
    bool seems_near_a_curve(long bits) const;
    /// From now on it uses dearer bounds, and follows such curves. Differences that `bits` do not show on one are left
    /// to other methods.
    void expect_near_degeneracy(long bits);
    /// If some measures are nearly symmetric about one point, it uses that from now on, and no more plain doubles.
    bool use_near_symmetries();
    std::size_t work() const { return work_; }

    const std::shared_ptr<const Frame>& frame() const { return frame_; }
    std::shared_ptr<const Examiner<double>> examiner() const { return in_doubles_; }
    /// All different.
    std::vector<IsolatedCut>& cuts() { return cuts_; }
    /// Null if there are no patches.
    const std::shared_ptr<Atlas>& atlas() const { return atlas_; }
    long most_bits_used() const { return most_bits_used_; }
    /// Any cut that is none of those lies in one of these.
    const std::vector<Region>& remaining() const { return regions_; }
    bool may_remain(const Balls& normal) const { return may_lie_in(regions_, *frame_, normal, oriented_); }

private:
    using LeftBox = std::variant<Box<double>, Directions<BigFloat>>;

    template <class Real>
    Obstacle subdivide(const std::shared_ptr<Examiner<Real>>& examiner, const Effort& effort);
    template <class Real>
    std::deque<Box<Real>> take_boxes(const Examiner<Real>& examiner);
    template <class Real>
    void leave(Box<Real> box, const Examiner<Real>& examiner);
    template <class Real>
    void record(Box<Real> box, typename Examiner<Real>::Outcome outcome,
                const std::shared_ptr<Examiner<Real>>& examiner, std::deque<Box<Real>>& open);
    template <class Real>
    bool is_narrowed(const Box<Real>& box, const Examiner<Real>& examiner);
    bool may_start_near_curves() const;
    double least_radius(const Effort& effort, long bits) const;
    void add_cut(IsolatedCut cut);
    /// Throws if the work was interrupted.
    bool is_out_of_time() const;

    std::shared_ptr<const Frame> frame_;
    bool oriented_;
    std::size_t threads_;
    Deadline deadline_;
    std::shared_ptr<Examiner<double>> in_doubles_;
    std::optional<NearCurves> near_curves_;
    NearSymmetries symmetries_;
    std::size_t work_ = 0;
    long most_bits_used_ = 0;
    std::size_t boxes_examined_ = 0;

    std::vector<IsolatedCut> cuts_;
    std::shared_ptr<Atlas> atlas_;
    /// The same boxes twice: for a later round, and for others to read.
    std::vector<LeftBox> boxes_;
    std::vector<Region> regions_;
};

} // namespace capvol
