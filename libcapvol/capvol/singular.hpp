#pragma once

#include "capvol/chambers.hpp"

#include <memory>
#include <string>
#include <utility>
#include <vector>

// libsingular's ring, poly and ideal are pointers to these. Its headers, with their macros, are not needed here.
struct ip_sring;
struct spolyrec;
struct sip_sideal;

/// Cap-volume polynomials as libsingular values. libsingular is not thread-safe: use these from one thread.
namespace capvol::singular {

/// A polynomial ring of libsingular over Q. Its first d+1 variables stand for u_1, ..., u_d, t.
class CAPVOL_API Ring {
public:
    /// A new ring in u1, ..., ud, t with the ordering (dp, C). It starts libsingular if that has not happened yet.
    explicit Ring(std::size_t dimension);

    /// The caller's ring, which must outlive the values made in it. Throws `BadInput` unless it is a commutative
    /// polynomial ring over Q without parameters or a quotient.
    static Ring borrowed(ip_sring* ring);

    ip_sring* get() const { return ring_.get(); }
    std::size_t variable_count() const;

private:
    explicit Ring(std::shared_ptr<ip_sring> ring) : ring_(std::move(ring)) {}

    std::shared_ptr<ip_sring> ring_;
};

/// Owns a `poly`.
class CAPVOL_API Poly {
public:
    /// Throws `BadInput` if the ring has too few variables, or its exponents are too small.
    Poly(const Polynomial& polynomial, Ring ring);
    Poly(Poly&& other) noexcept : ring_(std::move(other.ring_)), value_(other.release()) {}
    Poly& operator=(Poly&& other) noexcept;
    ~Poly();

    spolyrec* get() const { return value_; }
    /// The caller then owns the value.
    spolyrec* release() { return std::exchange(value_, nullptr); }
    const Ring& ring() const { return ring_; }
    std::string to_string() const;

private:
    Ring ring_;
    spolyrec* value_ = nullptr;
};

/// Owns an `ideal`.
class CAPVOL_API Ideal {
public:
    /// Generators that are zero keep their place.
    Ideal(const std::vector<Polynomial>& generators, Ring ring);
    Ideal(Ideal&& other) noexcept : ring_(std::move(other.ring_)), value_(other.release()) {}
    Ideal& operator=(Ideal&& other) noexcept;
    ~Ideal();

    sip_sideal* get() const { return value_; }
    /// The caller then owns the value.
    sip_sideal* release() { return std::exchange(value_, nullptr); }
    const Ring& ring() const { return ring_; }
    /// The generators, with commas between them.
    std::string to_string() const;

private:
    Ring ring_;
    sip_sideal* value_ = nullptr;
};

/// The value of a constant `poly` of `ring`. Throws `BadInput` if it is not constant.
CAPVOL_API Rational constant_of(spolyrec* value, const Ring& ring);

/// A `poly` of `ring` in its first `variables` variables. Throws `BadInput` if it has others.
CAPVOL_API Polynomial polynomial_of(spolyrec* value, const Ring& ring, std::size_t variables);

struct Fraction {
    Poly numerator;
    Poly denominator;
};

/// `Chamber::cap_function` in `ring`.
CAPVOL_API Fraction cap_function(const Chamber& chamber, std::size_t measure, const Ring& ring);

/// The equations of `Chamber::cut_system` in `ring`.
CAPVOL_API Ideal cut_ideal(const Chamber& chamber, const Vector& alpha, const Ring& ring);

/// The linear forms that are at least zero on the chamber.
CAPVOL_API Ideal walls(const Chamber& chamber, const Ring& ring);

} // namespace capvol::singular
