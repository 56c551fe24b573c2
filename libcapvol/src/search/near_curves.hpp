#pragma once

#include "number/real_roots.hpp"
#include "search/tube.hpp"

#include <deque>

/// With at least as many measures as dimensions, a rounded symmetric problem has nearly a curve of cuts. Boxes would
/// have to cover all of it at the scale of the rounding. Taylor models along it find the few places that remain.
namespace capvol {

/// Not for use by two threads at once.
class NearCurves {
public:
    using Boxes = std::vector<Directions<BigFloat>>;

    /// The frame and the examiner must outlive this object.
    NearCurves(const Frame& frame, const Examiner<double>& examiner, long most_bits, Deadline deadline)
        : examiner_(examiner), finder_(frame, most_bits), most_bits_(most_bits), deadline_(std::move(deadline)) {}

    /// It only guides.
    bool seems_to_pass(const Box<double>& box);

    /// Far smaller parts of the box that hold all its cuts, or nothing if it has to be halved as usual.
    std::optional<Boxes> narrow(const GuidedBox& guided);

    /// As for `Effort::work`, since the last call.
    std::size_t take_work() { return finder_.take_work() + std::exchange(scratch_.work, 0); }

private:
    /// A range of the free coordinate.
    using Stretch = RootInterval;
    using Places = std::vector<Short<Interval<BigFloat>>>;

    /// Adds enclosures of the tube's cuts over the stretch, by arcs that have at most this error. False if it fails.
    bool enclose_cuts(const Tube& tube, const Stretch& stretch, const std::optional<BigFloat>& error, Places& places);
    bool enclose_along(const NearArc& arc, const Tube& tube, const Stretch& stretch, Places& places);
    /// The parts on which each difference may be undone by its change.
    std::optional<std::vector<Stretch>> suspects_on(const NearArc& arc, const Balls& changes, const Stretch& stretch);
    const NearArc* arc_meeting(const Tube& tube, const Stretch& stretch, const std::optional<BigFloat>& error);

    const Examiner<double>& examiner_;
    Examiner<double>::Scratch scratch_;
    ArcFinder finder_;
    long most_bits_;
    Deadline deadline_;
    /// The earlier ones are the longer.
    std::deque<std::pair<Course, NearArc>> arcs_;
    /// They are not remembered, so their number is limited.
    std::size_t failures_ = 0;
    /// What is left for the box at hand.
    std::size_t new_arcs_ = 0;
};

} // namespace capvol
