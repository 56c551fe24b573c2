#pragma once

#include "number/univariate.hpp"

namespace capvol {

/// Owns an `fmpz_poly`, for the operations that FLINT has, or does faster, over the integers only.
class IntegerPolynomial {
public:
    IntegerPolynomial() { fmpz_poly_init(&value_); }
    /// The numerator of `p` over its common denominator.
    explicit IntegerPolynomial(const Univariate& p) : IntegerPolynomial() { fmpq_poly_get_numerator(&value_, p.get()); }
    IntegerPolynomial(const IntegerPolynomial& other) : IntegerPolynomial() { fmpz_poly_set(&value_, &other.value_); }
    IntegerPolynomial(IntegerPolynomial&& other) noexcept : IntegerPolynomial() {
        fmpz_poly_swap(&value_, &other.value_);
    }
    IntegerPolynomial& operator=(IntegerPolynomial other) noexcept {
        fmpz_poly_swap(&value_, &other.value_);
        return *this;
    }
    ~IntegerPolynomial() { fmpz_poly_clear(&value_); }

    Univariate over_rationals() const {
        Univariate result;
        fmpq_poly_set_fmpz_poly(result.get(), &value_);
        return result;
    }

    const fmpz_poly_struct* get() const { return &value_; }
    fmpz_poly_struct* get() { return &value_; }

private:
    fmpz_poly_struct value_{};
};

} // namespace capvol
