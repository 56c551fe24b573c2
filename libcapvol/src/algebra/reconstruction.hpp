#pragma once

#include "number/ntl.hpp"

namespace capvol {

/// The rational numbers with these residues whose numerators over a common denominator, and that denominator, are
/// all below sqrt(modulus / 2). There is at most one such list.
std::optional<Vector> reconstruct(const std::vector<NTL::ZZ>& residues, const NTL::ZZ& modulus);

/// Rational numbers that probably have these residues. Lattice reduction finds their common denominator from several
/// at once, which takes only about 5/4 of their bits where `reconstruct` takes twice.
std::optional<Vector> guess_rationals(const std::vector<NTL::ZZ>& residues, const NTL::ZZ& modulus);

} // namespace capvol
