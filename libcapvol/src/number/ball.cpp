#include "capvol/ball.hpp"

#include "number/big_float.hpp"
#include "number/powers.hpp"

#include <cmath>
#include <ostream>

namespace capvol {
namespace {

constexpr double digits_per_bit = 0.30102999566398120;

Rational radius_of(const Ball& ball) {
    BigFloat radius;
    arf_set_mag(radius.get(), arb_radref(ball.get()));
    return to_rational(radius);
}

/// The e with 10^(e-1) <= x < 10^e, for positive x.
long decimal_magnitude(const Rational& x) {
    auto e = static_cast<long>(std::floor(static_cast<double>(binary_magnitude(x) - 2) * digits_per_bit)) - 1;
    while (power(10, e) <= x)
        ++e;
    return e;
}

/// Writes digits * 10^last_place so that the last digit shown stands at that place.
std::string place_point(std::string digits, long last_place) {
    const auto count = static_cast<long>(digits.size());
    const long before_point = count + last_place;
    constexpr long most_leading_zeros = 4;
    if (last_place > 0 || before_point < -most_leading_zeros) {
        if (count > 1)
            digits.insert(1, ".");
        return digits + (before_point > 0 ? "e+" : "e") + std::to_string(before_point - 1);
    }
    if (before_point <= 0)
        return "0." + std::string(-before_point, '0') + digits;
    return last_place == 0 ? digits : digits.insert(before_point, ".");
}

} // namespace

Ball::Ball(const Rational& number, long bits) : Ball() { arb_set_fmpq(&value_, number.get(), bits); }

Rational Ball::midpoint() const {
    Rational result;
    arf_get_fmpq(result.get(), arb_midref(&value_));
    return result;
}

Rational Ball::lower() const { return midpoint() - radius_of(*this); }

Rational Ball::upper() const { return midpoint() + radius_of(*this); }

double Ball::to_double() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }

std::string Ball::decimal(long digits) const {
    if (arb_is_finite(&value_) == 0)
        return "nan";
    if (arb_is_zero(&value_) != 0)
        return "0";
    const Rational size = abs(midpoint());
    const Rational radius = radius_of(*this);
    const auto about_zero = [&] { return "0e" + std::to_string(decimal_magnitude(size + radius)); };
    if (certain_sign() == 0)
        return about_zero();
    // Rounding the midpoint costs half a unit of the last place, so the radius may take the other half.
    long last_place = decimal_magnitude(size) - digits;
    if (!radius.is_zero())
        last_place = std::max(last_place, decimal_magnitude(2 * radius));
    std::string shown = (size / power(10, last_place)).rounded(0).to_string();
    if (shown == "0")
        return about_zero();
    if (static_cast<long>(shown.size()) > digits) { // rounded up to a power of ten
        shown.pop_back();
        ++last_place;
    }
    return (certain_sign() < 0 ? "-" : "") + place_point(std::move(shown), last_place);
}

std::ostream& operator<<(std::ostream& out, const Ball& ball) { return out << ball.decimal(out.precision()); }

long bits_for_digits(long digits) { return static_cast<long>(static_cast<double>(digits) / digits_per_bit) + 8; }

} // namespace capvol
