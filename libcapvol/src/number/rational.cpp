#include "capvol/rational.hpp"

#include "capvol/error.hpp"
#include "number/big_float.hpp"
#include "number/powers.hpp"

#include <cfloat>
#include <cmath>
#include <cstring>
#include <ostream>

namespace capvol {

Rational::Rational(long numerator, long denominator) : Rational(numerator) { *this /= denominator; }

Rational Rational::from_double(double value) {
    if (!std::isfinite(value))
        throw BadInput(std::string(std::isnan(value) ? "NaN" : "infinity") + " is not a finite number");
    return to_rational(BigFloat(value));
}

Rational Rational::from_integer(const fmpz* integer) {
    Rational result;
    fmpz_set(&result.value_.num, integer);
    return result;
}

Rational& Rational::operator/=(const Rational& other) {
    if (other.is_zero())
        throw BadInput("division by zero");
    fmpq_div(&value_, &value_, &other.value_);
    return *this;
}

long Rational::height() const { return static_cast<long>(std::max(fmpz_bits(&value_.num), fmpz_bits(&value_.den))); }

double Rational::to_double() const {
    if (height() <= DBL_MANT_DIG)
        return fmpz_get_d(&value_.num) / fmpz_get_d(&value_.den);
    BigFloat nearest;
    arf_set_fmpq(nearest.get(), &value_, DBL_MANT_DIG, ARF_RND_NEAR);
    return arf_get_d(nearest.get(), ARF_RND_NEAR);
}

Rational Rational::rounded(int decimals) const {
    const Rational scale = power(10, decimals);
    const Rational magnitude = floor(abs(*this) * scale + Rational(1, 2)) / scale;
    return sign() < 0 ? -magnitude : magnitude;
}

Rational Rational::shifted(long exponent) const {
    Rational result;
    if (is_zero())
        return result;
    if (exponent >= 0)
        fmpq_mul_2exp(result.get(), get(), exponent);
    else
        fmpq_div_2exp(result.get(), get(), -exponent);
    return result;
}

std::string Rational::to_string() const {
    std::string text(fmpz_sizeinbase(&value_.num, 10) + fmpz_sizeinbase(&value_.den, 10) + 3, '\0');
    fmpq_get_str(text.data(), 10, &value_);
    text.resize(std::strlen(text.c_str()));
    return text;
}

std::ostream& operator<<(std::ostream& out, const Rational& number) { return out << number.to_string(); }

} // namespace capvol
