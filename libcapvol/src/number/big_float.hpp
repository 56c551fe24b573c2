#pragma once

#include "capvol/ball.hpp"
#include "number/precision.hpp"

#include <compare>

namespace capvol {

/// A binary float that rounds to nearest at the working precision and never overflows. It stands in for `double`.
class BigFloat {
public:
    BigFloat() { arf_init(&value_); }
    /// Exact.
    BigFloat(double value) : BigFloat() { arf_set_d(&value_, value); }
    BigFloat(const BigFloat& other) : BigFloat() { arf_set(&value_, &other.value_); }
    BigFloat(BigFloat&& other) noexcept : BigFloat() { arf_swap(&value_, &other.value_); }
    BigFloat& operator=(BigFloat other) noexcept {
        arf_swap(&value_, &other.value_);
        return *this;
    }
    ~BigFloat() { arf_clear(&value_); }

    const arf_struct* get() const { return &value_; }
    arf_struct* get() { return &value_; }

    BigFloat& operator+=(const BigFloat& other) {
        arf_add(get(), get(), other.get(), WorkingPrecision::bits(), ARF_RND_NEAR);
        return *this;
    }
    BigFloat& operator-=(const BigFloat& other) {
        arf_sub(get(), get(), other.get(), WorkingPrecision::bits(), ARF_RND_NEAR);
        return *this;
    }
    BigFloat& operator*=(const BigFloat& other) {
        arf_mul(get(), get(), other.get(), WorkingPrecision::bits(), ARF_RND_NEAR);
        return *this;
    }
    BigFloat& operator/=(const BigFloat& other) {
        arf_div(get(), get(), other.get(), WorkingPrecision::bits(), ARF_RND_NEAR);
        return *this;
    }

    friend BigFloat operator+(BigFloat a, const BigFloat& b) { return std::move(a += b); }
    friend BigFloat operator-(BigFloat a, const BigFloat& b) { return std::move(a -= b); }
    friend BigFloat operator*(BigFloat a, const BigFloat& b) { return std::move(a *= b); }
    friend BigFloat operator/(BigFloat a, const BigFloat& b) { return std::move(a /= b); }
    friend BigFloat operator-(BigFloat a) {
        arf_neg(a.get(), a.get());
        return a;
    }
    friend BigFloat abs(BigFloat a) {
        arf_abs(a.get(), a.get());
        return a;
    }
    friend bool isfinite(const BigFloat& a) { return arf_is_finite(a.get()) != 0; }

    friend bool operator==(const BigFloat& a, const BigFloat& b) { return (a <=> b) == 0; }
    friend std::partial_ordering operator<=>(const BigFloat& a, const BigFloat& b) {
        if (arf_is_nan(a.get()) || arf_is_nan(b.get()))
            return std::partial_ordering::unordered;
        return arf_cmp(a.get(), b.get()) <=> 0;
    }

private:
    arf_struct value_{};
};

/// Exact, for a finite `x`.
inline Rational to_rational(const BigFloat& x) {
    Rational result;
    arf_get_fmpq(result.get(), x.get());
    return result;
}

} // namespace capvol
