#pragma once

#include "capvol/rational.hpp"

#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/arf.h>
#include <flint/mag.h>
#else
#include <arb.h>
#endif

#include <iosfwd>
#include <optional>
#include <string>

namespace capvol {

/// A real number known to lie within a radius of a midpoint: an Arb ball.
class CAPVOL_API Ball {
public:
    Ball() { arb_init(&value_); }

    /// A ball around `number`, with about `bits` correct bits.
    Ball(const Rational& number, long bits);

    Ball(const Ball& other) : Ball() { arb_set(&value_, &other.value_); }
    Ball(Ball&& other) noexcept : Ball() { arb_swap(&value_, &other.value_); }
    Ball& operator=(Ball other) noexcept {
        arb_swap(&value_, &other.value_);
        return *this;
    }
    ~Ball() { arb_clear(&value_); }

    Rational lower() const;
    Rational upper() const;
    Rational midpoint() const;
    double to_double() const;

    bool contains(const Rational& number) const { return arb_contains_fmpq(&value_, number.get()) != 0; }
    bool overlaps(const Ball& other) const { return arb_overlaps(&value_, &other.value_) != 0; }

    /// The sign that every point of the ball has, or 0 if the ball contains zero.
    int certain_sign() const { return arb_is_positive(&value_) - arb_is_negative(&value_); }

    /// Whether the radius is at most 2^-bits times the midpoint.
    bool has_correct_bits(long bits) const { return arb_rel_accuracy_bits(&value_) >= bits; }

    /// A decimal within one unit of its last place of every point of the ball. It has `digits` significant digits
    /// if the ball is that narrow. A ball around zero gives "0e-80" for "at most 1e-80", and an exact zero "0".
    std::string decimal(long digits) const;

    const arb_struct* get() const { return &value_; }
    arb_struct* get() { return &value_; }

private:
    arb_struct value_{};
};

CAPVOL_API std::ostream& operator<<(std::ostream& out, const Ball& ball);

/// The correct bits with which `Ball::decimal` gives all of `digits`.
CAPVOL_API long bits_for_digits(long digits);

} // namespace capvol
