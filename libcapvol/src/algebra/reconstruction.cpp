#include "algebra/reconstruction.hpp"

#include <NTL/LLL.h>

#include <limits>
#include <random>

namespace capvol {
namespace {

long longest_entry(const NTL::mat_ZZ& matrix) {
    long bits = 0;
    for (long i = 0; i < matrix.NumRows(); ++i)
        for (const NTL::ZZ& entry : matrix[i])
            bits = std::max(bits, NTL::NumBits(entry));
    return bits;
}

/// LLL on entries of thousands of bits is slow. As in Lehmer's gcd, most of it can be done on their leading bits.
void reduce_by_leading_bits(NTL::mat_ZZ& lattice) {
    constexpr long leading_bits = 160;
    const long n = lattice.NumRows();
    for (long before = std::numeric_limits<long>::max(); longest_entry(lattice) < before;) {
        before = longest_entry(lattice);
        NTL::mat_ZZ leading(NTL::INIT_SIZE, n, 2 * n); // with an identity beside it, which records the steps
        for (long i = 0; i < n; ++i) {
            for (long j = 0; j < n; ++j)
                leading[i][j] = lattice[i][j] >> std::max(before - leading_bits, 0L);
            leading[i][n + i] = 1;
        }
        NTL::ZZ determinant;
        NTL::mat_ZZ steps;
        NTL::LLL(determinant, leading, steps);
        lattice = steps * lattice;
    }
}

/// Fractions whose numerators are at most `largest`, over a common denominator that is at most `most` times `start`.
/// Twice the product of those two bounds must be below the modulus.
std::optional<Vector> over_a_multiple_of(const NTL::ZZ& start, const std::vector<NTL::ZZ>& residues,
                                         const NTL::ZZ& modulus, const NTL::ZZ& largest, const NTL::ZZ& most) {
    NTL::ZZ denominator = start;
    Vector result;
    for (const NTL::ZZ& residue : residues) {
        NTL::ZZ numerator = residue * denominator % modulus;
        if (numerator > largest)
            numerator -= modulus;
        if (abs(numerator) > largest) { // only then is there a new factor of the denominator to find
            NTL::ZZ factor;
            if (NTL::ReconstructRational(numerator, factor, numerator + modulus, modulus, largest, most) == 0)
                return std::nullopt;
            if ((denominator *= factor) > start * most || NTL::GCD(factor, modulus) != 1)
                return std::nullopt;
        }
        result.push_back(from_ntl(numerator) / from_ntl(denominator));
    }
    return result;
}

} // namespace

std::optional<Vector> reconstruct(const std::vector<NTL::ZZ>& residues, const NTL::ZZ& modulus) {
    const NTL::ZZ bound = NTL::SqrRoot((modulus - 1) / 2);
    return over_a_multiple_of(NTL::ZZ(1), residues, modulus, bound, bound);
}

std::optional<Vector> guess_rationals(const std::vector<NTL::ZZ>& residues, const NTL::ZZ& modulus) {
    constexpr long combinations = 4;
    constexpr long spare_bits = 24; // a wrong denominator leaves numerators about as long as the modulus
    if (std::optional<Vector> certain = reconstruct(residues, modulus); certain || residues.size() < 2 * combinations)
        return certain;
    NTL::mat_ZZ lattice(NTL::INIT_SIZE, combinations + 1, combinations + 1);
    std::mt19937 random(1);
    lattice[0][0] = 1;
    for (long i = 1; i <= combinations; ++i) {
        for (const NTL::ZZ& residue : residues)
            lattice[0][i] += residue * static_cast<long>(random() >> 16U);
        lattice[0][i] %= modulus;
        lattice[i][i] = modulus;
    }
    reduce_by_leading_bits(lattice);
    // By chance, all combinations may lose a small factor of the denominator.
    const NTL::ZZ largest = modulus >> (2 * spare_bits);
    if (lattice[0][0] == 0 || largest == 0)
        return std::nullopt;
    return over_a_multiple_of(abs(lattice[0][0]), residues, modulus, largest, NTL::power2_ZZ(spare_bits));
}

} // namespace capvol
