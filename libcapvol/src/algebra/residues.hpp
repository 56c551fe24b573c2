#pragma once

#include "algebra/algebraic_point.hpp"
#include "algebra/monomials.hpp"

#include <NTL/ZZX.h>
#include <NTL/lzz_pX.h>

#include <memory>

/// Algebraic points modulo primes. By the product formula, a number that vanishes modulo several of them is zero if
/// their bits exceed its height. That is the mean over its conjugates, and so far less than its coefficients take.
namespace capvol {

/// The ring of a point's generator modulo the current prime. It is a product of fields.
class ResidueRing {
public:
    ResidueRing(const NTL::zz_pX& modulus, const std::vector<NTL::zz_pX>& coordinates, NTL::zz_pX unit);
    ResidueRing(const ResidueRing&) = delete;
    ResidueRing& operator=(const ResidueRing&) = delete;

    NTL::zz_pX times(const NTL::zz_pX& a, const NTL::zz_pX& b) const { return NTL::MulMod(a, b, modulus_); }
    std::optional<NTL::zz_pX> inverse(const NTL::zz_pX& a) const;
    /// The point is taken divided by this coordinate, which mostly leaves very short ones.
    const NTL::zz_pX& unit() const { return unit_; }
    /// There, for a polynomial with integer coefficients.
    NTL::zz_pX value_of(const std::vector<Polynomial::Term>& terms);

private:
    NTL::zz_pXModulus modulus_;
    NTL::zz_pX unit_;
    Monomials<NTL::zz_pX> monomials_;
};

class PointResidues {
public:
    explicit PointResidues(const AlgebraicPoint& point);

    /// That of the first coordinate that is not zero.
    std::size_t unit() const { return unit_; }
    /// Null for the few primes at which the generator has a pole or equal conjugates, or that coordinate a zero.
    std::unique_ptr<ResidueRing> at_the_current_prime() const;

private:
    NTL::ZZX modulus_;
    std::vector<NTL::ZZX> coordinates_;
    std::size_t unit_;
};

/// As `AlgebraicPoint::is_zero_of`, for a point of at most this height. Nothing if that takes very many primes.
std::optional<bool> vanishes_by_residues(const AlgebraicPoint& point, long height, const Polynomials& polynomials,
                                         const Deadline& deadline);

} // namespace capvol
