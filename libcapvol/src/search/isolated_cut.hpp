#pragma once

#include "cap/ball_cap.hpp"
#include "search/certificate.hpp"

#include <memory>

namespace capvol {

/// A cut that is proved to be the only one with its direction in some box. Not for use by two threads at once.
class IsolatedCut {
public:
    /// `bits` is the precision at which the certificate was found.
    IsolatedCut(std::shared_ptr<const Frame> frame, Certificate<BigFloat> certificate, long bits);

    /// Balls around one fixed positive multiple of (u, t), in the coordinates of the input. They come from Newton's
    /// method in Arb with at least `bits` bits, and shrink to points as that grows.
    Balls enclose(long bits, const Deadline& deadline = {});

    /// Whether a cut with a normal in the balls `u`, in the coordinates of the input, must be this one.
    bool is_only_cut_with(const Balls& u) const;

    /// Whether the two are one cut. Unless `oriented`, a cut and its reverse are.
    bool equals(IsolatedCut& other, bool oriented, const Deadline& deadline);

    /// Whether no other box of the search can have found this cut.
    bool is_inside_its_box() const;

private:
    void refine(long bits, const Deadline& deadline);
    void prepare_caps();
    /// The direction `u` of the frame in this cut's chart, if it certainly is in that chart or the opposite one.
    std::optional<Short<Interval<BigFloat>>> in_chart(Short<Interval<BigFloat>> u, bool oriented) const;

    std::shared_ptr<const Frame> frame_;
    Certificate<BigFloat> certificate_;
    long bits_;
    Sample<BigFloat> anchor_;
    Short<Interval<BigFloat>> domain_;
    std::vector<BallCap> caps_;
};

} // namespace capvol
