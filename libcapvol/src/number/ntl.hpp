#pragma once

#include "number/univariate.hpp"

#include <NTL/ZZX.h>

/// Conversions to and from NTL, for integers only.
namespace capvol {

NTL::ZZ to_ntl(const Rational& integer);
Rational from_ntl(const NTL::ZZ& integer);
NTL::ZZX to_ntl(const Univariate& p);
Univariate from_ntl(const NTL::ZZX& p);

} // namespace capvol
