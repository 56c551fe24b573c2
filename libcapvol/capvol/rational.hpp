#pragma once

#include "capvol/export.hpp"

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include <compare>
#include <concepts>
#include <iosfwd>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace capvol {

/// An exact rational number. Integers take a path without gcds, so the library has no separate integer type.
class CAPVOL_API Rational {
public:
    Rational() { fmpq_init(&value_); }

    template <std::integral Integer>
    Rational(Integer integer) : Rational() {
        if constexpr (std::is_signed_v<Integer>)
            fmpz_set_si(&value_.num, integer);
        else
            fmpz_set_ui(&value_.num, integer);
    }

    /// Throws `BadInput` if `denominator` is zero.
    Rational(long numerator, long denominator);

    /// Reads "3", "-1/2", "0.1" or "2.5e-3", exactly. Throws `BadInput` on anything else.
    static Rational parse(std::string_view text);

    /// The exact value of a binary float. Throws `BadInput` if it is not finite.
    static Rational from_double(double value);

    static Rational from_integer(const fmpz* integer);

    Rational(const Rational& other) : Rational() { fmpq_set(&value_, &other.value_); }
    Rational(Rational&& other) noexcept : value_(other.value_) { fmpq_init(&other.value_); }
    Rational& operator=(Rational other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~Rational() { fmpq_clear(&value_); }

    int sign() const { return fmpz_sgn(&value_.num); }
    bool is_zero() const { return fmpz_is_zero(&value_.num) != 0; }
    bool is_integer() const { return fmpz_is_one(&value_.den) != 0; }
    Rational numerator() const { return from_integer(&value_.num); }
    Rational denominator() const { return from_integer(&value_.den); }

    /// The bits of the longer of numerator and denominator.
    long height() const;

    /// The nearest double. Beyond their range it is infinite or zero.
    double to_double() const;

    /// The nearest multiple of 10^-decimals. Ties go away from zero.
    Rational rounded(int decimals) const;

    /// This number times 2^exponent.
    Rational shifted(long exponent) const;

    /// "3" or "-1/2".
    std::string to_string() const;

    const fmpq* get() const { return &value_; }
    fmpq* get() { return &value_; }

    Rational& operator+=(const Rational& other) { return apply<fmpz_add, fmpq_add>(*this, other); }
    Rational& operator-=(const Rational& other) { return apply<fmpz_sub, fmpq_sub>(*this, other); }
    Rational& operator*=(const Rational& other) { return apply<fmpz_mul, fmpq_mul>(*this, other); }
    /// Throws `BadInput` on division by zero.
    Rational& operator/=(const Rational& other);

    /// Adds a * b.
    void add_product(const Rational& a, const Rational& b) {
        if (is_integer() && a.is_integer() && b.is_integer())
            fmpz_addmul(&value_.num, &a.value_.num, &b.value_.num);
        else
            fmpq_addmul(&value_, &a.value_, &b.value_);
    }

    friend Rational operator+(const Rational& a, const Rational& b) { return make<fmpz_add, fmpq_add>(a, b); }
    friend Rational operator-(const Rational& a, const Rational& b) { return make<fmpz_sub, fmpq_sub>(a, b); }
    friend Rational operator*(const Rational& a, const Rational& b) { return make<fmpz_mul, fmpq_mul>(a, b); }
    friend Rational operator/(Rational a, const Rational& b) {
        a /= b;
        return a;
    }
    friend Rational operator-(Rational a) {
        fmpz_neg(&a.value_.num, &a.value_.num);
        return a;
    }
    friend Rational abs(const Rational& a) { return a.sign() < 0 ? -a : a; }

    friend bool operator==(const Rational& a, const Rational& b) { return fmpq_equal(&a.value_, &b.value_) != 0; }
    friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
        return fmpq_cmp(&a.value_, &b.value_) <=> 0;
    }

private:
    template <auto on_integers, auto on_fractions>
    Rational& apply(const Rational& a, const Rational& b) {
        if (is_integer() && a.is_integer() && b.is_integer())
            on_integers(&value_.num, &a.value_.num, &b.value_.num);
        else
            on_fractions(&value_, &a.value_, &b.value_);
        return *this;
    }

    template <auto on_integers, auto on_fractions>
    static Rational make(const Rational& a, const Rational& b) {
        Rational result;
        result.apply<on_integers, on_fractions>(a, b);
        return result;
    }

    fmpq value_{};
};

CAPVOL_API std::ostream& operator<<(std::ostream& out, const Rational& number);

using Vector = std::vector<Rational>;
using Point = Vector;

} // namespace capvol
