#include "number/taylor_model.hpp"

namespace capvol {
namespace {

/// A ball around zero that holds `x`. Its radius serves for bounds that are rounded up.
Ball size_of(const arb_struct* x) {
    Ball size;
    arb_get_mag(arb_radref(size.get()), x);
    return size;
}

} // namespace

TaylorModel::TaylorModel(const Ball& constant) : TaylorModel() {
    arb_poly_set_coeff_arb(&polynomial_, 0, constant.get());
}

TaylorModel::TaylorModel(const TaylorModel& other) : TaylorModel() {
    arb_poly_set(&polynomial_, &other.polynomial_);
    rest_ = other.rest_;
    terms_ = other.terms_;
}

TaylorModel TaylorModel::line(const Ball& middle, const Ball& slope) {
    TaylorModel result(middle);
    arb_poly_set_coeff_arb(&result.polynomial_, 1, slope.get());
    result.terms_ = 2;
    return result;
}

Ball TaylorModel::coefficient(long power) const {
    Ball result;
    arb_poly_get_coeff_arb(result.get(), &polynomial_, power);
    return result;
}

TaylorModel TaylorModel::approximation(long terms) const {
    TaylorModel result;
    arb_poly_set_trunc(&result.polynomial_, &polynomial_, terms);
    for (long i = 0; i < result.polynomial_.length; ++i)
        mag_zero(arb_radref(result.polynomial_.coeffs + i));
    _arb_poly_normalise(&result.polynomial_);
    result.terms_ = terms;
    return result;
}

TaylorModel TaylorModel::narrowed(double factor) const {
    TaylorModel result = *this;
    const Ball step = to_ball(BigFloat(factor));
    Ball power = step;
    for (long i = 1; i < polynomial_.length; ++i, power = power * step)
        arb_mul(result.polynomial_.coeffs + i, polynomial_.coeffs + i, power.get(), WorkingPrecision::bits());
    _arb_poly_normalise(&result.polynomial_);
    return result;
}

Ball TaylorModel::range(double radius) const {
    Ball step;
    mag_set_d(arb_radref(step.get()), radius);
    Ball rest;
    mag_struct* sum = arb_radref(rest.get());
    for (long i = polynomial_.length - 1; i > 0; --i) {
        mag_add(sum, sum, arb_radref(size_of(polynomial_.coeffs + i).get()));
        mag_mul(sum, sum, arb_radref(step.get()));
    }
    return coefficient(0) + rest + rest_;
}

/// The mean value theorem holds for each choice of the coefficients.
Ball TaylorModel::range_on(const Ball& z) const {
    const Ball center = to_ball(middle(z));
    Ball value;
    arb_poly_evaluate_horner(value.get(), &polynomial_, center.get(), WorkingPrecision::bits());
    return value + slope_at(z) * (z - center) + rest_;
}

Ball TaylorModel::slope_at(const Ball& z) const {
    Ball value;
    Ball slope;
    arb_poly_evaluate2_horner(value.get(), slope.get(), &polynomial_, z.get(), WorkingPrecision::bits());
    return slope;
}

TaylorModel TaylorModel::widened(const Ball& error) const {
    TaylorModel result = *this;
    result.rest_ += size_of(error.get());
    return result;
}

TaylorModel& TaylorModel::operator+=(const TaylorModel& other) {
    arb_poly_add(&polynomial_, &polynomial_, &other.polynomial_, WorkingPrecision::bits());
    rest_ += other.rest_;
    terms_ = std::max(terms_, other.terms_);
    return *this;
}

TaylorModel operator-(const TaylorModel& a, const TaylorModel& b) {
    TaylorModel result;
    arb_poly_sub(&result.polynomial_, &a.polynomial_, &b.polynomial_, WorkingPrecision::bits());
    result.rest_ = a.rest_ + b.rest_;
    result.terms_ = std::max(a.terms_, b.terms_);
    return result;
}

TaylorModel operator*(const TaylorModel& a, const TaylorModel& b) {
    TaylorModel result;
    result.terms_ = std::max(a.terms_, b.terms_);
    arb_poly_mullow_classical(&result.polynomial_, &a.polynomial_, &b.polynomial_, result.terms_,
                              WorkingPrecision::bits());
    if (arb_is_zero(a.rest_.get()) == 0 || arb_is_zero(b.rest_.get()) == 0)
        result.rest_ = a.rest_ * b.range() + a.range() * b.rest_;
    Ball tail_of_b; // its terms whose product with term i of `a` is dropped
    for (long i = 1; i < a.polynomial_.length; ++i) {
        mag_struct* tail = arb_radref(tail_of_b.get());
        if (const long first = result.terms_ - i; first < b.polynomial_.length)
            mag_add(tail, tail, arb_radref(size_of(b.polynomial_.coeffs + first).get()));
        mag_addmul(arb_radref(result.rest_.get()), tail, arb_radref(size_of(a.polynomial_.coeffs + i).get()));
    }
    return result;
}

TaylorModel operator*(const TaylorModel& a, const Ball& b) {
    TaylorModel result;
    arb_poly_scalar_mul(&result.polynomial_, &a.polynomial_, b.get(), WorkingPrecision::bits());
    result.rest_ = a.rest_ * b;
    result.terms_ = a.terms_;
    return result;
}

/// For any q, a / b = q + (a - q b) / b.
TaylorModel operator/(const TaylorModel& a, const TaylorModel& b) {
    const long terms = std::max(a.terms_, b.terms_);
    TaylorModel quotient;
    const TaylorModel above = a.approximation(terms);
    if (const TaylorModel below = b.approximation(terms); below.coefficient(0).certain_sign() != 0)
        arb_poly_div_series(&quotient.polynomial_, &above.polynomial_, &below.polynomial_, terms,
                            WorkingPrecision::bits());
    quotient = quotient.approximation(terms);
    if (const Ball divisor = b.range(); divisor.certain_sign() != 0)
        quotient.rest_ = size_of(((a - quotient * b).range() / divisor).get());
    else
        arb_zero_pm_inf(quotient.rest_.get());
    return quotient;
}

} // namespace capvol
