#include "number/lattice.hpp"

#include "number/ntl.hpp"

#include <NTL/LLL.h>

namespace capvol {

Matrix reduced_basis(const Matrix& generators) {
    Rational unit;
    for (const Vector& generator : generators)
        for (const Rational& x : generator)
            fmpq_gcd(unit.get(), unit.get(), x.get());
    const auto rows = static_cast<long>(generators.size());
    const auto columns = static_cast<long>(generators[0].size());
    NTL::mat_ZZ lattice(NTL::INIT_SIZE, rows, columns);
    for (long i = 0; i < rows; ++i)
        for (long j = 0; j < columns; ++j)
            lattice[i][j] = to_ntl(generators[i][j] / unit);
    NTL::ZZ determinant;
    Matrix basis(NTL::LLL(determinant, lattice));
    for (std::size_t i = 0; i < basis.size(); ++i) // the zero rows come first
        for (const NTL::ZZ& entry : lattice[rows - 1 - static_cast<long>(i)])
            basis[i].push_back(from_ntl(entry) * unit);
    return basis;
}

} // namespace capvol
