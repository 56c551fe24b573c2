#include "number/univariate.hpp"

#include "number/integer_polynomial.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb_fmpz_poly.h>
#else
#include <arb_fmpz_poly.h>
#endif
#include <flint/fmpz_vec.h>

namespace capvol {
namespace {

Rational denominator_of(const Univariate& p) { return Rational::from_integer(fmpq_poly_denref(p.get())); }

} // namespace

Univariate::Univariate(const Vector& coefficients) : Univariate() {
    Rational denominator = 1;
    for (const Rational& x : coefficients)
        fmpz_lcm(fmpq_numref(denominator.get()), fmpq_numref(denominator.get()), fmpq_denref(x.get()));
    IntegerPolynomial numerator;
    for (std::size_t i = coefficients.size(); i-- > 0;)
        fmpz_poly_set_coeff_fmpz(numerator.get(), static_cast<slong>(i),
                                 fmpq_numref((coefficients[i] * denominator).get()));
    fmpq_poly_set_fmpz_poly(&value_, numerator.get());
    fmpq_poly_scalar_div_fmpq(&value_, &value_, denominator.get());
}

Univariate Univariate::through(const Vector& x, const Vector& y) {
    Univariate result;
    Univariate vanishing(1);
    for (std::size_t i = 0; i < x.size(); ++i) {
        result += vanishing * ((y[i] - result(x[i])) / vanishing(x[i]));
        vanishing *= Univariate(Vector{-x[i], 1});
    }
    return result;
}

Rational Univariate::coefficient(long power) const {
    Rational result;
    fmpq_poly_get_coeff_fmpq(result.get(), &value_, power);
    return result;
}

Vector Univariate::coefficients() const {
    Vector result;
    for (long power = 0; power <= degree(); ++power)
        result.push_back(coefficient(power));
    return result;
}

long Univariate::height() const {
    return std::max(std::abs(_fmpz_vec_max_bits(fmpq_poly_numref(&value_), degree() + 1)),
                    denominator_of(*this).height());
}

Rational Univariate::operator()(const Rational& x) const {
    Rational result;
    fmpq_poly_evaluate_fmpq(result.get(), &value_, x.get());
    return result;
}

Ball Univariate::operator()(const Ball& x) const {
    Ball result;
    _arb_fmpz_poly_evaluate_arb(result.get(), fmpq_poly_numref(&value_), degree() + 1, x.get(),
                                WorkingPrecision::bits());
    arb_div_fmpz(result.get(), result.get(), fmpq_poly_denref(&value_), WorkingPrecision::bits());
    return result;
}

Univariate primitive(const Univariate& p) {
    Univariate result;
    fmpq_poly_primitive_part(result.get(), p.get());
    return result;
}

Univariate derivative(const Univariate& p) {
    Univariate result;
    fmpq_poly_derivative(result.get(), p.get());
    return result;
}

Univariate gcd(const Univariate& a, const Univariate& b) {
    IntegerPolynomial result;
    fmpz_poly_gcd(result.get(), IntegerPolynomial(a).get(), IntegerPolynomial(b).get());
    return primitive(result.over_rationals());
}

/// By Gauss's lemma a primitive divisor divides over the integers too, where division is much faster.
std::optional<Univariate> exact_quotient(const Univariate& a, const Univariate& b) {
    const Univariate divisor = primitive(b);
    IntegerPolynomial quotient;
    if (fmpz_poly_divides(quotient.get(), IntegerPolynomial(a).get(), IntegerPolynomial(divisor).get()) == 0)
        return std::nullopt;
    return quotient.over_rationals() * (divisor.leading_coefficient() / (b.leading_coefficient() * denominator_of(a)));
}

Univariate squarefree_part(const Univariate& p) {
    return p.degree() <= 1 ? primitive(p) : primitive(exact_quotient(p, gcd(p, derivative(p))).value());
}

} // namespace capvol
