#pragma once

#include "number/univariate.hpp"

#include <NTL/ZZX.h>
#include <NTL/lzz_p.h>

/// Conversions to and from NTL, for integers only.
namespace capvol {

NTL::ZZ to_ntl(const Rational& integer);
Rational from_ntl(const NTL::ZZ& integer);
NTL::ZZX to_ntl(const Univariate& p);
Univariate from_ntl(const NTL::ZZX& p);

/// While it lasts, the current prime is the one with this index in NTL's list, which has about a million bits in all.
/// Throws `Undecided` beyond that.
NTL::zz_pPush nth_prime(long index);

} // namespace capvol
