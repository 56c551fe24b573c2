#include "depth/attained.hpp"

namespace capvol {

ShareFunction share_function(const Pencil& pencil, const std::vector<Side>& sides, const Deadline& deadline) {
    const std::size_t d = pencil.point().size();
    Matrix hyperplanes;
    for (std::size_t i = 0; i < d; ++i)
        hyperplanes.push_back(extended(unit_vector(d, i), pencil.point()[i]));
    const auto cap = pencil.cap().symbolic().on(sides, deadline);
    return {in_basis(cap->numerator(), hyperplanes),
            in_basis(cap->denominator(), hyperplanes) * pencil.cap().measure().mass()};
}

Ball Attained::enclose(long bits) const {
    if (share_)
        return share_->enclose(bits);
    for (long working = bits + 32;; working *= 2) {
        const WorkingPrecision precision(working);
        const Balls u = normal_.enclose(working);
        Ball share = evaluate(function_->numerator, u) / evaluate(function_->denominator, u);
        if (mag_cmp_2exp_si(arb_radref(share.get()), -bits) < 0)
            return share;
    }
}

const RealAlgebraic& Attained::share(const Deadline& deadline) {
    if (!share_) {
        const AlgebraicPoint parts =
            normal_.image({function_->numerator, function_->denominator}, deadline).in_short_form(1, deadline);
        const AlgebraicPoint positive = parts.sign_of(Vector{0, 1}) > 0 ? parts : parts.reversed();
        share_ = with_short_interval(positive.ratio(0, 1, deadline));
    }
    return *share_;
}

bool Attained::is_below(const Rational& level) const {
    if (share_)
        return *share_ < RealAlgebraic(level);
    return normal_.sign_of(function_->numerator - function_->denominator * level) *
               normal_.sign_of(function_->denominator) <
           0;
}

} // namespace capvol
