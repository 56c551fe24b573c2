#pragma once

#include "cap/ball_cap.hpp"
#include "search/certificate.hpp"

#include <memory>

namespace capvol {

/// A cut that is proved to be the only one in some box of directions that meets its `constraints`.
/// Not for use by two threads at once.
class IsolatedCut {
public:
    /// `bits` is the precision at which the certificate was found.
    IsolatedCut(std::shared_ptr<const Frame> frame, Certificate<BigFloat> certificate, long bits);

    /// Balls around one fixed positive multiple of (u, t), in the coordinates of the input. They come from Newton's
    /// method in Arb with at least `bits` bits, and shrink to points as that grows.
    Balls enclose(long bits, const Deadline& deadline = {});

    /// With fewer measures than dimensions, the linear forms in (u, t) whose vanishing singles this cut out.
    Matrix constraints() const;

    /// Whether a cut that meets the constraints and has its normal in the balls `u` must be this one.
    bool is_only_cut_with(const Balls& u, bool oriented = true) const;

    /// Whether the two are one cut. Unless `oriented`, a cut and its reverse are.
    bool equals(IsolatedCut& other, bool oriented, const Deadline& deadline);

    /// Whether the cut is proved to lie strictly inside the box that was searched.
    bool is_inside_its_box() const { return is_inside_its_box_; }

private:
    void refine(long bits, const Deadline& deadline);
    void prepare_caps();

    std::shared_ptr<const Frame> frame_;
    Certificate<BigFloat> certificate_;
    long bits_;
    bool is_inside_its_box_ = true;
    Sample<BigFloat> anchor_;
    Short<Interval<BigFloat>> domain_;
    std::vector<BallCap> caps_;
};

} // namespace capvol
